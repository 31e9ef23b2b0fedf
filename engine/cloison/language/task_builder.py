"""Reads a case's brief with a rule set's room types."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count

import numpy as np
from shapely import Point

from cloison.base.errors import InputError, Problem, suggestion
from cloison.base.geometry import XY
from cloison.base.phrases import Figure, listed, phrase
from cloison.base.units import IMPERIAL, METRES
from cloison.language.brief_words import understood
from cloison.language.compile.terms import divide
from cloison.language.ruleset import RoomType, RuleSet
from cloison.language.task import Task
from cloison.model.brief import Brief, Slot
from cloison.model.case import BriefLine, Case, Locate, place_in
from cloison.model.envelope import SIDES, STRUCTURES, Envelope
from cloison.model.envelope_cleanup import clean

MOST_SLOTS = 60
WORTH_A_NOTE = 0.005
SCALED_NOTE = "The brief asks for {0} {1} m² with its halls and the floor has {2} m², so its areas are scaled to {3}%."


def task_of(case: Case, rules: RuleSet) -> Task:
    """Reads a case under a rule set. Raises `InputError` with the faults of its envelope and its brief together."""
    case, unread = understood(case, rules)
    of_brief = [*brief_problems(case.rooms, rules, lambda path: place_in(case, *path))]
    try:
        envelope = clean(case)
    except InputError as error:
        raise InputError(*error.problems, *unread, *of_brief) from None
    if problems := [*unread, *_unknown_sides(envelope, rules), *of_brief, *_pins_off_the_floor(case, envelope)]:
        raise InputError(*problems)
    storeys = (replace(storey, widest_leaf=rules.details["widest_front_leaf"]) for storey in envelope.storeys)
    return Task(replace(envelope, storeys=tuple(storeys)), _read_brief(case, envelope, rules), rules)


def _read_brief(case: Case, envelope: Envelope, rules: RuleSet) -> Brief:
    """One slot for each room asked for, scaled to the floor, then the halls that may be added."""
    unit = METRES["ft"] ** 2 if case.units in IMPERIAL else 1.0
    lines = [line for line in case.rooms for _ in range(line.count)]
    expected = rules["circulation_share"] * envelope.area
    given = case.circulation
    circulation = (given[0] * unit, given[1] * unit) if given else (expected / 2, expected)
    least, most = (sum(line.area[end] for line in lines) * unit + circulation[end] for end in (0, 1))
    shrink, stretch = min(1.0, divide(envelope.area, least)), max(1.0, divide(envelope.area, most))
    open_to = partners(lines, rules)
    slots = []
    for index, line in enumerate(lines):
        kind = rules.types[line.type]
        low, high = (area * unit for area in line.area)
        level = None if line.level is None else int(line.level)
        slots.append(
            Slot(
                "", kind.name, line.name or "", (index,), (low, high), (low * shrink, high * stretch),
                (*kind.holds, *line.holds), open_to[index], level, _pinned_point(case, line, envelope),
                circulating=kind.circulating or (kind.circulating_when_open and bool(open_to[index])),
                flows_into=rules.types_among(kind.flows_into),
            )
        )  # fmt: skip
    for kind in sorted(rules.types.values(), key=lambda kind: not kind.circulating):
        slots += [added_slot(kind, rules)] * _most_rooms_to_add(kind, slots, envelope, rules.details["rooms_per_hall"])
    if len(slots) > MOST_SLOTS:
        cause = f"with the rooms that {rules.name} may add, this brief has {len(slots)}"
        mend = f"The most is {MOST_SLOTS}: give fewer types `added`."
        raise InputError(Problem(place_in(case, "rooms"), cause, mend))
    rooms, notes = named(slots, rules), []
    if guesses := [_guessed_room_label(room, rules) for room, line in zip(rooms, lines, strict=False) if line.guessed]:
        said = "The types of these rooms are guesses: {0}. Check each, and remove its `guessed`."
        notes.append(phrase(said, listed(guesses)))
    if open_to != partners(lines, rules, by_the_brief_alone=True):
        note = phrase("The rule set {0} decides which rooms are open to each other, in place of the brief.", rules.name)
        notes.append(note)
    for factor, total, word in ((shrink, least, phrase("at least")), (stretch, most, phrase("at most"))):
        if abs(factor - 1) > WORTH_A_NOTE:
            areas = Figure(f"{total:.1f}"), Figure(f"{envelope.area:.1f}")
            notes.append(phrase(SCALED_NOTE, word, *areas, f"{100 * factor:.0f}"))
    return Brief(rooms, circulation, tuple(notes))


def _guessed_room_label(room: Slot, rules: RuleSet) -> str:
    """A room's name, followed by its type in brackets unless the name starts with it."""
    label = rules.types[room.type].label.lower()
    return room.name if room.name.lower().startswith(label) else phrase("{0} ({1})", room.name, phrase(label))


def added_slot(kind: RoomType, rules: RuleSet) -> Slot:
    """An optional room that the generator may add, such as a hall, still without id or name."""
    flows_into = rules.types_among(kind.flows_into)
    return Slot("", kind.name, "", optional=True, circulating=kind.circulating, flows_into=flows_into)


def named(slots: list[Slot], rules: RuleSet) -> tuple[Slot, ...]:
    """The slots with ids such as `type-2`, and a name for each that the brief leaves without one."""
    totals, seen, result = Counter(slot.type for slot in slots), Counter[str](), []
    # A room of an earlier plan keeps both, and a new one takes neither of them.
    old = [slot for slot in slots if slot.earlier and slot.id]
    ids, names = {slot.id for slot in old}, {slot.name for slot in old if slot.brief}
    for slot in slots:
        if slot.earlier and slot.id:
            result.append(slot)
            continue
        # It is numbered as in the brief, if that is free.
        for number in count(max(seen[slot.type], sum(other.type == slot.type for other in result)) + 1):
            label = phrase(rules.types[slot.type].label)
            label = phrase("{0} {1}", label, number) if totals[slot.type] > 1 and slot.brief else label
            if f"{slot.type}-{number}" not in ids and (label not in names or totals[slot.type] == 1 or not slot.brief):
                break
        seen[slot.type] = number
        name = slot.name if slot.is_named or (slot.name and not old) else label
        result.append(replace(slot, id=f"{slot.type}-{number}", name=name))
    return tuple(result)


def _most_rooms_to_add(kind: RoomType, slots: list[Slot], envelope: Envelope, rooms_per_hall: float) -> int:
    asked = [slot for slot in slots if slot.brief]
    if kind.added == "at_entrance":
        return int(not any(slot.type == kind.name for slot in asked))
    if kind.added and not kind.circulating:
        return min(3, 1 + int(len(asked) / (2 * rooms_per_hall)) + (len(envelope.storeys) > 1))
    return min(12, len(envelope.storeys) + int(len(asked) / rooms_per_hall)) if kind.added else 0


def partners(lines: list[BriefLine], rules: RuleSet, by_the_brief_alone: bool = False) -> list[tuple[int, ...]]:
    """For each room, those that it is open to. Where several would do, the one with the fewest partners is taken."""
    types = [rules.types[line.type] for line in lines]
    fixed = [None if by_the_brief_alone else kind.open_to for kind in types]
    found: list[set[int]] = [set() for _ in lines]
    for index, line in enumerate(lines):
        kinds = {*types[index].kinds}
        willing = [i for i, only in enumerate(fixed) if i != index and (only is None or {*only} & kinds)]
        for wanted in line.open_to if fixed[index] is None else fixed[index] or ():
            others = [other for other in willing if wanted in types[other].kinds]
            if others and not found[index] & set(others):
                chosen = min(others, key=lambda i: (line.type not in lines[i].open_to, len(found[i])))
                found[index].add(chosen)
                found[chosen].add(index)
    return [tuple(sorted(own)) for own in found]


def _pinned_point(case: Case, line: BriefLine, envelope: Envelope) -> XY | None:
    """The point that a line of the brief pins its room `at`, in the envelope's frame, or None."""
    if line.at is None:
        return None
    x, y = envelope.frame.inward(np.array(line.at) * METRES[case.units])
    return float(x), float(y)


def brief_problems(rooms: Sequence[BriefLine], rules: RuleSet, locate: Locate) -> Iterator[Problem]:
    """A problem for each `open_to` that names no other room of the brief."""
    for index, line in enumerate(rooms):
        others = [other.type for other in rooms if other is not line or other.count > 1]
        for position, name in enumerate(line.open_to):
            if not any(other not in rules.types or name in rules.types[other].kinds for other in others):
                place = locate(("rooms", index, "open_to", position))
                yield Problem(place, f"the brief has no other `{name}` to open to", "Add one, or remove this.")


def _unknown_sides(envelope: Envelope, rules: RuleSet) -> Iterator[Problem]:
    """A problem for each name that the rules take for a kind of side, and that the case does not have."""
    known = [*STRUCTURES, *SIDES, *(kind for storey in envelope.storeys for kind, _ in storey.sides)]
    for name, place in rules.supposed.items():
        if not envelope.structures(name):
            mend = f"{suggestion(name, known)} For a kind of `sides` that only some cases have, add `sides: [{name}]`."
            yield Problem(place, f"unknown structure `{name}`: the case has no such `sides`", mend)


def _pins_off_the_floor(case: Case, envelope: Envelope) -> Iterator[Problem]:
    """Yields a problem for each room whose `at` point is on no floor that the room may use."""
    for index, line in enumerate(case.rooms):
        floors = [storey.floor for storey in envelope.storeys if line.level in (None, storey.level)]
        if (pin := _pinned_point(case, line, envelope)) and not any(floor.intersects(Point(pin)) for floor in floors):
            mend = "Move it inside the outline, clear of ducts, walls, voids and stairs."
            yield Problem(place_in(case, "rooms", index, "at"), "this point is not on the floor", mend)
