"""Runs the kernel from Python: one call a burst of moves."""

import threading
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from cloison.base.geometry import Array
from cloison.search.anneal.program import Program
from cloison.search.anneal.tiled_floor import TiledFloor
from cloison.search.kernel import records
from cloison.search.kernel.burst import entry
from cloison.search.kernel.move_costs import REFUSED
from cloison.search.kernel.moves.table import USUAL_ODDS


@dataclass(frozen=True)
class BurstSettings:
    """How a burst searches. Temperatures are in points of cost."""

    hot: float
    cold: float
    stride: float = 1.2
    """How far a wall may jump, in metres."""
    odds: Mapping[str, float] = field(default_factory=lambda: USUAL_ODDS)
    """Of each move, by its name in `kernel/moves/`."""
    once: bool = False
    """The burst ends at its first move, better or worse, that leaves every room whole."""


@dataclass(frozen=True, eq=False)
class TiledPlan:
    """A plan as the kernel has it: the room of each tile, and what that costs."""

    labels: Array
    """The room of each tile."""
    cost: float
    matrix: Array
    """Cost by room and objective. The last row is the dwelling's, and the last column that of the `must` rules."""
    criteria: Array
    """Cost by criterion of the score, `must` rules aside."""

    @property
    def sound(self) -> bool:
        """Whether it breaks no `must` rule, as far as the kernel can tell."""
        return not self.matrix[:, -1].any()


class Annealer:
    """Anneals and prices plans on one tiled floor, under one program of rules."""

    def __init__(self, floor: TiledFloor, program: Program) -> None:
        self.floor, self.program = floor, program
        self._threads = threading.local()
        record, count = program.record[0], len(program.clauses)
        rules = [clause.rule for clause in program.clauses]
        columns = [program.columns.index(f"({rule.role})" if rule.is_constraint else rule.id) for rule in rules]
        self._shape = (int(record["rooms"]) + 1, len(program.columns))
        self._entries = record["clause_room"][:count] * self._shape[1] + np.array(columns, int)
        named = [None if rule.role == "must" else rule.criterion for rule in rules]
        self._criteria = np.array([(*program.criteria, name).index(name) for name in named], int)
        self._uses = record["use"]

    @property
    def state(self) -> Any:
        """This thread's working record, as its last burst left it."""
        if not hasattr(self._threads, "state"):
            self._threads.state = records.PlanRecord.blank()
        return self._threads.state

    def burst(
        self, labels: Array, moves: int, heat: BurstSettings, seed: int, rivals: Sequence[Array] = ()
    ) -> TiledPlan | None:
        """Anneals a plan for so many moves, and returns the best met; None if a room is absent or in pieces.

        A plan pays for resembling a rival.
        """
        state, rivals = self.state, rivals[: records.RIVALS]
        odds, rival_uses = [heat.odds.get(move, 0.0) for move in USUAL_ODDS], [self._uses[rival] for rival in rivals]
        records.fill(state, best=labels, random=np.uint64(seed), moves=moves, rivals=len(rivals), rival_use=rival_uses)
        records.fill(state, hot=heat.hot, cold=heat.cold, stride=heat.stride, odds=odds, mutating=heat.once)
        cost = entry()(self.floor.record, self.program.record, state)
        if cost >= REFUSED:
            return None
        costs = state["cost"][0, : len(self._entries)]
        matrix = np.bincount(self._entries, costs, self._shape[0] * self._shape[1])
        criteria = np.bincount(self._criteria, costs, len(self.program.criteria) + 1)
        return TiledPlan(state["best"][0, : len(labels)].copy(), cost, matrix.reshape(self._shape), criteria[:-1])

    def halt(self) -> None:
        """Ends the bursts that are under way, in any thread. Later ones only measure."""
        records.fill(self.program.record, halt=[1])

    def measure(self, labels: Array, rivals: Sequence[Array] = ()) -> TiledPlan | None:
        """Prices a plan as it is. None if a room is absent or in pieces."""
        return self.burst(labels, 0, BurstSettings(1, 1), 0, rivals)

    def unlike(self, plans: Sequence[TiledPlan], least: float) -> list[TiledPlan]:
        """The plans whose uses differ from those of all kept before them, on at least this share of the floor."""
        area, uses = self.floor.tiles.area, np.array([self._uses[plan.labels] for plan in plans])
        kept: list[int] = []
        for index, own in enumerate(uses):
            if (((uses[kept] != own) * area).sum(1) >= least * area.sum()).all():
                kept.append(index)
        return [plans[index] for index in kept]

    def differences(self, plans: Sequence[TiledPlan]) -> Array:
        """For each two plans, the share of the floor whose use is not the same in both."""
        area, uses = self.floor.tiles.area, np.array([self._uses[plan.labels] for plan in plans])
        share = (area / area.sum()).astype(np.float32)
        marks = ((uses == use).astype(np.float32) for use in np.unique(self._uses))
        return np.maximum(1 - sum((marked * share) @ marked.T for marked in marks), 0).round(4)

    def filled(self, labels: Array, vacant: Array, leaver: int) -> Array:
        """The plan with some tiles given to their neighbours, row by row; the room that left them gets none back."""
        tiles, others = self.floor.links
        labels, vacant = labels.copy(), vacant.copy()
        while (taken := vacant[tiles] & ~vacant[others] & (labels[others] != leaver)).any():
            labels[tiles[taken]] = labels[others[taken]]
            vacant[tiles[taken]] = False
        return labels
