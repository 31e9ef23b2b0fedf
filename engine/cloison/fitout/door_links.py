"""Decides which rooms a door joins: one way into each, and further doors where the rules gain by them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from cloison.built.room_geometry import RoomGeometry
from cloison.built.walkways import find_walkways, reached_walkways
from cloison.fitout.door_options import openings, plain_opening
from cloison.fitout.rule_costs import FixtureClause, Known, price
from cloison.fitout.ways_in import WayIn, find_accesses, passages, possible_access
from cloison.language.compile.clauses import Clause
from cloison.language.compile.terms import Measure, Term, door_between, measures_in, substituted
from cloison.language.parse.syntax import bindings_in
from cloison.language.task import Task
from cloison.language.vocabulary import DOOR as A_DOOR
from cloison.measures import DECLARED
from cloison.model.arrangement import DOOR, Fixture
from cloison.model.draft import Draft, DraftDoor

Measuring = Callable[[Draft], Known]
_LINKED = {name for name, declared in DECLARED.items() if declared.by_doors}


def link_rooms(task: Task, geometry: RoomGeometry, measuring: Measuring | None) -> tuple[list[DraftDoor], list[WayIn]]:
    """The doors and openings that are settled, and the walls where one is still to be hung.

    With no `measuring`, each room gets just its one way in.
    """
    draft, drawn = geometry.draft, [{*door.rooms} for door in geometry.draft.doors]
    settled = [*(door for door in openings(task, geometry) if {*door.rooms} not in drawn), *draft.doors]
    if drawn and draft.all_doors:
        return settled, []
    ways = find_walkways(geometry)
    accesses = list(passages(task, geometry, ways))
    accesses += find_accesses(task, geometry, reached_walkways(geometry, ways, map(plain_opening, accesses)))
    # A room that has its door keeps to it.
    served = {task.served(*door.rooms) for door in draft.doors}
    accesses = [access for access in accesses if {access.host, access.room} not in drawn]
    accesses = [access for access in accesses if geometry.circulates(access.room) or access.room not in served]
    settled += [plain_opening(access) for access in accesses if not draft.brief.walled(access.host, access.room)]
    accesses = [access for access in accesses if draft.brief.walled(access.host, access.room)]
    return settled, _with_further_doors(task, geometry, settled, accesses, measuring) if measuring else accesses


def provisional(geometry: RoomGeometry, settled: Sequence[DraftDoor], accesses: Sequence[WayIn]) -> Draft:
    return replace(geometry.draft, doors=(*settled, *map(plain_opening, accesses)))


def _on_rooms(task: Task, geometry: RoomGeometry) -> list[Clause]:
    """The clauses that ask nothing of the fit-out but which rooms have a door between them."""

    def joined(measure: Measure) -> Term:
        door = measure.fixtures[0] if measure.name == "drawn" else None
        return measure if door is None or door.host is None else door_between(door.room, door.host)

    pairs = (pair for pair in geometry.meetings if task.served(*pair) == pair[0] and task.brief.walled(*pair))
    doors = [Fixture(DOOR, *pair) for pair in pairs if task.door_type(pair[0]).doors[0] != "opening"]
    rules = [rule for rule in task.rules.rules if {b.over for b in bindings_in(rule.body)} == {A_DOOR}]
    counting = (clause for rule in rules for clause in task.unroller(doors).clauses(rule))
    clauses = [*task.clauses, *(replace(clause, term=substituted(clause.term, joined)) for clause in counting)]
    return [clause for clause in clauses if not FixtureClause(clause).measures]


def _with_further_doors(
    task: Task, geometry: RoomGeometry, settled: Sequence[DraftDoor], accesses: list[WayIn], measuring: Measuring
) -> list[WayIn]:
    asked = [(c, {*measures_in(c.guard), *measures_in(c.term)}) for c in _on_rooms(task, geometry)]
    known = measuring(provisional(geometry, settled, accesses))
    gain = task.rules.details["second_door"]
    for clause, measures in asked:
        pairs = sorted((m.bodies[0][0], m.bodies[1][0]) for m in measures if m.name == "door")
        # First where one type may be entered from the other.
        pairs.sort(key=lambda pair: task.host_rank(*pair) is None and task.host_rank(*pair[::-1]) is None)
        for pair in pairs if task.is_worth_a_door(clause) else ():
            if not price([clause], known) or known(door_between(*pair)):
                continue
            if further := possible_access(task, geometry, *pair):
                changed = [other for other, used in asked if any(m.name in _LINKED for m in used)]
                tried = measuring(provisional(geometry, settled, [*accesses, further]))
                if all(price(some, tried) < price(some, known) - gain for some in ([clause], changed)):
                    accesses, known = [*accesses, further], tried
    return accesses
