"""Measures doors and furniture as they stand. The fit-out steers by these measures, and the verdict judges by them."""
