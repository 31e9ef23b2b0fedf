"""The moves of the annealing, one file each. A new one is a function like theirs, and a line in `table.py`."""
