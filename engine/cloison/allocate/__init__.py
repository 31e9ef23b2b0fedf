"""Macro-cells, and the layouts that CP-SAT finds or chance grows on them.

`solving` and `counting` are imported where they are used, since most runs do without CP-SAT.
"""

from cloison.allocate.growing import grow_layouts
from cloison.allocate.macrocells import group_cells

__all__ = ["group_cells", "grow_layouts"]
