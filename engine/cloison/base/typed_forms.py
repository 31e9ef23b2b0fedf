"""Areas, whole numbers and directions as people type them, in a cell or in YAML."""

import math
import re

from cloison.base.units import METRES

AREA_TOLERANCE = 0.1
RANGE = (1 + AREA_TOLERANCE) / (1 - AREA_TOLERANCE)
"""One bound alone gives a range as wide as a single area does."""

FEET = re.compile(r"(?<![a-z])(ft\^?[2²]|sq\.? ?f(?:ee)?t\.?|sf)(?![a-z])", re.IGNORECASE)
SQUARE_METRES = re.compile(r"(?<![a-z])(m\^?[2²]|sq\.? ?m\.?|qm)(?![a-z])", re.IGNORECASE)
_TO = re.compile(r"\s*(?:[-–—−]|\.\.+|to|à|bis)\s*")
_AT_LEAST = re.compile(r"^(>=?|≥|min\.?|at least) *", re.IGNORECASE)
_AT_MOST = re.compile(r"^(<=?|≤|max\.?|at most) *", re.IGNORECASE)
_NUMBER = re.compile(r"\+?(\d{1,5}([.,]\d*)?|[.,]\d+)([eE][-+]?\d{1,2})?")
_COMPASS = ("n", "nne", "ne", "ene", "e", "ese", "se", "sse", "s", "ssw", "sw", "wsw", "w", "wnw", "nw", "nnw")
_BEARINGS = {"up": 0, "right": 90, "down": 180, "left": 270} | {name: 22.5 * n for n, name in enumerate(_COMPASS)}

Bounds = tuple[float | None, float | None]


class Unreadable(ValueError):
    """A value that cannot be read. Whoever knows its place makes a `Problem` of it."""

    def __init__(self, cause: str, mend: str) -> None:
        super().__init__(f"{cause}|{mend}")
        self.cause, self.mend = cause, mend


def area_bounds(text: str, in_feet: bool, heading: str = "") -> Bounds:
    """The least and the greatest area, in ft² if `in_feet`. One number is both; `>= 10` has no greatest."""
    if FEET.search(text) and SQUARE_METRES.search(text):
        raise Unreadable(f"`{text}` has two units", "Keep one of the two.")
    feet = next((bool(FEET.search(t)) for t in (text, heading) if FEET.search(t) or SQUARE_METRES.search(t)), in_feet)
    bare = re.sub(r"^(['~≈]|ca\.?|env\.?|approx\.?)", "", without_area_unit(text).strip()).strip()
    at_least, at_most = _AT_LEAST.match(bare), _AT_MOST.match(bare)
    parts = [bare[sign.end() :]] if (sign := at_least or at_most) else _TO.split(bare)
    if len(parts) > 2 or not all(map(_NUMBER.fullmatch, parts)):
        raise Unreadable(f"`{text}` is no area", "Write it as 12, 12.5 or 12,5, or as a range: 10-12.")
    if feet and any(re.fullmatch(r"[1-9][.,]\d{3}", part) for part in parts):
        raise Unreadable(f"the mark in `{text}` may be that of thousands or decimals", "Leave it out.")
    areas = [float(part.replace(",", ".")) * METRES["ft"] ** (2 * (feet - in_feet)) for part in parts]
    if not all(area < 1e5 for area in areas):
        raise Unreadable(f"`{text}` is out of range for an area", "Check its unit.")
    if areas[0] > areas[-1]:
        raise Unreadable("the least area is above the greatest", "Swap the two.")
    return None if at_most else areas[0], None if at_least else areas[-1]


def area_range(least: float | None, most: float | None) -> tuple[float, float]:
    """The range that some bounds stand for. Equal ones are one area, give or take."""
    least = least if least is not None else (most or 0) / RANGE
    if least == most:
        return least * (1 - AREA_TOLERANCE), least * (1 + AREA_TOLERANCE)
    return least, least * RANGE if most is None else most


def without_area_unit(text: str) -> str:
    return SQUARE_METRES.sub("", FEET.sub("", text))


def whole_number(text: str, least: int, most: int) -> int:
    """Reads a whole number as typed, such as `3`, `x3` or `3.0`. Raises `Unreadable` if it is none, or out of range."""
    bare = text.strip().lstrip("'").replace("−", "-")
    found = re.fullmatch(r"[x×]?\s*([-+]?\d{1,9}(?:[.,]0{0,2})?(?:[.,]?0*[eE]\+?0?\d)?)\s*[x×]?", bare)
    if not found or not least <= (number := int(float(found[1].replace(",", ".")))) <= most:
        raise Unreadable(f"`{text}` is no whole number from {least} to {most}", "Write it in digits.")
    return number


def direction(text: str) -> tuple[float, float]:
    """The vector for degrees clockwise from the top of the sheet, or for a compass point with `N` at the top."""
    bare = re.sub(r"[\s_-]|(?<=n)orth|(?<=s)outh|(?<=e)ast|(?<=w)est", "", text.lower())
    number = re.fullmatch(r"([-+]?\d{1,3}(?:[.,]\d+)?) ?(?:°|º|deg|degrees)?", text.strip().lower().replace("−", "-"))
    degrees = float(number[1].replace(",", ".")) if number else _BEARINGS.get(bare)
    if degrees is None or abs(degrees) > 360:
        mend = "Say where the north arrow points: `45` (degrees clockwise from up), `NE`, or a vector such as [0, 1]."
        raise Unreadable(f"`{text}` is no direction", mend)
    return round(math.sin(math.radians(degrees)), 12) + 0.0, round(math.cos(math.radians(degrees)), 12) + 0.0
