"""The axes that a door, a window or a piece of furniture is drawn in."""

from __future__ import annotations

import math
from typing import Any

import numpy as np

from cloison.base.geometry import Frame


def frame_along(points: Any) -> Frame:
    """From the first point, with its x axis towards the last."""
    start, end = np.asarray(points, float)[[0, -1]]
    return Frame(math.atan2(*(end - start)[::-1]), (float(start[0]), float(start[1])))
