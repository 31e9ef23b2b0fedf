"""Runs the kernel from Python: one call a burst of moves."""

from __future__ import annotations

import threading
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from cloison.model.geometry import Array
from cloison.refine.board import Board
from cloison.refine.kernel import records
from cloison.refine.kernel.burst import entry
from cloison.refine.kernel.pricing import REFUSED
from cloison.refine.program import Program


@dataclass(frozen=True)
class Heat:
    """How a burst searches. Temperatures are in points of cost."""

    hot: float
    cold: float
    stride: float = 1.2
    """How far a wall may jump, in metres."""
    odds: tuple[float, ...] = (0.68, 0.04, 0.06, 0.08, 0.04, 0.09, 0.01)
    """Of each move, in the order of `kernel.moves`."""


@dataclass(frozen=True, eq=False)
class Specimen:
    labels: Array
    """The room of each tile."""
    cost: float
    matrix: Array
    """Cost by room and objective. The last row is the dwelling's, and the last column that of the `must` rules."""

    @property
    def sound(self) -> bool:
        return not self.matrix[:, -1].any()


class Annealer:
    def __init__(self, board: Board, program: Program) -> None:
        self.board, self.program = board, program
        self._threads = threading.local()
        record, count = program.record[0], len(program.clauses)
        self._shape = (int(record["rooms"]) + 1, len(program.columns))
        self._entries = record["clause_room"][:count] * self._shape[1] + record["clause_column"][:count]
        self._uses = record["use"]

    @property
    def state(self) -> Any:
        """This thread's working record, as its last burst left it."""
        if not hasattr(self._threads, "state"):
            self._threads.state = records.blank(records.STATE)
        return self._threads.state

    def burst(self, labels: Array, moves: int, heat: Heat, seed: int, rivals: Sequence[Array] = ()) -> Specimen | None:
        """The best plan met on the way, which pays for resembling a rival. None if a room is absent or in pieces."""
        state, rivals = self.state, rivals[: records.RIVALS]
        records.fill(
            state, best=labels, random=np.uint64(seed), rivals=len(rivals), rival_use=[self._uses[r] for r in rivals]
        )
        arguments = (int(moves), float(heat.hot), float(heat.cold), float(heat.stride), np.array(heat.odds))
        cost = entry()(self.board.record, self.program.record, state, *arguments)
        if cost >= REFUSED:
            return None
        matrix = np.bincount(self._entries, state["cost"][0, : len(self._entries)], self._shape[0] * self._shape[1])
        return Specimen(state["best"][0, : len(labels)].copy(), cost, matrix.reshape(self._shape))

    def halt(self) -> None:
        """Ends the bursts that are under way, in any thread. Later ones only measure."""
        records.fill(self.program.record, halt=[1])

    def measure(self, labels: Array, rivals: Sequence[Array] = ()) -> Specimen | None:
        return self.burst(labels, 0, Heat(1, 1), 0, rivals)

    def unlike(self, plans: Sequence[Specimen], least: float) -> list[Specimen]:
        """The plans whose uses differ from those of all kept before them, on at least this share of the floor."""
        area, uses = self.board.tiles.area, np.array([self._uses[plan.labels] for plan in plans])
        kept: list[int] = []
        for index, own in enumerate(uses):
            if (((uses[kept] != own) * area).sum(1) >= least * area.sum()).all():
                kept.append(index)
        return [plans[index] for index in kept]

    def filled(self, labels: Array, vacant: Array, leaver: int) -> Array:
        """The plan with some tiles given to their neighbours, row by row; the room that left them gets none back."""
        record = self.board.record[0]
        first = record["link_first"][: len(labels) + 1]
        tiles, others = np.repeat(np.arange(len(labels)), np.diff(first)), record["link_tile"][: first[-1]]
        labels, vacant = labels.copy(), vacant.copy()
        while (taken := vacant[tiles] & ~vacant[others] & (labels[others] != leaver)).any():
            labels[tiles[taken]] = labels[others[taken]]
            vacant[tiles[taken]] = False
        return labels
