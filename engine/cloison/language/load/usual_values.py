"""Reads `placing` and `details`, whose usual values every rule set starts from, whatever it extends."""

from functools import cache

from cloison.base.units import LENGTH
from cloison.language.library import shipped
from cloison.language.load.expression_reader import ExpressionReader
from cloison.language.load.merger import Merged, merge

LENGTHS, NUMBERS = (0.01, 20.0), (0.01, 1000.0)
"""The range of a detail. It reaches at least twice its usual value."""


@cache
def _shipped_values() -> Merged:
    """The shipped `placing` and `settings` catalogs, merged."""
    return merge(*(shipped("catalog")[name] for name in ("placing", "settings")))


def read_placing(merged: Merged, reader: ExpressionReader) -> dict[str, float]:
    """The points that the fit-out gives up by each awkward place: the usual ones, unless the rule set has its own."""
    points = {}
    for name, given in (_shipped_values().placing | merged.placing).items():
        with reader.entry():
            points[reader.known(name, _shipped_values().placing, "key of `placing`", given.key_place)] = given.value
    return points


def read_details(merged: Merged) -> dict[str, float]:
    """The value of each of the `details`, in the dimension of its usual one. Parameters have no part in them."""
    details, usual, reader = {}, _shipped_values().details, ExpressionReader(merged.problems)
    for name, given in (usual | merged.details).items():
        with reader.entry():
            reader.known(name, usual, "key of `details`", given.key_place)
            dimension = reader.read(usual[name], reader.constants.quantity)[1]
            details[name] = reader.constant(given, dimension)
            least, most = LENGTHS if dimension == LENGTH else NUMBERS
            most = max(most, 2 * reader.constant(usual[name], dimension))
            reader.within(name, details[name], given, dimension, least, most)
    return details
