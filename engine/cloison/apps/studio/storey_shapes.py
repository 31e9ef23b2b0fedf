"""Plates and divided storeys as the page draws them: upright, in metres, with y downwards."""

from collections import defaultdict
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Frame, polygons
from cloison.model.site import Site, SitePlate
from cloison.results.division import DivisionOption, DivisionOutcome, like_storeys
from cloison.results.flat import DraftFlat


def plate_shapes(site: Site) -> list[dict[str, Any]]:
    """The shapes of each plate of a site, with the levels that have it."""
    levels = defaultdict[SitePlate, list[int]](list)
    for level in site.levels:
        levels[level.plate].append(level.number)
    return [{"levels": numbers, **_plate_shapes(site, plate)} for plate, numbers in levels.items()]


def division_shapes(divided: DivisionOutcome) -> dict[str, Any]:
    """The mix that was asked for, and the shapes of each option."""
    site = divided.site
    asked = [{key: getattr(kind, key) for key in ("name", "count", "share", "tolerance")} for kind in site.mix]
    return {"asked": asked, "options": [_option_view(divided, option) for option in divided.options]}


def _option_view(divided: DivisionOutcome, option: DivisionOption) -> dict[str, Any]:
    site, storeys = divided.site, []
    built = {level.number: level.storey for level in divided.built(option.storeys).levels}
    for alike in like_storeys(option.storeys):
        first, own = alike[0], built[alike[0].level.number]
        stairs = _page_rings(Frame(), *(step for stair in own.stairs for step in stair.steps))
        flats = [
            {"ids": [storey.flats[index].id for storey in alike], **_flat_view(site.frame, flat)}
            for index, flat in enumerate(first.flats)
        ]
        core = {"stairs": stairs, "lifts": _page_rings(Frame(), *own.core.lifts)}
        levels = [storey.level.number for storey in alike]
        storeys.append({"levels": levels, **_plate_shapes(site, first.level.plate), **core, "flats": flats})
    missed = [kind.name for kind in site.mix if kind.missed_by(option.counts[kind.name], option.counts.total())]
    return {"storeys": storeys, "missed": missed}


def _plate_shapes(site: Site, plate: SitePlate) -> dict[str, Any]:
    frame = site.frame
    areas = {
        "outdoor": [shape for _, shape in plate.outdoor],
        "outline": [plate.outline],
        "common": [plate.common],
        **{key: getattr(plate, key) for key in ("stairs", "lifts", "ducts", "walls", "voids", "present")},
    }
    return {
        **{key: _page_rings(frame, *shapes) for key, shapes in areas.items()},
        "windows": [_page_points(frame, window.span) for window in plate.windows],
        "access": [_page_points(frame, span) for span in plate.access],
        "north": site.north and _page_points(Frame(frame.angle), [np.divide(site.north, np.hypot(*site.north))])[0],
        "floor": round(plate.floor.area, 2),
    }


def _flat_view(frame: Frame, flat: DraftFlat) -> dict[str, Any]:
    shapes = [shapely.make_valid(shapely.Polygon(room.polygon[0], room.polygon[1:])) for room in flat.plan.public.rooms]
    rooms = [
        {"name": room.name, "area": room.area, "rings": _page_rings(frame, shape), **_label_place(frame, shape)}
        for room, shape in zip(flat.plan.public.rooms, shapes, strict=True)
    ]
    return {
        "type": flat.kind.name,
        "area": round(flat.area, 2),
        "outline": _page_rings(frame, flat.outline),
        "entrance": _page_points(frame, flat.plan.entrance),
        "rooms": rooms,
        "doors": [_page_points(frame, door.span) for door in flat.plan.public.doors],
    }


def _label_place(frame: Frame, room: Any) -> dict[str, Any]:
    """The point furthest from the walls, and the width that is free there."""
    radius = shapely.maximum_inscribed_circle(polygons(room)[0], 0.05)
    return {"heart": _page_points(frame, radius.coords)[0], "width": round(2 * radius.length, 2)}


def _page_rings(frame: Frame, *shapes: Any) -> list[Any]:
    """Returns the outer and inner rings of some shapes, as lists of points in the page's coordinates."""
    parts = [part for shape in shapes for part in polygons(shape)]
    return [_page_points(frame, ring.coords[:-1]) for part in parts for ring in (part.exterior, *part.interiors)]


def _page_points(frame: Frame, points: Any) -> Any:
    return (np.round(frame.inward(points) * (1, -1), 3) + 0.0).tolist()
