"""The grid: a mesh of each floor, built by the rule set's actions."""

from cloison.grid.building import build_grid

__all__ = ["build_grid"]
