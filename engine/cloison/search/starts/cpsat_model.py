"""The CP-SAT model: which room each macro-cell goes to."""

import math
from dataclasses import replace
from itertools import combinations
from typing import Any

import numpy as np
from ortools.sat.python import cp_model

from cloison.language.task import Task
from cloison.model.macrocells import MacroCells
from cloison.search.starts.cpsat_rules import SCALE, Encoder

Sum = cp_model.LinearExpr


class Allocation:
    """The model that gives each macro-cell to a room.

    `rules` says which strengths of rule to encode, and `slack` how far areas and shapes may stray.
    """

    def __init__(self, task: Task, macro: MacroCells, rules: tuple[str, ...], slack: float) -> None:
        self.task, self.macro, self.slack, self.model = task, macro, slack, cp_model.CpModel()
        self.given: dict[int, list[Any]] = {
            room: [self.model.new_bool_var("") for _ in range(len(macro))] for room in self._rooms()
        }
        self.links = [(int(a), int(b)) for a, b in np.argwhere(np.triu(macro.links))]
        for cell in range(len(macro)):
            self.model.add_exactly_one(cells[cell] for cells in self.given.values())
        self._keep_rooms_in_one_piece()
        if slack < math.inf:
            for room in self.given:
                self._bound_area_and_shape(room)
            self._break_symmetry()
        encoder = Encoder(task, macro, self.model, self.given, min(slack, 1))
        self.shoulds: list[Any] = []
        """A literal for each `should` clause that has an encoding."""
        for clause in task.clauses:
            if clause.rule.role in rules and (literal := encoder.clause(clause)) is not True:
                if clause.rule.role == "must":
                    self.model.add_bool_or([literal])
                elif literal is not False:
                    self.model.add_implication(should := self.model.new_bool_var(""), literal)
                    self.shoulds.append(should)

    def _rooms(self) -> list[int]:
        """The rooms to allocate: those of the brief, and a hall for each level to start from."""
        slots = self.task.brief.slots
        halls = [room for room, slot in enumerate(slots) if slot.optional and slot.circulating]
        halls.sort(key=lambda room: self.task.rules.types[slots[room].type].added != "at_entrance")
        storeys = len(self.task.envelope.storeys)
        return [room for room, slot in enumerate(slots) if not slot.optional] + halls[: storeys + (storeys > 1)]

    def _keep_rooms_in_one_piece(self) -> None:
        """Constrains each cell to be its room's one root, or beside a cell of its room nearer to the root."""
        model, cells = self.model, range(len(self.macro))
        self.room_of = [model.new_int_var(0, max(self.given), "") for _ in cells]
        depth = [model.new_int_var(0, min(len(cells), 6 if self.slack < math.inf else len(cells)), "") for _ in cells]
        ways: list[list[Any]] = [[] for _ in cells]
        for room, given in self.given.items():
            roots = [model.new_bool_var("") for _ in cells]
            (model.add_at_most_one if self.task.brief.slots[room].optional else model.add_exactly_one)(roots)
            for cell in cells:
                model.add_implication(roots[cell], given[cell])
                model.add(self.room_of[cell] == room).only_enforce_if(given[cell])
                ways[cell].append(roots[cell])
        for link in self.links:
            for cell, parent in (link, link[::-1]):
                ways[cell].append(way := model.new_bool_var(""))
                model.add(self.room_of[cell] == self.room_of[parent]).only_enforce_if(way)
                model.add(depth[cell] > depth[parent]).only_enforce_if(way)
        for options in ways:
            model.add_bool_or(options)

    def _bound_area_and_shape(self, room: int) -> None:
        """Constrains a room's area, how far its cells lie apart, and its perimeter."""
        task, macro, model, given = self.task, self.macro, self.model, self.given[room]
        slot, grain = task.brief.slots[room], float(np.median(macro.area))
        least, most = (0.0, max(task.brief.circulation[1], 3.0)) if slot.optional else slot.area
        # The corridors are still to be taken out of the rooms.
        spare = 1 + task.brief.circulation[1] / task.envelope.area
        least = min(least / (1 + self.slack), max(0, least - grain))
        most = max(most * spare * (1 + self.slack), most + grain)
        area = Sum.weighted_sum(given, np.round(macro.area * SCALE).astype(int).tolist())
        model.add_linear_constraint(area, math.floor(least * SCALE), math.ceil(most * SCALE))
        reach = task.figure(room, "spread") * math.sqrt(most) * 0.6
        apart = np.hypot(*(macro.centre[:, None] - macro.centre[None]).transpose(2, 0, 1)) > reach
        for cell, row in enumerate(np.triu(apart | (macro.level[:, None] != macro.level[None]))):
            if row.any():
                model.add_bool_and([~given[other] for other in np.flatnonzero(row)]).only_enforce_if(given[cell])
        inner = [model.new_bool_var("") for _ in self.links]
        for (a, b), both in zip(self.links, inner, strict=True):
            model.add_bool_and([given[a], given[b]]).only_enforce_if(both)
        lengths = np.concatenate([macro.perimeter, [-2 * macro.shared[link] for link in self.links]])
        perimeter = Sum.weighted_sum([*given, *inner], np.round(lengths * SCALE).astype(int).tolist())
        model.add(perimeter <= math.ceil(math.sqrt(max(0, task.figure(room, "raggedness")) * most) * SCALE))

    def _break_symmetry(self) -> None:
        """Constrains rooms that nothing tells apart, so that the first has the lowest cell."""
        plain = {room: replace(self.task.brief.slots[room], id="", name="", brief=()) for room in self.given}
        for first, second in combinations([room for room in self.given if not plain[room].optional], 2):
            if plain[first] == plain[second] and plain[first] not in (plain[room] for room in range(first + 1, second)):
                for cell, literal in enumerate(self.given[second]):
                    self.model.add_bool_or(self.given[first][:cell]).only_enforce_if(literal)
