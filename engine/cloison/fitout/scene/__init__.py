"""Measures doors and furniture as they stand, for both the fit-out and the verdict."""
