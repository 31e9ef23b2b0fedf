"""The lines that partitions are set out on: those of a module, or else round distances from a corner."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from cloison.base.geometry import XY, Array
from cloison.base.tolerances import EXACT, ON_LINE


@dataclass(frozen=True)
class WallLines:
    """Lines in every direction, at whole steps from the origin. One is given by its normal and its offset."""

    step: float
    origin: XY

    def nearest(self, normal: Any, offset: Any) -> Any:
        """The offset of its nearest line to a given one."""
        first = np.dot(normal, self.origin)
        return first + np.round((offset - first) / self.step) * self.step

    def between(self, normal: Any, low: float, high: float, least: float) -> Array:
        """The offsets of its lines from `low` to `high`; of only every few, if they are closer than `least`."""
        first, step = np.dot(normal, self.origin), self.step * max(1, int(np.ceil(least / self.step - EXACT)))
        return np.asarray(first + step * np.arange(np.ceil((low - first) / step), np.floor((high - first) / step) + 1))

    def is_odd(self, normal: Any, offset: float, corners: Array) -> bool:
        """Whether a line is none of them, and goes through none of the corners."""
        return bool(np.abs(np.append(corners @ normal, self.nearest(normal, offset)) - offset).min() > ON_LINE)
