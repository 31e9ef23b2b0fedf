"""Runs of units along the walls, such as a kitchen's."""
