"""Chooses the doors and the furniture of one space together, by a beam search that looks ahead."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any

import numpy as np

from cloison.base.geometry import Array
from cloison.fitout.collisions import compatible
from cloison.fitout.nearness_costs import has_body, landmark_cost, landmarks, main_bodies
from cloison.fitout.placement_options import PlacementOptions
from cloison.fitout.rule_costs import MUST, FixtureClause
from cloison.fitout.scene.clear_paths import lost_goals
from cloison.fitout.scene.space_floors import SpaceFloor
from cloison.language.ruleset import RuleSet
from cloison.model import arrangement as role
from cloison.model.arrangement import DOOR, Arrangements, side_by_side, stacked

BEAM, JUDGED, FORESEEN, TRIES = 10, 32, 150, 4
"""How many arrangements are kept, judged in full at a time, and looked ahead from; and how often judging goes on."""
WIDER, WORTH_JUDGING, OUT_OF_REACH = 4, 4.0, 30.0
KIN, FAMILY = 1.0, 0.5
"""The points by which each better option within so many metres holds another back."""

Clauses = Sequence[FixtureClause]
Judge = Callable[[Clauses, Arrangements], Any]


@dataclass(frozen=True, eq=False)
class Beam:
    """The arrangements of a space that the search still holds."""

    space: Arrangements
    picks: Array
    """The option that each has of each choice so far."""
    settled: Array
    """What no later choice can change of its cost."""
    cost: Array
    lost: Array
    """How many doors, windows and pieces have no way to them."""

    def taking(self, rows: Any) -> Beam:
        """Returns the beam with only the arrangements in these rows."""
        return Beam(self.space.taking(rows), self.picks[rows], self.settled[rows], self.cost[rows], self.lost[rows])


class Arranger:
    """Places a space's doors and furniture, one choice after another. The first choice is the way in."""

    def __init__(
        self, floor: SpaceFloor, rules: RuleSet, choices: Sequence[PlacementOptions], clauses: Clauses, judge: Judge
    ) -> None:
        self.floor, self.rules, self.judge, self.choices = floor, rules, judge, list(choices)
        owner = {fixture: step for step, choice in enumerate(choices) for fixture, _ in choice.options.columns}
        steps = {clause: {owner[f] for f in clause.fixtures if f in owner} for clause in clauses}
        whole = [clause for clause in clauses if clause.rooms & set(floor.rooms)]
        self.guesses: list[Array] = []
        self.joint: list[list[FixtureClause]] = []
        for step, choice in enumerate(choices):
            own = [clause for clause in clauses if steps[clause] == {step} and clause not in whole]
            self.choices[step] = replace(choice, cost=choice.cost + judge([d for d in own if d.alone], choice.options))
            open_ended = [*(d for d in own if not d.alone), *whole] if choice.item else []
            guess = np.zeros(len(choice.cost)) + (judge(open_ended, self._among_doors(step)) if open_ended else 0)
            self.guesses.append(guess - guess.min())
            begun = [d for d in clauses if min(steps[d], default=len(choices)) <= step and d not in whole]
            self.joint.append([*(d for d in begun if len(steps[d]) > 1 or not d.alone), *whole])
        outlooks = [choice.cost + guess for choice, guess in zip(self.choices, self.guesses, strict=True)]
        orders = [np.argsort(outlook, kind="stable") for outlook in outlooks]
        self._best_first = [(choices[n].options.taking(rows), outlooks[n][rows]) for n, rows in enumerate(orders)]

    def arrange(self) -> Beam:
        """The best arrangement for each way in that can be had, cheapest first, for the next space to choose."""
        beam = self._search(1)
        # A broken `must` rule, or an essential that has places and got none, is worth a wider search.
        if beam.cost[0] - sum(choice.cost.min() for choice in self.choices) > MUST / 2:
            beam = min(beam, self._search(WIDER), key=lambda found: found.cost[0])
        return beam.taking(np.sort(np.unique(beam.picks[:, 0], return_index=True)[1]))

    def _search(self, breadth: int) -> Beam:
        """Runs the beam through all the choices, `breadth` times as wide as usual."""
        beam = Beam(stacked([(1, {})]), np.zeros((1, 0), int), np.zeros(1), np.zeros(1), np.zeros(1, int))
        for step in range(len(self.choices)):
            beam = self._step(beam, step, breadth)
        return beam.taking(np.argsort(beam.cost, kind="stable"))

    def _among_doors(self, step: int) -> Arrangements:
        """A choice's options, with each door where it is cheapest and claiming no floor."""
        options, doors = self.choices[step].options, []
        for choice in (choice for choice in self.choices if not choice.item):
            best = choice.options.taking(np.full(len(options), choice.cost.argmin()))
            doors.append(replace(best, roles=best.roles * role.ENTRIES[best.roles]))
        return side_by_side([*doors, options])

    def _step(self, beam: Beam, step: int, breadth: int) -> Beam:
        """Extends each arrangement by the options of one choice, and keeps the best."""
        choice = self.choices[step]
        free = compatible(beam.space, choice.options)
        if not choice.essential:
            free[self._lacks_essential(beam, choice.room), :-1] = False
        if not free.any():  # Drawn doors may swing into each other.
            free[:] = True
        parents, options = np.nonzero(free)
        added = choice.cost[options] + self._nearness_cost(beam, step, parents, options)
        outlook = beam.cost[parents] + added + self.guesses[step][options]
        picks = np.column_stack([beam.picks[parents], options])
        families = _families(choice.options)[options]
        without = (options == len(choice.cost) - 1) & bool(choice.item)
        kept = np.union1d(_best(outlook, picks[:, 0], families, FORESEEN * breadth), np.flatnonzero(without))
        parents, options, picks, families, without = (a[kept] for a in (parents, options, picks, families, without))
        space = side_by_side([beam.space.taking(parents), choice.options.taking(options)])
        children = Beam(space, picks, beam.settled[parents] + added[kept], outlook[kept], beam.lost[parents])
        ahead = self._ahead(space, step)
        rows = self._judged(children, step, ahead, families, without, breadth)
        best = _best((children.cost + ahead)[rows], picks[rows, 0], families[rows], BEAM * breadth)
        return children.taking(rows[best])

    def _judged(self, children: Beam, step: int, ahead: Array, families: Array, without: Array, breadth: int) -> Array:
        """Sets the best children's true `cost` and `lost`. Returns those that cut off no more than their parents."""
        outlook, ways_in = children.cost + ahead, children.picks[:, 0]
        waiting, passed, rows = np.flatnonzero(~without), np.zeros(0, int), np.flatnonzero(without)
        for _ in range(TRIES):
            if len(waiting):
                batch = waiting[_best(outlook[waiting], ways_in[waiting], families[waiting], JUDGED * breadth)]
                lost = lost_goals(self.floor, self.rules["way"], children.space.taking(batch))
                rows = np.concatenate([rows, batch[lost <= children.lost[batch]] if self.choices[step].item else batch])
                children.lost[batch], waiting = lost, np.setdiff1d(waiting, batch)
            if len(rows):
                children.cost[rows] = children.settled[rows] + self.judge(self.joint[step], children.space.taking(rows))
            passed, rows = np.concatenate([passed, rows]), rows[:0]
            # Judging goes on for each way in whose best is well short of what the others promise.
            least = np.full(ways_in.max() + 1, np.inf)
            np.minimum.at(least, ways_in[passed], (children.cost + ahead)[passed])
            likely = outlook[waiting] < np.minimum(least[ways_in[waiting]] - WORTH_JUDGING, least.min() + OUT_OF_REACH)
            if not len(waiting := waiting[likely]):
                break
        return passed

    def _ahead(self, space: Arrangements, step: int) -> Array:
        """What the choices to come cost at least, each taken by itself."""
        total = np.zeros(len(space))
        for options, costs in self._best_first[step + 1 :]:
            free = compatible(space, options, 1)
            total += np.where(free.any(1), costs[free.argmax(1)], costs[-1] + 1e3)
        return total

    def _lacks_essential(self, beam: Beam, room: int) -> Array:
        needs = [(n, w) for n, w in enumerate(self.choices[: beam.picks.shape[1]]) if w.item and w.essential]
        absent = [beam.picks[:, n] == len(choice.cost) - 1 for n, choice in needs if choice.room == room]
        return np.asarray(np.any([np.zeros(len(beam.cost), bool), *absent], axis=0))

    def _nearness_cost(self, beam: Beam, step: int, parents: Array, options: Array) -> Array:
        """What a new piece and those that are there pay for their distances, both ways."""
        item, offered, cost = self.choices[step].item, self.choices[step].options, np.zeros(len(parents))
        if item is None or not offered.columns:
            return cost
        for name in landmarks(item):
            cost += landmark_cost(self.rules, item, name, main_bodies(offered)[options], beam.space, parents)
        for other in {choice.item.name: choice.item for choice in self.choices[:step] if choice.item}.values():
            if item.name in landmarks(other) and item.name != DOOR:
                bodies, there = main_bodies(beam.space, other.name), has_body(beam.space, other.name)
                cost += there[parents] * landmark_cost(self.rules, other, item.name, bodies[parents], offered, options)
        return np.asarray(cost * has_body(offered)[options])


def _families(options: Arrangements) -> Array:
    """Numbers the options, with the same number for those that lie about alike."""
    there = (role.BODIES | role.ENTRIES)[options.roles]
    middles = (options.quads.mean(2) * there[..., None]).sum(1) / np.maximum(there.sum(1), 1)[:, None]
    return np.asarray(np.round(middles / FAMILY) @ (1, 4096))


def _ranks_within_groups(cost: Array, groups: Array) -> Array:
    order, ranks = np.lexsort((cost, groups)), np.empty(len(cost))
    ranks[order] = np.arange(len(cost)) - np.searchsorted(groups[order], groups[order])
    return ranks


def _best(cost: Array, ways_in: Array, families: Array, count: int) -> Array:
    """The rows of so many of the cheapest that differ, and about as many again shared among the ways in."""
    cost = np.round(cost, 6)
    crowded = cost + KIN * np.minimum(_ranks_within_groups(cost, families * 256 + ways_in), 30)
    shared = _ranks_within_groups(crowded, ways_in) < max(count / len(set(ways_in.tolist())), 1)
    shared[np.argsort(crowded, kind="stable")[:count]] = True
    return np.flatnonzero(shared)
