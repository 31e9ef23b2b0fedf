"""Decides which rooms a door joins: one way into each, and further doors where the rules gain by them."""

from collections.abc import Callable, Sequence
from dataclasses import replace

from cloison.built.room_geometry import RoomGeometry
from cloison.built.walkways import find_walkways, reached_walkways
from cloison.fitout.door_options import openings, plain_opening
from cloison.fitout.rule_costs import FixtureClause, Known, price
from cloison.fitout.ways_in import WayIn, find_ways_in, further_way_in, passages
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
    ways_in = list(passages(task, geometry, ways))
    ways_in += find_ways_in(task, geometry, reached_walkways(geometry, ways, map(plain_opening, ways_in)))
    # A room that has its door keeps to it.
    served = {task.served(*door.rooms) for door in draft.doors}
    ways_in = [way_in for way_in in ways_in if {way_in.host, way_in.room} not in drawn]
    ways_in = [way_in for way_in in ways_in if geometry.circulates(way_in.room) or way_in.room not in served]
    settled += [plain_opening(way_in) for way_in in ways_in if not draft.brief.walled(way_in.host, way_in.room)]
    ways_in = [way_in for way_in in ways_in if draft.brief.walled(way_in.host, way_in.room)]
    return settled, _with_further_doors(task, geometry, settled, ways_in, measuring) if measuring else ways_in


def provisional(geometry: RoomGeometry, settled: Sequence[DraftDoor], ways_in: Sequence[WayIn]) -> Draft:
    """The draft with a plain opening for each door that is still to be hung."""
    return replace(geometry.draft, doors=(*settled, *map(plain_opening, ways_in)))


def _on_rooms(task: Task, geometry: RoomGeometry) -> list[Clause]:
    """The clauses that ask nothing of the fit-out but which rooms have a door between them."""

    def as_room_door(measure: Measure) -> Term:
        """Rewrites the `drawn` measure of an inner door as a door between its two rooms; others stay."""
        door = measure.fixtures[0] if measure.name == "drawn" else None
        return measure if door is None or door.host is None else door_between(door.room, door.host)

    pairs = (pair for pair in geometry.meetings if task.served(*pair) == pair[0] and task.brief.walled(*pair))
    doors = [Fixture(DOOR, *pair) for pair in pairs if task.door_type(pair[0]).doors[0] != "opening"]
    rules = [rule for rule in task.rules.rules if {b.over for b in bindings_in(rule.body)} == {A_DOOR}]
    counting = (clause for rule in rules for clause in task.unroller(doors).clauses(rule))
    clauses = [*task.clauses, *(replace(clause, term=substituted(clause.term, as_room_door)) for clause in counting)]
    return [clause for clause in clauses if not FixtureClause(clause).measures]


def _with_further_doors(
    task: Task, geometry: RoomGeometry, settled: Sequence[DraftDoor], ways_in: list[WayIn], measuring: Measuring
) -> list[WayIn]:
    """Adds a door wherever that mends a rule, and gains more than a second door is worth."""
    asked = [(c, {*measures_in(c.guard), *measures_in(c.term)}) for c in _on_rooms(task, geometry)]
    known = measuring(provisional(geometry, settled, ways_in))
    gain = task.rules.details["second_door"]
    for clause, measures in asked:
        pairs = sorted((m.bodies[0][0], m.bodies[1][0]) for m in measures if m.name == "door")
        # First where one type may be entered from the other.
        pairs.sort(key=lambda pair: task.host_rank(*pair) is None and task.host_rank(*pair[::-1]) is None)
        for pair in pairs if task.is_worth_a_door(clause) else ():
            if not price([clause], known) or known(door_between(*pair)):
                continue
            if further := further_way_in(task, geometry, *pair):
                changed = [other for other, used in asked if any(m.name in _LINKED for m in used)]
                tried = measuring(provisional(geometry, settled, [*ways_in, further]))
                if all(price(some, tried) < price(some, known) - gain for some in ([clause], changed)):
                    ways_in, known = [*ways_in, further], tried
    return ways_in
