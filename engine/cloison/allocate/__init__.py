"""Macro-cells, and the layouts that CP-SAT finds or chance grows on them."""

from cloison.allocate.counting import smallest_clash
from cloison.allocate.growing import grow_layouts
from cloison.allocate.macrocells import group_cells
from cloison.allocate.solving import find_layouts

__all__ = ["find_layouts", "group_cells", "grow_layouts", "smallest_clash"]
