"""Every rule, judged on a plan's final polygons."""

from cloison.assess.completeness import completeness
from cloison.assess.judging import judge
from cloison.assess.likeness import difference
from cloison.assess.measuring import Measurer
from cloison.assess.reasons import broken_rule, impossible, out_of_effort, short_of
from cloison.assess.shortages import find_shortage

__all__ = [
    "Measurer",
    "broken_rule",
    "completeness",
    "difference",
    "find_shortage",
    "impossible",
    "judge",
    "out_of_effort",
    "short_of",
]
