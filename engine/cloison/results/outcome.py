"""What a run hands to the result file and the report."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field

from cloison.base.geometry import Array
from cloison.built.building import BuiltBuilding, stacked
from cloison.built.flat import BuiltFlat
from cloison.built.room_geometry import RoomGeometry
from cloison.built.storey import storey_of_envelope
from cloison.language.task import Task
from cloison.model.draft import Draft
from cloison.model.grid import Grid
from cloison.model.verdict import Reason, Verdict


@dataclass(frozen=True, eq=False)
class JudgedPlan:
    """A plan with its doors and furniture, and its verdict."""

    draft: Draft
    geometry: RoomGeometry
    verdict: Verdict
    log: SearchLog | None = None
    before: Draft | None = None
    """The plan that it is a revision of."""
    changes: tuple[str, ...] = ()


@dataclass(frozen=True)
class CostHistory:
    """The cost of the best plan at the start, after each round of the race, and after each generation."""

    start: float
    rounds: tuple[float, ...]
    generations: tuple[float, ...]


@dataclass(frozen=True, eq=False)
class Cluster:
    """A cluster of layouts or a family of plans."""

    cells: Array
    """The room of each cell, in its cheapest member."""
    size: int


@dataclass(frozen=True, eq=False)
class SearchLog:
    """The stages of a search, for the report."""

    grid: Grid
    macro_cells: Array
    """Of each cell of the grid."""
    layout: Array
    """The cheapest at the start, as the room of each cell."""
    corridors: Array | None
    """The same with its corridors, if they were laid."""
    clusters: tuple[Cluster, ...]
    families: tuple[Cluster, ...]
    """Each cheapest first, and empty if its stage was off."""
    costs: CostHistory


@dataclass(frozen=True)
class ComparedPlan:
    """A plan drawn elsewhere, which the report shows among the others."""

    title: str
    plan: JudgedPlan
    notes: tuple[str, ...] = ()
    """On how its file was read."""


@dataclass(frozen=True)
class Outcome:
    """What `generate`, `revise` or `score` has found: plans, or the reasons why there are none."""

    name: str
    task: Task
    plans: tuple[JudgedPlan, ...]
    reasons: tuple[Reason, ...] = ()
    notes: tuple[str, ...] = ()
    settings: Mapping[str, str | int] = field(default_factory=dict)
    seconds: Mapping[str, float] = field(default_factory=dict)
    """By stage."""
    compared: tuple[ComparedPlan, ...] = ()


def built_dwelling(task: Task, plan: JudgedPlan | None, name: str = "") -> BuiltBuilding:
    """Builds a plan in its envelope, as a building of one flat. With no plan, the envelope is bare."""
    envelope, sizes, storeys = task.envelope, task.rules.construction, []
    for given in envelope.storeys:
        flat = BuiltFlat(plan.geometry, plan.draft, given.level, sizes, given.outline) if plan else None
        storey = storey_of_envelope(envelope, given, flat, sizes)
        storeys.append((given.level, given.elevation, storey, ("",) * len(storey.flats)))
    return BuiltBuilding(name, envelope.frame, envelope.north, envelope.map, stacked(storeys))
