"""One plan on the drawing board: each edit gives the next plan, fitted out and judged."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Any, Literal, TypeVar

import numpy as np
from pydantic import BaseModel, Field

from cloison.assess.faults import fault
from cloison.assess.finish import finish
from cloison.assess.measurer import Measurer
from cloison.base.document import Document
from cloison.base.geometry import quietly
from cloison.base.tolerances import FLUSH
from cloison.built.movable_walls import MovableWall, walls_of
from cloison.built.room_geometry import RoomGeometry
from cloison.fitout.door_links import link_rooms, provisional
from cloison.flows.board import fixture_edits
from cloison.flows.board.fixture_edits import to_refit, with_door_changed, with_door_slid, with_piece_moved
from cloison.flows.board.wall_edits import Refused, with_wall_moved
from cloison.flows.revise.carry_over import carried, refinished
from cloison.flows.revise.changes import BEFORE, with_changes
from cloison.flows.revise.earlier_plan import chosen_plan, earlier_draft
from cloison.flows.revise.revision import NO_NEAR_PLAN, RevisionOptions, revise_plan
from cloison.io.drawing.plan_drawing import draw
from cloison.io.exporters.svg import standalone_svg
from cloison.io.files.result_file import result_text
from cloison.language.compile.terms import evaluate
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.language.task_builder import task_of
from cloison.model.case import Case
from cloison.model.draft import Draft
from cloison.model.fields import Real
from cloison.results.outcome import ComparedPlan, JudgedPlan, Outcome
from cloison.results.public_builder import public_plan
from cloison.search.grid.trace import with_cuts
from cloison.search.options import Options

Thing = TypeVar("Thing")
Shift = Annotated[Real, Field(ge=-200, le=200)]


class BoardEdit(BaseModel):
    """One change by hand. `index` is a wall's, a door's or a piece's place in its list; lengths are in metres."""

    what: Literal["wall", "slide", "door", "piece", "units", "lock", "swap", "mend"]
    index: Annotated[int, Field(ge=0)] = 0
    distance: Shift = 0.0
    shift: tuple[Shift, Shift] = (0.0, 0.0)
    turns: Annotated[int, Field(ge=-3, le=3)] = 0
    how: Literal["hinge", "swing", "door", "sliding", "opening"] = "hinge"
    rooms: tuple[str, ...] = ()
    rule: str = ""
    on: bool = True


@dataclass(frozen=True)
class Board:
    case: Case
    task: Task
    plan: JudgedPlan

    @classmethod
    def opened(cls, case: Case, rules: RuleSet, result: Document, number: int) -> Board:
        """The board for one plan of a result."""
        task = with_cuts(task_of(case, rules))
        return cls(case, task, finish(task, earlier_draft(task, *chosen_plan(result, number)), rules.relaxable))

    @cached_property
    def walls(self) -> list[MovableWall]:
        """The walls of the present plan that the user can move."""
        return walls_of(self.plan.geometry, self.task.rules.details["shortest_movable_wall"])

    @property
    def outcome(self) -> Outcome:
        """The board's present plan as a one-plan outcome, such as a generation returns."""
        return Outcome(self.case.name, self.task, (self.plan,), settings={"rules": self.task.rules.name})

    def outcome_since(self, first: Board) -> Outcome:
        """The outcome, with what has changed since an earlier board."""
        plan = with_changes(first.plan, self.plan, by_hand=True)
        return replace(self.outcome, plans=(plan,), compared=(ComparedPlan(BEFORE, first.plan),))

    @property
    def picture(self) -> str:
        """The plan as an SVG file."""
        return standalone_svg(draw(self.task, self.plan), self.case.name)

    @cached_property
    def text(self) -> str:
        """The plan as the text of a result file."""
        return result_text(self.outcome, (public_plan(self.plan),))

    @quietly
    def tried(self, wall: int, distance: float) -> tuple[Draft, list[str]]:
        """Previews a dragged wall: the rooms, and the fault of each broken rule that needs no furniture."""
        rooms, doors = self.plan.draft, self.plan.draft.doors
        if distance:
            rooms, doors = with_wall_moved(self.plan.geometry, _at(self.walls, wall), distance, self.task.rules)
        draft = carried(self.task, replace(self.plan.draft, doors=doors, furniture=()), rooms)
        task, rules = self.task.of_brief(draft.brief), self.task.rules
        geometry = RoomGeometry(task.envelope, draft, rules["partition"], rules["passage"])
        geometry = geometry.opened_by(draft.doors, rules.details["widest_doorway"])
        measure = Measurer(task, geometry, provisional(geometry, *link_rooms(task, geometry, None)))
        clauses = (c for c in task.clauses if c.rule.is_constraint and not c.rule.is_fitted)
        broken = (c for c in clauses if evaluate(c.guard, measure) and not evaluate(c.term, measure))
        return draft, list(dict.fromkeys(str(fault(task, task.unroller(), c, measure, ())) for c in broken))

    @quietly
    def after(self, edit: BoardEdit) -> Board:
        """The board after an edit. Raises `Refused`."""
        if edit.what in ("swap", "mend", "wall"):
            return replace(self, plan=self._plan_with_wall_moved(edit) if edit.what == "wall" else self._revised(edit))
        plan = self._other_units(edit) if edit.what == "units" else self._judged(self._edited_draft(edit))
        return replace(self, plan=with_changes(self.plan, plan, by_hand=True))

    def _judged(self, draft: Draft) -> JudgedPlan:
        """Gives a draft its doors and furniture and judges it, letting it break the relaxable rules."""
        return finish(self.task, draft, self.task.rules.relaxable)

    def _room_number(self, name: str) -> int:
        ids = [slot.id for slot in self.plan.draft.brief.slots]
        if name not in ids:
            raise Refused(f"The plan has no room `{name}`.")
        return ids.index(name)

    def _edited_draft(self, edit: BoardEdit) -> Draft:
        draft = self.plan.draft
        if edit.what == "lock":
            names = [draft.brief.slots[self._room_number(name)].id for name in edit.rooms]
            return to_refit(_marked(draft, names, locked=edit.on, placed=False))
        if edit.what == "piece":
            _at(draft.furniture, edit.index)
            return with_piece_moved(self.task, self.plan, edit.index, np.array(edit.shift), edit.turns)
        if not draft.brief.walled(*_at(draft.doors, edit.index).rooms):
            raise Refused("These rooms are open to each other.")
        if edit.what == "slide":
            return with_door_slid(self.task, self.plan, edit.index, edit.distance)
        return with_door_changed(self.task, self.plan, edit.index, edit.how)

    def _plan_with_wall_moved(self, edit: BoardEdit) -> JudgedPlan:
        if abs(edit.distance) < FLUSH:
            raise Refused("That is where the wall stands.")
        wall = _at(self.walls, edit.index)
        rooms, doors = with_wall_moved(self.plan.geometry, wall, edit.distance, self.task.rules)
        rooms = _marked(rooms, [rooms.brief.slots[room].id for room in wall.rooms], placed=True)
        before = replace(self.plan, draft=replace(self.plan.draft, doors=doors))
        return with_changes(before, refinished(self.task, before, rooms, self.task.rules.relaxable))

    def _other_units(self, edit: BoardEdit) -> JudgedPlan:
        """The plan with a room's run of units in another place than it has had."""
        room = self._room_number(_at(edit.rooms, 0))
        bare, middle = fixture_edits.without_units(self.plan.draft, room)
        found = self._judged(replace(bare, rejected_runs=(*bare.rejected_runs[-5:], middle)))
        old, new = (fixture_edits.units_in(plan.draft, room) for plan in (self.plan, found))
        if not new or [p.outline for p in old] == [p.outline for p in new]:
            raise Refused("No other kitchen fits this room.")
        chosen = tuple(replace(piece, placed=True) if piece in new else piece for piece in found.draft.furniture)
        return replace(found, draft=replace(found.draft, furniture=chosen))

    def _revised(self, edit: BoardEdit) -> JudgedPlan:
        """The plan after a swap or a mend, which take a quick revision."""
        swap, slots = edit.what == "swap", self.plan.draft.brief.slots
        if locked := [slots[room].name for room in map(self._room_number, edit.rooms) if swap and slots[room].locked]:
            raise Refused(f"{locked[0]} is locked.")
        request = RevisionOptions(swap=edit.rooms) if swap else RevisionOptions(mend=(edit.rule, edit.rooms))
        result = Document("the plan", self.text)
        outcome = revise_plan(self.case, self.task.rules, result, 1, request, Options(1, effort="quick"))
        failing = {check.key for plan in outcome.plans for check in plan.verdict.failed}
        if not outcome.plans or request.mend in failing:
            told = [*(reason.message for reason in outcome.reasons), *outcome.notes[len(self.task.notes) :]]
            raise Refused(" ".join(told) or NO_NEAR_PLAN)
        # The rooms of the board know nothing of where they were.
        found = outcome.plans[0]
        draft = _marked(found.draft, [slot.id for slot in found.draft.brief.slots], earlier=None, optional=False)
        again = self._judged(to_refit(_marked(draft, request.swap, placed=True)))
        return replace(again, before=found.before, changes=found.changes)


def _marked(draft: Draft, ids: Sequence[str], **marks: Any) -> Draft:
    """The draft with some fields set on the slots of some rooms."""
    slots = tuple(replace(slot, **marks) if slot.id in ids else slot for slot in draft.brief.slots)
    return replace(draft, brief=replace(draft.brief, slots=slots))


def _at(things: Sequence[Thing], index: int) -> Thing:
    """The wall, door or piece that an edit names. Raises `Refused` if it is gone."""
    if index >= len(things):
        raise Refused("The plan has changed, and no longer has that.")
    return things[index]
