"""Joins stretches into runs: straight, round corners and shafts, or in two rows."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from cloison.base.geometry import left_of
from cloison.base.tolerances import ABUTTING, NOISE, OPPOSITE_ROWS, RUN_SKEW
from cloison.fitout.kitchens.stretches import RunStretch

LEGS = 4
STEP, TURN, ACROSS = range(3)


class Leg(NamedTuple):
    stretch: int
    start: float
    end: float
    blind_start: float = 0.0
    blind_end: float = 0.0
    """How much of each end lies in a corner, behind the next leg."""
    link: int = ACROSS
    """How it follows the leg before it."""
    gap: float = 0.0


Path = tuple[Leg, ...]


@dataclass(frozen=True)
class Shaper:
    stretches: Sequence[RunStretch]
    depth: float
    aisle: float
    details: Mapping[str, float]

    def paths(self) -> Iterator[Path]:
        """Every way to join stretches into a run, with its legs as long as they can be."""
        numbers = range(len(self.stretches))
        links = [[link for other in numbers if other != own for link in self._links(own, other)] for own in numbers]
        waiting: list[Path] = [(Leg(own, s.start, s.end),) for own, s in enumerate(self.stretches)]
        for path in waiting:
            yield path
            last = path[-1]
            for end, blind, leg in links[last.stretch] if len(path) < LEGS else ():
                longer = (*path[:-1], last._replace(end=end, blind_end=blind), leg)
                if end - last.start > 0.1 and self._is_usable(longer):
                    waiting.append(longer)

    def shape(self, path: Path) -> tuple[str, float]:
        """The name of a run's shape, and the length that has its back to the room without being meant to."""
        backs = [leg.end - leg.start if self.stretches[leg.stretch].open else 0.0 for leg in path]
        ends = [(backs[0], path[1].link), (backs[-1], path[-1].link)] if len(path) > 1 else []
        length = max((back for back, link in ends if link != STEP), default=0.0)
        # A peninsula or an island is the lesser part of its kitchen.
        meant = min(length, 0.8 * (sum(leg.end - leg.start for leg in path) - sum(backs)))
        if len(path) > 1 and path[1].link == ACROSS:
            return "island" if length else "two_rows", sum(backs) - meant
        bends = sum(leg.link == TURN for leg in path)
        return "peninsula" if length else ("straight", "L", "U")[bends], sum(backs) - meant

    def _is_usable(self, path: Path) -> bool:
        turns = [index for index, leg in enumerate(path) if leg.link == TURN]
        if len(turns) > 2 or (len(path) > 2 and any(leg.link == ACROSS for leg in path[1:])):
            return False
        between = path[turns[0] : turns[-1]] if turns else ()
        free = sum(leg.end - leg.start - leg.blind_start - leg.blind_end for leg in between)
        return len(turns) < 2 or free >= self.aisle

    def _links(self, first: int, second: int) -> Iterator[tuple[float, float, Leg]]:
        """The ways for one stretch to lead to another: where it then ends, how much is blind, and the next leg."""
        s, t, depth = self.stretches[first], self.stretches[second], self.depth
        sine, cosine = float(left_of(s.direction) @ t.direction), float(s.direction @ t.direction)
        if s.line == t.line:
            if second == first + 1 and t.joins and t.start - s.end <= self.details["widest_shaft"]:
                yield s.end, 0.0, Leg(second, t.start, t.end, link=STEP, gap=t.start - s.end)
        elif sine > 0.7:
            on_s = float((s.origin - t.origin) @ left_of(t.direction)) / sine
            on_t, end = t.along(s.point(on_s)), min(s.end, on_s)
            start, blind = max(t.start, on_t), max(end - on_s + depth, 0.0)
            if blind > ABUTTING:
                start = max(start, *(t.along(s.point(along, depth)) for along in (end, end - blind)))
            gap = math.hypot(max(on_s - depth - end, 0), max(start - on_t - depth, 0))
            if gap <= (RUN_SKEW if s.open or t.open else self.details["widest_corner_gap"]) and t.end - start > 0.1:
                yield end, blind, Leg(second, start, t.end, max(on_t + depth - start, 0), 0.0, TURN, gap)
        elif cosine < -OPPOSITE_ROWS:
            low, end = max(s.start, s.along(t.point(t.end))), min(s.end, s.along(t.point(t.start)))
            aisle = float((t.point(t.start) - s.origin) @ left_of(s.direction)) - 2 * depth
            if self.aisle <= aisle <= self.details["widest_aisle"]:
                # An island may leave a way round its end.
                for way in (0.0, self.aisle) if t.open else (0.0,):
                    if end - low - way >= self.details["shortest_row"]:
                        yield end, 0.0, Leg(second, max(t.along(s.point(end)), t.start) + way, t.end)


def cut_to(path: Path, lengths: Sequence[float], details: Mapping[str, float]) -> set[Path]:
    """The path with its two ends shortened to each of the total lengths, the longest of which comes first."""
    first, last, whole = path[0], path[-1], sum(leg.end - leg.start for leg in path)
    found = {path} if lengths[-1] <= whole <= lengths[0] + details["run_fills"] else set()
    head, tail = first.end - first.start, last.end - last.start
    rows = len(path) > 1 and last.link == ACROSS
    row, short, unit = (details[name] for name in ("shortest_row", "shortest_leg", "unit_after_corner"))
    least = (row, row) if rows else (first.blind_end + short, last.blind_start + short)
    for length in (length for length in lengths if length < whole):
        if len(path) == 1:
            steps = max(round((whole - length) / 0.7), 1)
            starts = (first.start + (whole - length) * step / steps for step in range(steps + 1))
            found |= {(first._replace(start=start, end=start + length),) for start in starts}
            continue
        both = length - (whole - head - tail)
        one_unit = first.blind_end + unit, both - last.blind_start - unit
        for x in (head, both - tail, (both + first.blind_end) / 2, *one_unit):
            if min(least[0], head) <= x <= head and min(least[1], tail) - NOISE <= both - x <= tail + NOISE:
                ends = first._replace(start=first.end - x), last._replace(end=last.start + both - x)
                found.add((ends[0], *path[1:-1], ends[1]))
    return found
