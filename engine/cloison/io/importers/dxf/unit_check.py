"""Checks the units that a drawing declares against the sizes of what it shows."""

import math
from collections.abc import Callable
from statistics import median

import numpy as np

from cloison.base.geometry import Array, long_axis
from cloison.base.units import METRES
from cloison.io.importers.dxf import linework
from cloison.io.importers.source_building import SourceBuilding

# The usual size of the things on each layer, in metres, and by what factor it may differ. The first one there decides.
_USUAL = {
    "doors": (0.87, 1.65),
    "rooms": (4.0, 2.3),
    "outlines": (11.0, 3.0),
    "windows": (1.3, 2.5),
    "partitions": (22.0, 4.5),
}
FEW = 4


def find_units(
    declared: str | None, lines: Callable[..., list[Array]], building: SourceBuilding, open_floors: bool
) -> str:
    """The units that fit the sizes drawn: the declared ones if they do, and else the best, with a note.

    `lines` gives those of some roles. With `open_floors`, a few rooms or outlines may be whole storeys.
    """
    for role, (usual, factor) in _USUAL.items():
        if sizes := _sizes(role, lines(role, *(("front_doors", "openings") if role == "doors" else ()))):
            if open_floors and role in ("rooms", "outlines") and len(sizes) < FEW:
                continue
            fits = {name: abs(math.log(median(sizes) * size / usual)) for name, size in METRES.items()}
            if declared and fits[declared] < math.log(factor):
                return declared
            # A band of windows may be of any length.
            if open_floors and declared and role == "windows":
                continue
            best = min(fits, key=fits.__getitem__)
            said = f"says that it is in {declared}" if declared else "does not give its units"
            if best != declared:
                building.note(
                    f"The drawing {said}; the size of its {role} fits {best}, which is used. "
                    "`units` in the layers file overrules this."
                )
            return best
    return declared or "m"


def _sizes(role: str, lines: list[Array]) -> list[float]:
    """The sizes, in the drawing's units, of the doors, windows, rooms or whole plan that some lines show."""
    if not lines:
        return []
    if role == "doors":
        return [math.dist(swing[0], swing[1]) for line in lines if (swing := linework.swing_of(line))]
    if role == "partitions":
        return [float(np.ptp(np.concatenate(lines), axis=0).max())]
    play = median(float(np.ptp(line, axis=0).max()) for line in lines) / 60
    if role == "windows":
        return [size for group in linework.clusters(lines, play) if (size := long_axis(np.concatenate(group)).length)]
    return [shape.length / 4 for shape in linework.areas(lines, play)]
