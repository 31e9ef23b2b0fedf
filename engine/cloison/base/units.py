"""Units, and the dimensions by which expressions are checked."""

from __future__ import annotations

import math
from typing import Literal, NamedTuple


class Dimension(NamedTuple):
    length: int = 0
    angle: int = 0

    def times(self, other: Dimension, power: int = 1) -> Dimension:
        """The dimension of a product, or with a `power` of -1 that of a quotient."""
        return Dimension(self.length + power * other.length, self.angle + power * other.angle)


NUMBER, LENGTH, AREA, ANGLE = Dimension(), Dimension(1), Dimension(2), Dimension(angle=1)

LengthUnit = Literal["m", "cm", "mm", "ft", "in"]
IMPERIAL = ("ft", "in")
METRES = {"m": 1.0, "cm": 0.01, "mm": 0.001, "ft": 0.3048, "in": 0.0254}

UNITS: dict[str, tuple[float, Dimension]] = {
    **{name: (size, LENGTH) for name, size in METRES.items()},
    **{name + square: (size**2, AREA) for name, size in METRES.items() for square in "2²"},
    "deg": (math.pi / 180, ANGLE),
    "°": (math.pi / 180, ANGLE),
    "%": (0.01, NUMBER),
}

_NAMES = {NUMBER: "a plain number", LENGTH: "a length", AREA: "an area", ANGLE: "an angle"}
_SYMBOLS = {NUMBER: "", LENGTH: "m", AREA: "m²", ANGLE: "deg"}


def describe(dimension: Dimension) -> str:
    """A dimension in words, such as `a length`."""
    return _NAMES.get(dimension, f"a quantity in {symbol(dimension)}")


def symbol(dimension: Dimension) -> str:
    """The unit that a dimension is shown in, such as `m²`."""
    if dimension in _SYMBOLS:
        return _SYMBOLS[dimension]
    return " ".join(f"{unit}^{power}" for unit, power in zip(("m", "rad"), dimension, strict=True) if power)


def in_shown_units(value: float, dimension: Dimension) -> float:
    """A value in the unit that `symbol` names."""
    return math.degrees(value) if dimension == ANGLE else value


def spelled(value: float, dimension: Dimension) -> str:
    """A value with its unit, such as `2.9 m`."""
    return f"{in_shown_units(value, dimension):.4g} {symbol(dimension)}".rstrip()
