"""The three ways to use Cloison without writing Python: the command line, the studio and batch."""
