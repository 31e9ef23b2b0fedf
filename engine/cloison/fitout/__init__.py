"""Doors and furniture for rooms that have their shapes."""

from cloison.fitout.collisions import FREE
from cloison.fitout.fitter import fit_out
from cloison.fitout.kitchens.appliance_order import ORDER
from cloison.fitout.scene.quads import CORNERS, NEAREST
from cloison.fitout.scene.raster import CIRCLE, FROM_WALLS, WALK

COMPILED = (CORNERS, NEAREST, FROM_WALLS, WALK, CIRCLE, FREE, ORDER)

__all__ = ["COMPILED", "fit_out"]
