"""Doors and furniture for rooms that have their shapes."""

from cloison.fitout.clashing import FREE
from cloison.fitout.fitting import fit_out
from cloison.fitout.runs.ordering import ORDER
from cloison.scene.quads import CORNERS, NEAREST
from cloison.scene.raster import CIRCLE, FROM_WALLS, WALK

COMPILED = (CORNERS, NEAREST, FROM_WALLS, WALK, CIRCLE, FREE, ORDER)

__all__ = ["COMPILED", "fit_out"]
