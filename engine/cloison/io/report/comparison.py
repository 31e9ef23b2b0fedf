"""What sets each plan apart from the others, and the radar of their criteria."""

import math
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import combinations

import shapely

from cloison.base.phrases import Figure, listed, phrase
from cloison.base.tolerances import CONTACT
from cloison.io.drawing.unit_labels import Speller
from cloison.results.public import Plan, Room

NOTICEABLE_AREA, NOTICEABLE_POINTS, MOST_TRAITS = 0.8, 2.0, 3
RADIUS = 100


def distinction(plan: Plan, plans: Sequence[Plan], speller: Speller, names: Mapping[str, str] | None = None) -> str:
    """A sentence on what sets a plan apart from the others. `names` are those to show for its rooms, by id."""
    others = [other for other in plans if other is not plan]
    traits = [text for _, text in sorted(_traits(plan, others, speller, names or {}), reverse=True)[:MOST_TRAITS]]
    said = phrase("It has {0}.", listed(traits)) if traits else phrase("It is close to the others in its figures.")
    if plan.works:
        metres = (speller.length(length_of_works(plan, status)) for status in ("demolished", "new"))
        said = phrase("{0} {1}", phrase("It pulls down {0} of partition, and builds {1}.", *metres), said)
    return speller.language("{0}", said)


def length_of_works(plan: Plan, status: str) -> float:
    """The metres of a refurbishment's partitions that are `kept`, `demolished` or `new`."""
    return sum(work.length for work in plan.works if work.status == status)


def trade_off(plan: Plan, first: Plan, speller: Speller, names: Mapping[str, str]) -> str:
    """What an alternative gains and gives up against the first plan, by criterion and by room."""
    changes = [
        (change / NOTICEABLE_POINTS, phrase("{0} points of {1}", Figure(f"{abs(change):.0f}"), phrase(name)))
        for name, mark in plan.criteria.items()
        if abs(change := mark - first.criteria.get(name, mark)) >= NOTICEABLE_POINTS
    ]
    before = {room.brief: room.net_area for room in first.rooms if room.brief}
    changes += [
        (change / NOTICEABLE_AREA, phrase("{0} in {1}", speller.area(abs(change)), names[room.id]))
        for room in plan.rooms
        if abs(change := room.net_area - before.get(room.brief, room.net_area)) >= NOTICEABLE_AREA
    ]
    changes.sort(key=lambda change: -abs(change[0]))
    gains, losses = ([text for size, text in changes if size * sign > 0][:MOST_TRAITS] for sign in (1, -1))
    nothing = phrase("nothing that the figures show")
    said = (listed(texts) if texts else nothing for texts in (gains, losses))
    return speller.language("Against plan 1 it gains {0}, and gives up {1}.", *said)


def _traits(
    plan: Plan, others: Sequence[Plan], speller: Speller, names: Mapping[str, str]
) -> Iterator[tuple[float, str]]:
    """Yields each phrase for what a plan has that the others lack, with how far it stands out."""
    for room in (room for room in plan.rooms if room.brief):
        rivals = (rival.net_area for other in others for rival in other.rooms if rival.brief == room.brief)
        if (lead := room.net_area - max(rivals, default=math.inf)) >= NOTICEABLE_AREA:
            name = names.get(room.id, room.name)
            yield lead / NOTICEABLE_AREA, phrase("the largest {0} ({1})", name, speller.area(room.net_area))
    own, *theirs = (sum(room.net_area for room in one.rooms if not room.brief) for one in (plan, *others))
    for lead, trait in (
        (min(theirs) - own, phrase("the least floor in added halls and cupboards ({0})", speller.area(own))),
        (own - max(theirs), phrase("the most floor in added halls and cupboards ({0})", speller.area(own))),
    ):
        if lead >= NOTICEABLE_AREA:
            yield lead / NOTICEABLE_AREA, trait
    for name, mark in plan.criteria.items():
        if (lead := mark - max(other.criteria.get(name, 0) for other in others)) >= NOTICEABLE_POINTS:
            yield lead / NOTICEABLE_POINTS, phrase("the best mark for {0}", phrase(name))
    elsewhere = {(a.brief, b.brief) for other in others for pair in _neighbours(other) for a, b in (pair, pair[::-1])}
    if pairs := [(a, b) for a, b in _neighbours(plan) if (a.brief, b.brief) not in elsewhere and a.type != b.type]:
        pair = max(pairs, key=lambda pair: pair[0].area * pair[1].area)
        yield 1.0, phrase("{0} next to {1}", *(names.get(room.id, room.name) for room in pair))


def _neighbours(plan: Plan) -> list[tuple[Room, Room]]:
    """The pairs of a plan's brief rooms that touch."""
    drawn = [(room, shapely.Polygon(room.polygon[0])) for room in plan.rooms if room.brief and room.polygon]
    pairs = combinations(drawn, 2)
    return [(a, b) for (a, one), (b, other) in pairs if a.level == b.level and one.dwithin(other, CONTACT)]


@dataclass(frozen=True)
class Radar:
    """Its centre stands for `lowest`, and its rim for 100."""

    lowest: int
    axes: list[tuple[str, float, float]]
    outlines: list[str]


def radar(plans: Sequence[Plan]) -> Radar | None:
    """The radar chart of the plans' marks by criterion. None if they share fewer than three."""
    names = [name for name in plans[0].criteria if all(name in plan.criteria for plan in plans)]
    if len(names) < 3:
        return None
    lowest = max(0, min(60, int(min(mark for plan in plans for mark in plan.criteria.values()) // 20 * 20 - 20)))
    turns = {name: math.tau * index / len(names) for index, name in enumerate(names)}
    axes = [(name, round(RADIUS * math.sin(t), 1), round(-RADIUS * math.cos(t), 1)) for name, t in turns.items()]

    def outline_points(plan: Plan) -> str:
        """Returns the SVG points of a plan's polygon on the radar chart of its criteria."""
        shares = ((plan.criteria[name] - lowest) / (100 - lowest) for name in names)
        return " ".join(f"{share * x:.1f},{share * y:.1f}" for share, (_, x, y) in zip(shares, axes, strict=True))

    return Radar(lowest, axes, list(map(outline_points, plans)))
