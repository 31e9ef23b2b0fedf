"""The first layouts of a search, one file for each kind."""
