"""Says what a revision has moved, and what that gained and cost."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from cloison.assess.faults import piece_name
from cloison.base.phrases import Figure, amount, as_sentence, listed, phrase
from cloison.flows.revise.carry_over import unchanged
from cloison.model.draft import Draft
from cloison.model.verdict import Check
from cloison.results.outcome import JudgedPlan

BEFORE = phrase("Before")
ELSEWHERE, NOTICEABLE = 0.5, 1.0
"""A room that keeps less than this share of its floor has moved. A criterion must change by this many points."""


def with_changes(before: JudgedPlan, after: JudgedPlan, by_hand: bool = False) -> JudgedPlan:
    """What she has moved `by_hand` of her own doors and furniture is no news."""
    handwork = () if by_hand else _handwork(before.draft, after.draft)
    said = [*_rooms(before.draft, after.draft), *handwork, *_lost(before.draft, after.draft), *_balance(before, after)]
    return replace(
        after, before=before.draft, changes=tuple(said or [phrase("Nothing had to change.")] * (not by_hand))
    )


def _rooms(before: Draft, after: Draft) -> Iterator[str]:
    same, was = unchanged(before, after), {slot.id: n for n, slot in enumerate(before.brief.slots)}
    for slot, shape, level in zip(after.brief.slots, after.shapes, after.levels, strict=True):
        area = amount(shape.area, "m²")
        if slot.id not in was:
            yield phrase("{0} is new, with {1}.", slot.name, area)
        elif slot.id not in same:
            old = before.shapes[was[slot.id]]
            stays = before.levels[was[slot.id]] == level and old.intersection(shape).area > ELSEWHERE * min(
                old.area, shape.area
            )
            if not stays:
                yield phrase("{0} has moved, and has {1}.", slot.name, area)
            elif abs(old.area - shape.area) < 0.05:
                yield phrase("{0} has another shape.", slot.name)
            else:
                yield phrase("{0} goes from {1} to {2}.", slot.name, amount(old.area, "m²"), area)
    now = {slot.id for slot in after.brief.slots}
    yield from (phrase("{0} is gone.", slot.name) for slot in before.brief.slots if slot.id not in now)


def _handwork(before: Draft, after: Draft) -> Iterator[str]:
    """What she placed herself is never moved in silence."""
    names = [slot.name for slot in before.brief.slots]
    for piece in (piece for piece in before.furniture if piece.placed):
        if not any(
            other.placed and other.kind == piece.kind and other.outline.equals_exact(piece.outline, 1e-3)
            for other in after.furniture
        ):
            yield phrase("The {0} that you placed in {1} could not stay.", piece_name(piece.kind), names[piece.room])
    for door in (door for door in before.doors if door.placed):
        if not any(other.placed and other.span == door.span for other in after.doors):
            yield phrase(
                "The door that you placed between {0} and {1} could not stay.", *(names[room] for room in door.rooms)
            )


def _lost(before: Draft, after: Draft) -> Iterator[str]:
    """Furniture that the plan had, and for which it no longer has a place."""
    was, now = (Counter(piece.kind for piece in draft.furniture) for draft in (before, after))
    if lost := [piece_name(kind) for kind in was - now]:
        yield phrase("There is less furniture: {0}.", listed(lost))


def _balance(before: JudgedPlan, after: JudgedPlan) -> Iterator[str]:
    def failing(plan: JudgedPlan) -> dict[tuple[str, tuple[str, ...]], Check]:
        return {(check.rule, check.rooms): check for check in plan.verdict.checks if check.status == "fail"}

    old, new, marks = failing(before), failing(after), before.verdict.criteria
    mended, broken = (
        dict.fromkeys(as_sentence(check.fault) for key, check in own.items() if key not in other)
        for own, other in ((old, new), (new, old))
    )
    yield from (phrase("Mended: {0}", fault) for fault in mended)
    yield from (phrase("At a cost: {0}", fault) for fault in broken)
    shifts = {name: mark - marks[name] for name, mark in after.verdict.criteria.items()}
    if told := [
        phrase("{0} {1}", phrase(name), Figure(f"{shift:+.0f}".replace("-", "−")))
        for name, shift in shifts.items()
        if abs(shift) >= NOTICEABLE
    ]:
        scores = (Figure(f"{plan.verdict.score:.1f}") for plan in (before, after))
        yield phrase("The score goes from {0} to {1}: {2}.", *scores, listed(told))
