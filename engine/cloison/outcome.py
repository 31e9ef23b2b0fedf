"""What a run hands to the result file and the report."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from cloison.language.grounding import Task
from cloison.mesh.cells import Grid
from cloison.model.geometry import Array
from cloison.model.plan import Draft
from cloison.model.survey import Survey
from cloison.model.verdict import Reason, Verdict


@dataclass(frozen=True, eq=False)
class Judged:
    draft: Draft
    survey: Survey
    verdict: Verdict
    making: Making | None = None


@dataclass(frozen=True, eq=False)
class Making:
    """The stages of a search, for the report. Each array has a value for each cell of the grid."""

    grid: Grid
    macro_cells: Array
    layout: Array
    corridors: Array
    layouts: int
    clusters: int
    costs: Mapping[str, float]
    """Of the best plan after each step."""


@dataclass(frozen=True)
class Outcome:
    name: str
    task: Task
    plans: tuple[Judged, ...]
    reasons: tuple[Reason, ...] = ()
    notes: tuple[str, ...] = ()
    settings: Mapping[str, str | int] = field(default_factory=dict)
    seconds: Mapping[str, float] = field(default_factory=dict)
    """By stage."""
