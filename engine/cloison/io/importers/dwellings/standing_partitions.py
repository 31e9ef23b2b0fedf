"""The partitions of a dwelling's existing layout, each with its thickness and its doors, for a refurbishment."""

from collections.abc import Iterator
from itertools import combinations
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, lengths, segments, shared_edges, uncovered
from cloison.base.tolerances import DRAWN_PLAY, ON_WALL, SAME_EDGE, THICKEST_PARTITION
from cloison.io.importers.dwellings.cases import ImportedCase
from cloison.io.importers.dwellings.existing_plan import straight_meetings
from cloison.io.importers.source_building import SourceBuilding
from cloison.model.case import MOST_SHAPES

NARROWEST_DOOR = 0.3


def add_partitions(found: ImportedCase, building: SourceBuilding) -> None:
    """Adds the partitions that stand to a case. Where the faces of two rooms meet, there is none."""
    if not found.existing:
        return
    (plan,), origin = found.existing["plans"], np.array(building.origin)
    rooms = [
        (drawn, shapely.Polygon(drawn["polygon"][0], drawn["polygon"][1:]), room)
        for drawn, room in zip(plan["rooms"], found.rooms, strict=True)
    ]
    for floor in found.case["floors"]:
        walls = []
        here = (room for room in rooms if room[0]["level"] == floor["level"])
        for (a, first, one), (b, second, other) in combinations(here, 2):
            doors = [door for door in plan["doors"] if {*door["rooms"]} == {a["id"], b["id"]}]
            # Rooms that are drawn to the centre line of a wall touch too, but have no opening there.
            openings = np.reshape([door["span"] for door in doors if door["kind"] == "opening"], (-1, 2, 2))
            touching = shared_edges(segments(one.shape), segments(other.shape), DRAWN_PLAY) + origin
            open_sides = shared_edges(touching, openings, ON_WALL)
            for edge in uncovered(straight_meetings(first, second, SAME_EDGE), open_sides):
                on_axis = shapely.LineString(edge - origin).interpolate([0.25, 0.5, 0.75], normalized=True)
                thickness = float(np.min(one.shape.distance(on_axis) + other.shape.distance(on_axis)))
                if thickness >= DRAWN_PLAY:
                    wall = {"span": _span(edge), "thickness": round(min(thickness, THICKEST_PARTITION), 3)}
                    walls.append(wall | ({"doors": held} if (held := list(_door_entries_on(edge, doors))) else {}))
        if len(walls) > MOST_SHAPES:
            building.fail(f"Level {floor['level']} has {len(walls)} partitions, and only {MOST_SHAPES} are written.")
        floor |= {"partitions": walls[:MOST_SHAPES]} if walls else {}


def _door_entries_on(edge: Array, doors: list[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    for door in doors:
        spans = shared_edges(edge[None], np.array([door["span"]]), 2 * SAME_EDGE)
        yield from ({"span": _span(span), "kind": door["kind"]} for span in spans[lengths(spans) > NARROWEST_DOOR])


def _span(edge: Array) -> Any:
    """The ends of an edge, rounded as a file has them."""
    return (np.round(edge, 4) + 0.0).tolist()
