"""Macro-cells, and the layouts that CP-SAT finds on them."""

from cloison.allocate.macrocells import group_cells
from cloison.allocate.solving import find_layouts

__all__ = ["find_layouts", "group_cells"]
