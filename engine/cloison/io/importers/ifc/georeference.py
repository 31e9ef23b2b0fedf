"""Where an IFC model lies on the map, and which way is north."""

import math
from typing import Any

import numpy as np
from ifcopenshell.util import element as elements
from ifcopenshell.util import geolocation, unit

from cloison.base.geometry import XY
from cloison.base.tolerances import NOISE
from cloison.base.units import METRES
from cloison.io.importers.ifc.ifc_file import IfcFile
from cloison.io.importers.source_building import SourceBuilding

OFF_ORIGIN, AT_OFFSET = 10_000.0, 2_000.0
"""In metres. A site this far from the origin, and this near the map's offset, is in map coordinates already."""
GLOBE = 4e7
_TEXTS = {
    "crs": "Name", "description": "Description", "datum": "GeodeticDatum", "vertical_datum": "VerticalDatum",
    "projection": "MapProjection", "zone": "MapZone",
}  # fmt: skip


def locate(model: IfcFile, building: SourceBuilding) -> None:
    """Gives the building its origin, its north and its place on the map, from the model."""
    building.north, building.origin = _true_north(model), tuple(model.origin[:2])
    try:
        # IFC2X3 keeps the conversion in a property set of the project.
        given = geolocation.get_helmert_transformation_parameters(model.file) if model.all("IfcProject") else None
        if not given:
            return
        origin, height = np.array([float(given.e), float(given.n)]), float(given.h)
        x_axis, scale = [float(given.xaa), float(given.xao)], float(given.scale)
    except (ValueError, TypeError):  # A property may hold any text.
        building.fail("The model's map conversion cannot be read, and is left out.")
        return
    crs = _projected_crs_attributes(model)
    units = _map_units(model, crs, scale, origin)
    # Programs differ on whether the scale also converts the units.
    scale = min((scale, scale * METRES[units] / model.scale), key=lambda factor: abs(factor - 1))
    offset = origin * METRES[units]
    places = (model.placement(element)[:2, 3] for element in model.all("IfcSite", "IfcBuilding", "IfcSpace")[:5])
    at_offset = (math.dist(place + building.origin, offset) < AT_OFFSET for place in places)
    if math.hypot(*offset) > OFF_ORIGIN and any(at_offset):
        building.fail("The model is in map coordinates already, and its map conversion repeats them: that is left out.")
        origin, height, x_axis, building.north = origin * 0, 0.0, [1.0, 0.0], (0.0, 1.0)
    elif abs(math.atan2(x_axis[1], x_axis[0])) > NOISE:
        # One that turns nothing is often a default, beside a true north that is meant.
        building.north = x_axis[1], x_axis[0]
    texts = {key: str(crs[name]) for key, name in _TEXTS.items() if crs.get(name)}
    building.map = {**texts, "units": units, "origin": (origin + 0.0).tolist(), "height": height, "x_axis": x_axis}
    building.map |= {"scale": scale} if abs(scale - 1) > 1e-12 and 0.9 < scale < 1.1 else {}


def _true_north(model: IfcFile) -> XY | None:
    contexts = model.file.by_type("IfcGeometricRepresentationContext", include_subtypes=False)
    directions = (context.TrueNorth.DirectionRatios for context in contexts if context.TrueNorth)
    return next(((x, y) for x, y, *_ in directions if x or y), None)


def _projected_crs_attributes(model: IfcFile) -> dict[str, Any]:
    written = (crs.get_info() for crs in model.all("IfcProjectedCRS"))
    return next(written, None) or elements.get_pset(model.all("IfcProject")[0], "ePSet_ProjectedCRS") or {}


def _map_units(model: IfcFile, crs: dict[str, Any], scale: float, origin: Any) -> str:
    """The units of the map. With none given, the model's over the scale; but one in mm often has offsets in metres."""
    if (named := crs.get("MapUnit")) and hasattr(named, "is_a"):
        size = unit.convert(1.0, getattr(named, "Prefix", None), named.Name, None, "METRE")
    elif (size := abs(model.scale / (scale or 1))) < METRES["in"] and abs(origin).max() < GLOBE:
        size = 1.0
    return min(METRES, key=lambda name: abs(math.log(METRES[name] / size)))
