"""What an envelope has to give: kinds of window, lengths of structure, and width."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

import shapely

from cloison.base.geometry import grown, headings, segments, skew
from cloison.base.phrases import amount, joined, phrase
from cloison.base.tolerances import ABUTTING, COMPARISON, FLUSH, TOUCH, TRUE_SQUARE
from cloison.language.compile.terms import Measure
from cloison.language.sentences import structure_name
from cloison.language.task import Task
from cloison.measures import shapes
from cloison.model.envelope import Opening, Storey

_ANY_WINDOW = ("windows", "glazing", "daylight", "window_gap")


@dataclass(frozen=True)
class WindowKind:
    windows: frozenset[tuple[int, Opening]]
    """Each with its level."""
    name: str
    """As in `a French window`."""
    absence: str
    """The sentence for a flat that has none."""


def window_kind(task: Task, measure: Measure, least: float = 2 * COMPARISON) -> WindowKind | None:
    """The windows of which a room needs one for a measure to reach `least`; None if it has nothing to do with them."""

    def of_windows(suits: Callable[[Opening], bool], name: str, absence: str) -> WindowKind:
        """The kind made of the flat's windows that pass a test, with its name and what to say if there is none."""
        windows = ((storey.level, w) for storey in task.envelope.storeys for w in storey.windows if suits(w))
        return WindowKind(frozenset(windows), name, absence)

    name, options = measure.name, measure.options
    if name in _ANY_WINDOW or (name == "contact" and options[0] == "window"):
        return of_windows(lambda _: True, phrase("a window"), absence_of("window"))
    if name == "contact" and options[0] == "french_window":
        return of_windows(lambda window: window.french, phrase("a French window"), absence_of("french_window"))
    if name == "faces":
        ways = joined("{0} or {1}", (phrase(way.replace("_", " ")) for way in options))
        said = phrase("a window that faces {0}", ways), phrase("No window faces {0}.", ways)
        return of_windows(lambda window: any(task.looks_towards(window, way) for way in options), *said)
    if name == "outdoor_area":
        space = phrase("an outdoor space of {0}", amount(least, "m²")) if least > 0.1 else phrase("an outdoor space")
        said = phrase("a French window on {0}", space), phrase("No French window gives on {0}.", space)
        return of_windows(lambda window: window.outdoor_area >= least - COMPARISON, *said)
    return None


def absence_of(structure: str) -> str:
    """The sentence that says that the flat has no such structure."""
    return phrase("This flat has no {0}.", structure_name(structure))


def frontage(storeys: Sequence[Storey], structure: str) -> float:
    """The length over which floor runs along a structure."""
    found = ((storey.floor.boundary, shape) for storey in storeys for shape in storey.structures(structure))
    return sum(edge.intersection(grown(shape, TOUCH)).length if shape.area else shape.length for edge, shape in found)


def diagonal(storeys: Sequence[Storey]) -> float:
    """A length that no straight line on their floors exceeds."""
    return max(math.dist(storey.floor.bounds[:2], storey.floor.bounds[2:]) for storey in storeys)


def widest_circle(storey: Storey) -> float:
    """A diameter that no circle on a storey's floor exceeds, and so no square either."""
    return float(2 * shapely.maximum_inscribed_circle(storey.floor, ABUTTING / 2).length + ABUTTING)


def widest_square(storey: Storey) -> float:
    """A side that no square in a room exceeds. Only where some wall slants may a square turn in any circle."""
    square = (skew(headings(segments(storey.floor)), storey.orientation) < TRUE_SQUARE).all()
    return shapes.width(storey.floor) + FLUSH if square else widest_circle(storey)
