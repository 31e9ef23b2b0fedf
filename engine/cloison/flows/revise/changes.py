"""Says what a revision has moved, and what that gained and cost."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from cloison.assess.faults import piece_name
from cloison.base.phrases import Figure, amount, as_sentence, listed, phrase
from cloison.base.tolerances import FLUSH
from cloison.flows.revise.carry_over import unchanged_rooms
from cloison.model.draft import Draft
from cloison.results.outcome import JudgedPlan

BEFORE = phrase("Before")
ELSEWHERE, NOTICEABLE = 0.5, 1.0
"""A room that keeps less than this share of its floor has moved. A criterion must change by this many points."""


def with_changes(before: JudgedPlan, after: JudgedPlan, by_hand: bool = False) -> JudgedPlan:
    """The later plan, with sentences on what changed. Doors and furniture moved `by_hand` are no news."""
    handwork = () if by_hand else _lost_handwork(before.draft, after.draft)
    said = [*_rooms(before.draft, after.draft), *handwork, *_lost(before.draft, after.draft), *_balance(before, after)]
    changes = said if said or by_hand else [phrase("Nothing had to change.")]
    return replace(after, before=before.draft, changes=tuple(changes))


def _rooms(before: Draft, after: Draft) -> Iterator[str]:
    """Says which rooms are new, moved, resized or gone."""
    same, was = unchanged_rooms(before, after), {slot.id: n for n, slot in enumerate(before.brief.slots)}
    for slot, shape, level in zip(after.brief.slots, after.shapes, after.levels, strict=True):
        area = amount(shape.area, "m²")
        if slot.id not in was:
            yield phrase("{0} is new, with {1}.", slot.name, area)
        elif slot.id not in same:
            old = before.shapes[was[slot.id]]
            common = old.intersection(shape).area
            if before.levels[was[slot.id]] != level or common <= ELSEWHERE * min(old.area, shape.area):
                yield phrase("{0} has moved, and has {1}.", slot.name, area)
            elif abs(old.area - shape.area) < 0.05:
                yield phrase("{0} has another shape.", slot.name)
            else:
                yield phrase("{0} goes from {1} to {2}.", slot.name, amount(old.area, "m²"), area)
    now = {slot.id for slot in after.brief.slots}
    yield from (phrase("{0} is gone.", slot.name) for slot in before.brief.slots if slot.id not in now)


def _lost_handwork(before: Draft, after: Draft) -> Iterator[str]:
    """Says which doors and pieces that were placed by hand could not stay."""
    names = [slot.name for slot in before.brief.slots]
    for piece in (piece for piece in before.furniture if piece.placed):
        like = (other for other in after.furniture if other.placed and other.kind == piece.kind)
        if not any(other.outline.equals_exact(piece.outline, FLUSH) for other in like):
            yield phrase("The {0} that you placed in {1} could not stay.", piece_name(piece.kind), names[piece.room])
    for door in (door for door in before.doors if door.placed):
        if not any(other.placed and other.span == door.span for other in after.doors):
            between = (names[room] for room in door.rooms)
            yield phrase("The door that you placed between {0} and {1} could not stay.", *between)


def _lost(before: Draft, after: Draft) -> Iterator[str]:
    """Says what furniture the plan had, and no longer has a place for."""
    was, now = (Counter(piece.kind for piece in draft.furniture) for draft in (before, after))
    if lost := [piece_name(kind) for kind in was - now]:
        yield phrase("There is less furniture: {0}.", listed(lost))


def _balance(before: JudgedPlan, after: JudgedPlan) -> Iterator[str]:
    """Says which faults were mended or made, and how the score has moved."""
    old, new = ({check.key: check.fault for check in plan.verdict.failed} for plan in (before, after))
    mended = dict.fromkeys(as_sentence(fault) for key, fault in old.items() if key not in new)
    broken = dict.fromkeys(as_sentence(fault) for key, fault in new.items() if key not in old)
    yield from (phrase("Mended: {0}", fault) for fault in mended)
    yield from (phrase("At a cost: {0}", fault) for fault in broken)
    shifts = {name: mark - before.verdict.criteria[name] for name, mark in after.verdict.criteria.items()}
    signed = {name: f"{shift:+.0f}".replace("-", "−") for name, shift in shifts.items() if abs(shift) >= NOTICEABLE}
    if told := [phrase("{0} {1}", phrase(name), Figure(shift)) for name, shift in signed.items()]:
        scores = (Figure(f"{plan.verdict.score:.1f}") for plan in (before, after))
        yield phrase("The score goes from {0} to {1}: {2}.", *scores, listed(told))
