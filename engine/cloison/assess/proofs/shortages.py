"""Proves that the envelope has too little of something, by adding up what the `must` rules need of it."""

import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache

from cloison.assess.faults import no_place, room_name
from cloison.assess.proofs import supplies
from cloison.assess.proofs.bounds import Bound, Bounds
from cloison.assess.proofs.supplies import WindowKind, absence_of, diagonal, frontage, window_kind
from cloison.base.phrases import amount, as_sentence, joined, listed, phrase
from cloison.base.tolerances import ABUTTING, COMPARISON, FAR, FLUSH, WINDOW_SHARE
from cloison.language.compile.clauses import Clause
from cloison.language.compile.terms import Body, Measure
from cloison.language.sentences import structure_name
from cloison.language.task import Task
from cloison.model.envelope import Storey

_BRIEF, _ENVELOPE = phrase("change the brief"), phrase("change the brief or the envelope")


@dataclass(frozen=True)
class Shortage:
    clauses: tuple[Clause, ...]
    sentence: str
    mend: str


@dataclass(frozen=True)
class _FlatPart:
    """The whole flat, or one of several levels."""

    storeys: tuple[Storey, ...]
    level: int | None

    @property
    def name(self) -> str:
        return phrase("this flat") if self.level is None else phrase("level {0}", self.level)


def find_shortage(task: Task) -> Shortage | None:
    """The first thing that the flat, or one level, has too little of for its rules (floor, windows...), or None."""
    finder, storeys = _ShortageFinder(task), task.envelope.storeys
    parts = [_FlatPart(storeys, None), *(_FlatPart((storey,), storey.level) for storey in storeys if len(storeys) > 1)]
    return next((found for part in parts for found in finder.shortages(part)), None)


class _ShortageFinder:
    """Compares what the `must` rules need with what a part of the flat has, for one thing at a time."""

    def __init__(self, task: Task) -> None:
        self.task, self.bounds = task, Bounds(task)
        self.circle = cache(_largest_by_level(task, supplies.widest_circle))
        self.square = cache(_largest_by_level(task, supplies.widest_square))
        self.levels: dict[int, tuple[float, tuple[Clause, ...]]] = {}
        """The level that a room is held to, and by what."""
        levels = [storey.level for storey in task.envelope.storeys]
        for room in range(len(task.brief.slots)):
            ends = [side.get(Measure("level", ((room,),))) for side in (self.bounds.least, self.bounds.most)]
            low, high = (end.value if end else far for end, far in zip(ends, (-math.inf, math.inf), strict=True))
            if len(left := [level for level in levels if low - COMPARISON <= level <= high + COMPARISON]) == 1:
                self.levels[room] = left[0], tuple(clause for end in ends if end for clause in end.clauses)

    def shortages(self, part: _FlatPart) -> Iterator[Shortage]:
        """All that a part is short of, in the order in which it is best told."""
        first = self.lack_of_windows, self.lack_of_front_door, self.oversized_furniture, self.lack_of_width
        for check in (*first, self.lack_of_floor, self.lack_of_frontage, self.lack_of_glass):
            yield from check(part)

    def lack_of_windows(self, part: _FlatPart) -> Iterator[Shortage]:
        needs = self.bounds.needs("windows", "glazing", "daylight", "contact", "faces", "outdoor_area")
        needs += [b for b in self.bounds.most.values() if b.measure.name == "window_gap" and b.value < FAR - 1]
        kinds = [(n, kind) for n in self._needs_in(part, needs) if (kind := window_kind(self.task, n.measure, n.value))]
        here = {(storey.level, window) for storey in part.storeys for window in storey.windows}
        for kind in sorted({kind.name: kind for _, kind in kinds}.values(), key=lambda kind: -len(kind.windows)):
            if not kind.windows:
                own = [need for need, other in kinds if other.name == kind.name]
                who = [room_name(self.task, need.measure.bodies[0][0]) for need in own]
                said = phrase("{0} needs one" if len({*who}) == 1 else "{0} need one", listed(who))
                yield self._shortage(part, own, joined("{0} {1}", (kind.absence, as_sentence(said))), _ENVELOPE)
                continue
            suited = [need for need, other in kinds if other.windows and other.windows & here <= kind.windows]
            yield from self._too_few_windows(part, suited, kind, [w.line.length for _, w in kind.windows & here])

    def _too_few_windows(
        self, part: _FlatPart, needs: list[Bound], kind: WindowKind, lengths: list[float]
    ) -> Iterator[Shortage]:
        spaces = self._grouped_by_space(needs)
        counts = {
            space: max(math.ceil(n.value - COMPARISON) if n.measure.name == "windows" else 1 for n in own)
            for space, own in spaces.items()
        }
        stretch = min((max(map(_stretch, own)) for own in spaces.values()), default=1.0)
        cuts = [self._uncut(space, "window", stretch) for space in spaces]
        whole = [cut for cut in cuts if cut] if all(cuts) else []
        longest = min((cut.measure.options[1] for cut in whole), default=0.0)
        # What a room needs of a long window is less by what it may cut off the short ones.
        stretch -= max((cut.value for cut in whole), default=0.0)
        long = [length for length in lengths if length > longest]
        served = len(lengths) - len(long) + sum(length < WINDOW_SHARE for length in long)
        served += math.floor((sum(long) + ABUTTING) / stretch)
        if (wanted := sum(counts.values())) <= max(served, len(lengths)):
            return
        if wanted > len(spaces):
            said = phrase("the rooms need {0} windows, and {1} has {2}", wanted, part.name, len(lengths))
        elif wanted == 1:
            said = phrase("{0} needs {1}, and {2} has none", self._who(needs), kind.name, part.name)
        elif not lengths:
            said = phrase("{0} rooms need {1}, and {2} has none", wanted, kind.name, part.name)
        else:
            said = phrase("{0} rooms need {1}, and {2} has {3}", wanted, kind.name, part.name, len(lengths))
        if served > len(lengths):
            said = phrase("{0}, enough for {1}", said, served)
        mend = phrase("ask for fewer rooms, open some to each other, or add a window")
        # One need of each room makes the shortage, unless the others are what keeps it from sharing a long window.
        if not long and wanted == len(spaces):
            needs = [max(own, key=lambda n: (n.measure.name == "contact", _stretch(n))) for own in spaces.values()]
        yield self._shortage(part, [*needs, *whole], as_sentence(said), mend)

    def lack_of_front_door(self, part: _FlatPart) -> Iterator[Shortage]:
        needs = [b for b in self.bounds.needs("contact") if b.measure.options[0] == "entrance_door"]
        needs = [need for need in self._needs_in(part, needs) if len(need.measure.bodies[0]) == 1]
        door = max((storey.entrance.length for storey in part.storeys if storey.entrance), default=0.0)
        cuts = [self._uncut(need.measure.bodies[0], "entrance_door", need.value) for need in needs]
        whole = [cut for cut in cuts if cut and cut.measure.options[1] >= door]
        if len(whole) == len(needs) > 1:
            said = phrase("{0} rooms need the front door, and it opens on only one", len(needs))
            yield self._shortage(part, [*needs, *whole], as_sentence(said), _BRIEF)

    def oversized_furniture(self, part: _FlatPart) -> Iterator[Shortage]:
        needs = [b for b in self.bounds.most.values() if b.measure.name == "missing_furniture" and b.value < 0.5]
        for need in self._needs_in(part, needs):
            room = need.measure.bodies[0][0]
            for item in (item for item in self.task.furniture_items(room)[0] if not item.run):
                sizes = self.task.sizes(item, room)
                if sizes and not any(self._could_stand(part, size.width, size.depth) for size in sizes):
                    said = no_place(self.task, room, item.name)
                    why = phrase("It is larger than any free floor of {0}.", part.name)
                    mend = phrase("give that furniture a smaller size in the catalog")
                    yield self._shortage(part, [need], joined("{0} {1}", (as_sentence(said), why)), mend)

    def _could_stand(self, part: _FlatPart, *sides: float) -> bool:
        """Whether a rectangle of these sides is within the widest circle and the diagonal of a part of the flat."""
        return min(sides) <= self.circle(part.level) and max(sides) <= diagonal(part.storeys)

    def lack_of_width(self, part: _FlatPart) -> Iterator[Shortage]:
        needs = self._needs_in(part, self.bounds.needs("width", "net_width", "fits", "circle", "clear_circle"))
        for need in sorted(needs, key=lambda need: -_least_width(need)):
            widest = (self.circle if "circle" in need.measure.name else self.square)(part.level)
            if _least_width(need) > widest:
                sizes = amount(_least_width(need), "m"), part.name, amount(widest - FLUSH, "m")
                said = phrase("{0} must be {1} wide, and {2} is nowhere wider than {3}", self._who([need]), *sizes)
                if any(storey.walls for storey in part.storeys):
                    said = phrase("{0} between its walls, posts and ducts", said)
                yield self._shortage(part, [need], as_sentence(said), _ENVELOPE)
            elif need.measure.name == "fits" and max(need.measure.options) > diagonal(part.storeys):
                sizes = amount(max(need.measure.options), "m"), part.name, amount(diagonal(part.storeys), "m")
                said = phrase("{0} must be {1} long, and {2} is nowhere longer than {3}", self._who([need]), *sizes)
                yield self._shortage(part, [need], as_sentence(said), _ENVELOPE)

    def lack_of_floor(self, part: _FlatPart) -> Iterator[Shortage]:
        needs = self.bounds.needs("area", "net_area", "width", "net_width", "fits", "circle", "clear_circle")
        supply = sum(storey.floor.area for storey in part.storeys)
        mend = phrase("ask for fewer or smaller rooms")
        yield from self._sum(part, needs, supply, "m²", phrase("floor"), mend)

    def lack_of_frontage(self, part: _FlatPart) -> Iterator[Shortage]:
        for structure in self.task.rules.structures:
            if not (needs := [b for b in self.bounds.needs("contact") if b.measure.options[0] == structure]):
                continue
            if supply := frontage(part.storeys, structure):
                yield from self._sum(part, needs, supply, "m", structure_name(structure), _ENVELOPE)
            elif own := self._needs_in(part, needs):
                names = self._who(own), structure_name(structure), part.name
                said = phrase("{0} must touch a {1}, and {2} has none", *names)
                there = self.task.envelope.structures(structure)
                yield self._shortage(part, own, as_sentence(said) if there else absence_of(structure), _ENVELOPE)

    def lack_of_glass(self, part: _FlatPart) -> Iterator[Shortage]:
        supply = sum(w.line.length * self.task.rules.window_height(w) for s in part.storeys for w in s.windows)
        yield from self._sum(part, self.bounds.needs("glazing"), supply, "m²", phrase("glass"), _ENVELOPE)

    def _sum(
        self, part: _FlatPart, needs: Iterable[Bound], supply: float, unit: str, what: str, mend: str
    ) -> Iterator[Shortage]:
        """Yields a shortage if needs exceed a supply. Open rooms need the more of their own and their joint needs."""
        counted: list[Bound] = []
        for own in self._grouped_by_space(self._needs_in(part, needs)).values():
            largest = {need.measure.bodies[0]: need for need in sorted(own, key=_taken)}
            choices = [[need for body, need in largest.items() if (len(body) == 1) == alone] for alone in (True, False)]
            counted += max(choices, key=lambda choice: sum(map(_taken, choice)))
        if (total := sum(map(_taken, counted))) > supply + ABUTTING * len(counted):
            figures = amount(total, unit), what, part.name, amount(supply, unit)
            if len(counted) == 1:
                said = phrase("{0} needs at least {1} of {2}, and {3} has {4}", self._who(counted), *figures)
            else:
                said = phrase("{0} rooms need at least {1} of {2}, and {3} has {4}", len(counted), *figures)
            yield self._shortage(part, counted, as_sentence(said), mend)

    def _uncut(self, body: Body, structure: str, need: float) -> Bound | None:
        """The rule by which a room that has so much of a window or a door has most of one."""
        cuts = (b for b in self.bounds.most.values() if b.measure.name == "cut_off" and b.measure.bodies[0] == body)
        fit = [cut for cut in cuts if cut.measure.options[0] == structure and cut.value + ABUTTING < need]
        return max(fit, key=lambda cut: cut.measure.options[1], default=None)

    def _grouped_by_space(self, needs: Iterable[Bound]) -> dict[Body, list[Bound]]:
        spaces = defaultdict(list)
        for need in needs:
            spaces[self.task.brief.space(need.measure.bodies[0][0])].append(need)
        return spaces

    def _needs_in(self, part: _FlatPart, needs: Iterable[Bound]) -> list[Bound]:
        """The needs that fall on a part of the flat: all of them, or for a level those of the rooms held to it."""

        def is_held_to_level(need: Bound) -> bool:
            return all(room in self.levels and self.levels[room][0] == part.level for room in need.measure.bodies[0])

        return [need for need in needs if part.level is None or is_held_to_level(need)]

    def _who(self, needs: Sequence[Bound]) -> str:
        """The names of the rooms that have some needs, as a list in a sentence."""
        return listed(room_name(self.task, need.measure.bodies[0][0]) for need in needs)

    def _shortage(self, part: _FlatPart, needs: Sequence[Bound], sentence: str, mend: str) -> Shortage:
        """A shortage with the clauses behind some needs, and on one level those that hold the rooms there."""
        clauses = [clause for need in needs for clause in need.clauses]
        if part.level is not None:
            clauses += [c for need in needs for room in need.measure.bodies[0] for c in self.levels[room][1]]
            mend = phrase("let a room go to another level")
        return Shortage(tuple(clauses), sentence, mend)


def _largest_by_level(task: Task, size: Callable[[Storey], float]) -> Callable[[int | None], float]:
    """A function that gives a level's `size`, or for None the largest of any storey."""
    return lambda level: max(size(storey) for storey in task.envelope.storeys if level in (None, storey.level))


def _least_width(need: Bound) -> float:
    return float(min(need.measure.options)) if need.measure.name == "fits" else need.value


def _taken(need: Bound) -> float:
    """How much floor, frontage or glass a need takes at least."""
    name = need.measure.name
    if name == "fits":
        return float(math.prod(need.measure.options))
    if "circle" in name:
        return need.value**2 * (math.pi / 4)
    return need.value**2 if "width" in name else need.value


def _stretch(need: Bound) -> float:
    """The least length of window that a need takes."""
    return need.value if need.measure.name == "contact" else FLUSH if need.measure.name == "glazing" else WINDOW_SHARE
