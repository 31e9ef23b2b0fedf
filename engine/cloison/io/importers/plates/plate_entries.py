"""Plates as the data of a building file."""

from collections.abc import Sequence
from typing import Any

import shapely

from cloison.base.tolerances import DRAWN_PLAY
from cloison.io.importers.dwellings.cases import points_of, window_entry
from cloison.io.importers.plates.source_plate import SourcePlate
from cloison.io.importers.source_building import SourceBuilding
from cloison.model.case import MOST_SHAPES
from cloison.model.case_checks import span_faults


def plate_entry(building: SourceBuilding, plate: SourcePlate, with_flats: bool) -> dict[str, Any]:
    """A plate as data of a building file. Its shapes are sorted, so that like storeys have the same entry."""

    def points(shape: Any) -> list[list[float]]:
        """A shape's points as the file has them, always from the same corner."""
        return points_of(building, shapely.normalize(shape))

    shell, level = plate.shell, plate.level
    rings = {"common": plate.common, "stairs": plate.stairs, "lifts": plate.lifts, "access": plate.access}
    rings |= {"ducts": shell.ducts, "walls": shell.walls, "voids": shell.voids}
    walls, windows = [shape.exterior for shape in (shell.outline, *shell.voids, *plate.common)], []
    for window, french in plate.windows:
        if any(span_faults((), window.shape.coords, 1.0, walls, "window", "wall")):
            building.note(f"{window.id} is on no outer wall of level {level}, and is left out.", window)
        else:
            windows.append((window, french))
    outdoor = [(kind, points(shape)) for kind, shape in shell.outdoor]
    flats = [(points(f.imported.shells[0].outline), f.name) for f in plate.flats if with_flats and f.has_one_level]
    lists: dict[str, list[Any]] = {
        **{key: sorted(map(points, shapes)) for key, shapes in rings.items()},
        "windows": sorted((window_entry(building, *pair) for pair in windows), key=lambda entry: entry["span"]),
        "outdoor": [{"kind": kind, "outline": ring} for kind, ring in sorted(outdoor)],
        "flats": [{"name": name, "outline": ring} for ring, name in sorted(flats)],
    }
    for key in (key for key, found in lists.items() if len(found) > MOST_SHAPES):
        building.fail(f"Level {level} has {len(lists[key])} `{key}`, and only {MOST_SHAPES} of them are written.")
    height = {"elevation": round(building.elevations[level], 3) + 0.0} if level in building.elevations else {}
    kept = {key: found[:MOST_SHAPES] for key, found in lists.items() if found}
    return {"level": level, **height, "outline": points(shell.outline), **kept}


def with_repeats(entries: Sequence[dict[str, Any]], storey_height: float) -> list[dict[str, Any]]:
    """The entries, with a storey folded into the `repeat` of the one below if only its flats' names differ."""

    def shapes_of_entry(entry: dict[str, Any]) -> dict[str, Any]:
        shapes = {key: value for key, value in entry.items() if key not in ("level", "repeat", "elevation")}
        return shapes | {"flats": [flat["outline"] for flat in entry.get("flats", ())]}

    kept = list(entries[:1])
    for entry in entries[1:]:
        under, storeys = kept[-1], kept[-1].get("repeat", 1)
        rise = entry["elevation"] - under["elevation"] if "elevation" in entry else storeys * storey_height
        follows = entry["level"] == under["level"] + storeys and abs(rise - storeys * storey_height) < DRAWN_PLAY
        if follows and shapes_of_entry(entry) == shapes_of_entry(under):
            kept[-1] = {"level": under["level"], "repeat": 0, **under} | {"repeat": storeys + 1}
        else:
            kept.append(entry)
    return kept
