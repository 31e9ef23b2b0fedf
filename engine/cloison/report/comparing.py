"""What sets each plan apart from the others, and the radar of their criteria."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cloison.model.result import Plan
from cloison.report.spelling import Speller

NOTICEABLE_AREA, NOTICEABLE_POINTS, MOST_TRAITS = 0.8, 2.0, 3
RADIUS = 100


def distinction(plan: Plan, plans: Sequence[Plan], speller: Speller) -> str:
    others = [other for other in plans if other is not plan]
    traits = [text for _, text in sorted(_traits(plan, others, speller), reverse=True)[:MOST_TRAITS]]
    if not traits:
        return "It is close to the others in its figures, and differs in where the rooms are."
    return f"It has {' and '.join(filter(None, [', '.join(traits[:-1]), traits[-1]]))}."


def _traits(plan: Plan, others: Sequence[Plan], speller: Speller) -> Iterator[tuple[float, str]]:
    """Each with how far it stands out."""
    for room in (room for room in plan.rooms if room.brief):
        lead = room.net_area - max(
            (r.net_area for o in others for r in o.rooms if r.brief == room.brief), default=math.inf
        )
        if lead >= NOTICEABLE_AREA:
            yield lead / NOTICEABLE_AREA, f"the largest {room.name} ({speller.area(room.net_area)})"
    own, *theirs = (sum(room.net_area for room in one.rooms if not room.brief) for one in (plan, *others))
    for lead, word in ((min(theirs) - own, "least"), (own - max(theirs), "most")):
        if lead >= NOTICEABLE_AREA:
            yield lead / NOTICEABLE_AREA, f"the {word} floor in added halls and cupboards ({speller.area(own)})"
    for name, mark in plan.criteria.items():
        if (lead := mark - max(other.criteria[name] for other in others)) >= NOTICEABLE_POINTS:
            yield lead / NOTICEABLE_POINTS, f"the best mark for {name}"


@dataclass(frozen=True)
class Radar:
    """Its centre stands for `lowest`, and its rim for 100."""

    lowest: int
    axes: list[tuple[str, float, float]]
    outlines: list[str]


def radar(plans: Sequence[Plan]) -> Radar | None:
    names = list(plans[0].criteria)
    if len(names) < 3:
        return None
    lowest = max(0, min(60, int(min(mark for plan in plans for mark in plan.criteria.values()) // 20 * 20 - 20)))
    turns = [math.tau * index / len(names) for index in range(len(names))]
    axes = [
        (name, round(RADIUS * math.sin(turn), 1), round(-RADIUS * math.cos(turn), 1))
        for name, turn in zip(names, turns, strict=True)
    ]

    def outline(plan: Plan) -> str:
        shares = ((plan.criteria[name] - lowest) / (100 - lowest) for name in names)
        return " ".join(f"{share * x:.1f},{share * y:.1f}" for share, (_, x, y) in zip(shares, axes, strict=True))

    return Radar(lowest, axes, list(map(outline, plans)))
