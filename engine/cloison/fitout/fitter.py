"""Fits out the spaces from the deepest to the front door.

Each tells the one that it is entered from what every place of their door would cost it, and that one chooses.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from cloison.base.geometry import Array
from cloison.built.room_geometry import RoomGeometry
from cloison.fitout.beam_search import Arranger, Beam
from cloison.fitout.door_links import Measuring, link_rooms, provisional
from cloison.fitout.door_options import door_options, drawn_door_options, gate_options, hung_door
from cloison.fitout.furniture_options import bare, furniture_options, pieces_of, placing_order
from cloison.fitout.given_furniture import given_options, with_shunned_cost
from cloison.fitout.nearness_costs import has_body, landmark_cost, landmarks, main_bodies
from cloison.fitout.placement_options import PlacementOptions
from cloison.fitout.rule_costs import FixtureClause, bounds, price
from cloison.fitout.scene.fixture_measures import Scene
from cloison.fitout.scene.space_floors import floors_of
from cloison.language.compile.terms import Body, Measure, measures_in
from cloison.language.parse.syntax import words_in
from cloison.language.task import Task
from cloison.model.arrangement import DOOR, Arrangements, Fixture, side_by_side
from cloison.model.draft import Draft

_SET_AGAINST = {"sees", "in_line", "off_axis", "faces"}
DOOR_STEPS, LONGEST = (-0.1, 0.1, 0.2), 50
Arranged = tuple[list[int], list[PlacementOptions], Beam]
"""A space's doors by number, all that it had to place, and its best arrangements."""


def fit_out(task: Task, geometry: RoomGeometry, measuring: Measuring) -> Draft:
    """Gives a draft furniture, and doors unless it has its own. `task` has the draft's brief."""
    return _Fitter(task, geometry, measuring).fitted()


class _Fitter:
    def __init__(self, task: Task, geometry: RoomGeometry, measuring: Measuring) -> None:
        self.task, self.geometry, self.floors = task, geometry, floors_of(geometry, task.rules)
        self.settled, ways_in = link_rooms(task, geometry, measuring)
        self.known = measuring(provisional(geometry, self.settled, ways_in))
        fixtures = [Fixture(DOOR, way_in.room, way_in.host) for way_in in ways_in]
        # The pieces have no places yet, but a rule may set one against a door.
        paired = [rule for rule in task.rules.rules if rule.on_fixtures and words_in(rule.body) & _SET_AGAINST]
        unroller = task.unroller([*fixtures, *self._possible_pieces()] if paired else ())
        clauses = [*task.fixture_clauses(fixtures), *task.clauses]
        clauses += [clause for rule in paired for clause in unroller.clauses(rule)]
        self._clauses = [demand.clause for demand in map(FixtureClause, clauses) if demand.measures]
        self.doors = [
            door_options(task, self.floors, way_in, self._figures_asked("own_width", door), self._measured(door))
            for way_in, door in zip(ways_in, fixtures, strict=True)
        ]
        self.doors += [drawn_door_options(task, self.floors, d) for d in self.settled if task.brief.walled(*d.rooms)]
        self.hung = len(ways_in)
        self.gates = {space: gate_options(task, self.floors.of(*space)) for space in dict.fromkeys(self.floors.space)}
        self.furniture = {space: sorted(self._furniture_options(space), key=placing_order) for space in self.gates}
        self.given = geometry.draft.furniture
        self.standing: dict[Body, Arrangements] = {}

    def _possible_pieces(self) -> Iterator[Fixture]:
        for room in self.geometry.rooms:
            for item in (item for listed in self.task.furniture_items(room) for item in listed):
                kinds = dict.fromkeys(size.kind for size in self.task.sizes(item, room))
                yield from (Fixture(kind, room, None, (item.name, room, 0)) for kind in kinds)

    def _figures_asked(self, name: str, subject: Fixture | int) -> list[float]:
        """The values that rules compare a measure of a door or a room with."""

        def is_of_subject(measure: Measure) -> bool:
            return measure.name == name and subject in (measure.options or measure.bodies[0])

        found = {bound for clause in self._clauses for bound in bounds(clause.term, is_of_subject, self.known)}
        # An objective names no figure, so it is offered the usual steps.
        objectives = (clause.term for clause in self._clauses if not clause.rule.is_constraint)
        if isinstance(subject, Fixture) and any(is_of_subject(m) for term in objectives for m in measures_in(term)):
            found |= {self.task.door_type(subject.room).figures["door_width"] + step for step in DOOR_STEPS}
        return sorted(bound for bound in found if bound < LONGEST)

    def _measured(self, door: Fixture) -> set[str]:
        """The names of what rules measure of a door; and sight, if they ask about any through it."""
        measures = [measure for clause in self._clauses for measure in measures_in(clause.term)]
        sights = (measure for measure in measures if measure.name == "sees")
        through = any(door.room in (*m.bodies[0], *(fixture.room for fixture in m.fixtures)) for m in sights)
        return {measure.name for measure in measures if door in measure.fixtures} | ({"sees"} if through else set())

    def _furniture_options(self, space: Body) -> Iterator[PlacementOptions]:
        for room in space:
            taken = self.gates[space].options.quads[0]
            choices = furniture_options(self.task, self.floors, room, taken, self._figures_asked("run", room))
            yield from (with_shunned_cost(choice, self.geometry.draft.rejected_runs) for choice in choices)

    def _given_options(self, space: Body) -> list[PlacementOptions]:
        """Returns the placement options of the furniture that is already given, for each room of a space."""
        pieces = {room: [piece for piece in self.given if piece.room == room] for room in space}
        return [given_options(self.task, room, own) for room, own in pieces.items() if own]

    def _spaces_of(self, door: int) -> set[Body]:
        fixture = self.doors[door].options.columns[0][0]
        return {self.floors.space[room] for room in (fixture.room, fixture.host) if room is not None}

    def _order(self) -> dict[Body, int | None]:
        """Each space with the door that it is entered by: the deepest first, and then the largest."""
        entered: dict[Body, tuple[int, int | None]] = {}
        for root in sorted(self.gates, key=lambda space: not self.gates[space].options.columns):
            waiting = [] if root in entered else [root]
            entered.setdefault(root, (0, None))
            for space in waiting:
                for door in (door for door in range(len(self.doors)) if space in self._spaces_of(door)):
                    for other in self._spaces_of(door) - set(entered):
                        entered[other] = entered[space][0] + 1, door
                        waiting.append(other)
        circulates, area = self.geometry.circulates, lambda space: round(self.floors.of(*space).shape.area, 3)
        order = sorted(entered, key=lambda space: (-entered[space][0], any(map(circulates, space)), -area(space)))
        return {space: entered[space][1] for space in order}

    def fitted(self) -> Draft:
        """Arranges every space, and returns the draft with the doors and furniture that were chosen."""
        given = [choice for space in self.gates for choice in self._given_options(space)]
        choices = [*self.doors, *given, *(choice for found in self.furniture.values() for choice in found)]
        fixtures = [fixture for choice in choices for fixture in choice.options.fixtures()]
        demands = [FixtureClause(clause) for clause in (*self.task.clauses, *self.task.fixture_clauses(fixtures))]
        demands = [d for d in demands if d.measures and all(m.name != "missing_furniture" for m in d.measures)]
        solved: dict[Body, Arranged] = {}
        for space, entry in self._order().items():
            solved[space] = self._arrange(space, entry, demands)
            here = {fixture for choice in solved[space][1] for fixture, _ in choice.options.columns}
            demands = [d for d in demands if not (d.fixtures <= here and d.rooms <= set(space))]
        return self._chosen(solved)

    def _arrange(self, space: Body, entry: int | None, demands: Sequence[FixtureClause]) -> Arranged:
        """Arranges one space, and prices each place of its `entry` door by what that costs the space."""
        doors = sorted((d for d in range(len(self.doors)) if space in self._spaces_of(d)), key=lambda d: d != entry)
        furniture = map(self._with_landmarks, self.furniture[space])
        choices = [*(self.doors[door] for door in doors), *self._given_options(space), *furniture]
        choices.insert(int(entry is not None), self.gates[space])
        here = {fixture for choice in choices for fixture, _ in choice.options.columns}

        def judge(some: Sequence[FixtureClause], arrangements: Arrangements) -> Array:
            """Returns what some clauses cost in each arrangement of this space, with the other spaces as they stand."""
            scene = Scene(self.task, self.floors, {**self.standing, space: arrangements})
            return price((demand.clause for demand in some), lambda m: scene(m) if m.is_fitted else self.known(m))

        own = [demand for demand in demands if demand.fixtures & here or demand.rooms & set(space)]
        beam = Arranger(self.floors.of(*space), self.task.rules, choices, own, judge).arrange()
        doors.insert(int(entry is not None), -1)
        # A door that closes a loop is settled by the first of its two spaces.
        loops = [step for step, door in enumerate(doors) if door not in (-1, entry) and not self._solved(door, space)]
        beam = beam.taking((beam.picks[:, loops] == beam.picks[0, loops]).all(1))
        for step in loops:
            self.doors[doors[step]] = choices[step].taking(beam.picks[:1, step])
        if entry is not None:
            self.doors[entry] = replace(choices[0].taking(beam.picks[:, 0]), cost=beam.cost - beam.cost[0])
        self.standing[space] = beam.space.taking([0])
        return doors, choices, beam

    def _solved(self, door: int, space: Body) -> bool:
        """Whether the space on a door's other side has been arranged."""
        return all(other in self.standing for other in self._spaces_of(door) - {space})

    def _with_landmarks(self, choice: PlacementOptions) -> PlacementOptions:
        """Adds what a piece pays for being far from those of other spaces, as a table from a closed kitchen."""
        assert choice.item is not None
        cost, levels = choice.cost.copy(), self.geometry.draft.levels
        for name in (name for name in landmarks(choice.item) if name in choice.item.near and name != DOOR):
            for space, other in self.standing.items():
                if levels[space[0]] == levels[choice.room] and choice.options.columns and choice.essential:
                    bodies, rows = main_bodies(choice.options)[:-1], np.zeros(len(cost) - 1, int)
                    cost[:-1] += landmark_cost(self.task.rules, choice.item, name, bodies, other, rows)
        return replace(choice, cost=cost)

    def _chosen(self, solved: dict[Body, Arranged]) -> Draft:
        """The final draft. From the front door inwards, each space takes the arrangement that goes with its door."""
        picked: dict[int, tuple[PlacementOptions, int]] = {}
        pieces, missing = list(self.given), list[tuple[int, str]]()
        for space, (doors, choices, beam) in reversed(solved.items()):
            picks = beam.picks[picked[doors[0]][1] if doors[0] in picked else 0].tolist()
            for door, choice, pick in zip(doors, choices, picks, strict=False):
                picked |= {door: (choice, pick)} if door >= 0 else {}
            chosen = [choice.options.taking([pick]) for choice, pick in zip(choices, picks, strict=True)]
            absent = (choice for choice, own in zip(choices, chosen, strict=True) if not has_body(own)[0])
            lacks = [(choice.room, choice.item.name) for choice in absent if choice.item and choice.essential]
            for step, choice in enumerate(choices):
                if choice.item:
                    chosen[step] = bare(choice.item, chosen[step]) if choice.room in dict(lacks) else chosen[step]
                    pieces += pieces_of(choice.item, chosen[step])
            self.standing[space] = side_by_side(chosen)
            missing += lacks
        return replace(
            self.geometry.draft,
            doors=(*self.settled, *(hung_door(*picked[door]) for door in range(self.hung))),
            furniture=tuple(sorted(pieces, key=lambda piece: piece.room)),
            missing=tuple(sorted(missing, key=lambda lack: lack[0])),
            standing=self.standing,
            all_doors=True,
            furnished=frozenset(self.geometry.rooms),
        )
