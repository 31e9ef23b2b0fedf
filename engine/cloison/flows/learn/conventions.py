"""What no rule can steer, and so is set: how doors hang, which rooms are open, and how much floor halls may take."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import dist
from typing import Any

import numpy as np

from cloison.base.tolerances import ABUTTING
from cloison.flows.learn.questions import known_habits
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.model.draft import Draft, DraftDoor

FEWEST, MOSTLY = 5, 0.8
_WAYS = {
    "door": ("inward", "have a hinged door"),
    "sliding": ("sliding", "have a sliding door"),
    "opening": ("opening", "have a doorway with no leaf"),
}
Drawn = Sequence[tuple[Task, Draft]]


@dataclass(frozen=True)
class Convention:
    path: tuple[str, ...]
    """The path of its key in a rule file."""
    value: Any
    evidence: str


def find_conventions(rules: RuleSet, drawn: Drawn) -> list[Convention]:
    finders = (_hall_share_convention, _openness_conventions, _door_conventions)
    return [convention for find in finders for convention in find(rules, drawn)] if len(drawn) >= FEWEST else []


def _hall_share_convention(rules: RuleSet, drawn: Drawn) -> Iterator[Convention]:
    shares = [
        sum(shape.area for slot, shape in zip(draft.brief.slots, draft.shapes, strict=True) if not slot.brief)
        / task.envelope.area
        for task, draft in drawn
    ]
    usual = min(int(np.ceil(100 * np.quantile(shares, 0.75))), 50)
    if abs(usual - 100 * rules["circulation_share"]) >= 2:
        kept = sum(100 * share <= usual for share in shares)
        said = f"Halls take up to {usual}% of the floor: {kept} of {len(shares)}"
        yield Convention(("parameters", "circulation_share"), f"{usual}%", said)


def _openness_conventions(rules: RuleSet, drawn: Drawn) -> Iterator[Convention]:
    """Yields the types of room that the office always opens or closes, or does so against its briefs.

    A brief says this itself, so nothing less is worth setting.
    """
    for kind, partners in known_habits().open_to.items():
        if kind not in rules.types:
            continue
        found = [
            (slot.type != kind or _is_open(task, draft, room, partners), slot.type != kind or bool(slot.open_to))
            for task, draft in drawn
            for room, slot in enumerate(draft.brief.slots)
            if kind in (slot.type, *slot.holds)
        ]
        for opened in (True, False):
            kept = sum(is_open == opened for is_open, _ in found)
            overruled = sum(is_open == opened != asked for is_open, asked in found)
            value = list(partners[:1]) if opened else []
            plain = kept == len(found) >= 2 * FEWEST or (overruled >= 2 and kept >= MOSTLY * len(found))
            if plain and rules.types[kind].open_to != tuple(value):
                said = f"The {rules.types[kind].label.lower()} is {'open' if opened else 'closed'}"
                yield Convention(("types", kind, "open_to"), value, f"{said}: {kept} of {len(found)}")


def _is_open(task: Task, draft: Draft, room: int, partners: Sequence[str]) -> bool:
    """Whether a room has a wide opening to one of the `partners`. In a plan with no doors, its brief decides."""
    if not draft.doors:
        return bool(draft.brief.slots[room].open_to)
    least = task.rules.details["open_side"] - ABUTTING
    wide = (door for door in draft.doors if door.kind == "opening" and room in door.rooms and dist(*door.span) >= least)
    return any({*partners} & {*task.rules.types[draft.brief.slots[sum(door.rooms) - room].type].kinds} for door in wide)


def _door_conventions(rules: RuleSet, drawn: Drawn) -> Iterator[Convention]:
    by_type: dict[str, list[DraftDoor]] = defaultdict(list)
    for task, draft in drawn:
        own = replace(task, brief=draft.brief)
        for door in (door for door in draft.doors if draft.brief.walled(*door.rooms)):
            by_type[own.door_type(own.served(*door.rooms)).name].append(door)
    for name, doors in by_type.items():
        ((way, count),), kind = Counter(door.kind for door in doors).most_common(1), rules.types[name]
        usual = kind.doors[0] if kind.doors[0] in _WAYS else "door"
        if way != usual and count >= max(FEWEST, MOSTLY * len(doors)) and (way != "opening" or kind.circulating):
            said = f"Rooms of the type {name} {_WAYS[way][1]}: {count} of {len(doors)}"
            yield Convention(("types", name, "doors"), [_WAYS[way][0]], said)
            if usual == "opening":
                width = round(100 * float(np.median([dist(*door.span) for door in doors if door.kind == way])))
                said = f"Half of those are {width} cm or wider"
                yield Convention(("types", name, "figures"), {"door_width": f"{width} cm"}, said)
