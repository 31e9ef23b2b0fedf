"""North, and where the model lies on a map."""

import math
from collections.abc import Sequence
from typing import Any

from ifcopenshell.api.georeference import add_georeferencing, edit_georeferencing
from ifcopenshell.api.unit import add_conversion_based_unit, add_si_unit

from cloison.base.units import IMPERIAL, METRES
from cloison.io.exporters.ifc.entities import IfcEntities, as_label
from cloison.model.case import MapPlace

UNIT_NAMES = {"m": None, "cm": "CENTI", "mm": "MILLI", "ft": "foot", "in": "inch"}


def locate(writer: IfcEntities, north: Sequence[float] | None, place: MapPlace | None) -> None:
    """Writes the map conversion and true north, which is the case's own north or else the map's."""
    if place:
        turn = math.atan2(*place.x_axis[::-1])
        _write_map_conversion(writer.file, place, turn)
        north = north or [math.sin(turn), math.cos(turn)]
    if north:
        writer.context.TrueNorth = writer.file.createIfcDirection(north)


def _write_map_conversion(file: Any, place: MapPlace, turn: float) -> None:
    name = UNIT_NAMES[place.units]
    unit = add_conversion_based_unit(file, name) if place.units in IMPERIAL else add_si_unit(file, "LENGTHUNIT", name)
    texts = {
        "Description": place.description,
        "GeodeticDatum": place.datum,
        "VerticalDatum": place.vertical_datum,
        "MapProjection": place.projection,
        "MapZone": place.zone,
    }
    add_georeferencing(file, name=as_label(place.crs))
    edit_georeferencing(
        file,
        projected_crs={"MapUnit": unit, **{key: as_label(text) for key, text in texts.items() if text}},
        coordinate_operation={
            "Eastings": float(place.origin[0]),
            "Northings": float(place.origin[1]),
            "OrthogonalHeight": float(place.height),
            "XAxisAbscissa": math.cos(turn),
            "XAxisOrdinate": math.sin(turn),
            # IFC's scale also takes the model's metres to the map's unit.
            "Scale": place.scale / METRES[place.units],
        },
    )
