"""The rule language: files with positions, syntax, checks, and rules bound to the rooms of a brief."""
