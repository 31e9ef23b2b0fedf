"""A plan drawn elsewhere, as its file gives it. Keys that judging does not need are let pass."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import ConfigDict, Field

from cloison.model.case import Entry, Point, Ring, Span, Text, Whole

MOST_DRAWN_ROOMS = 120


class _Lenient(Entry):
    model_config = ConfigDict(extra="ignore")


class DrawnRoom(_Lenient):
    id: Text = ""
    type: str = ""
    name: Text = ""
    brief: tuple[Whole, ...] | None = None
    level: Whole | None = None
    polygon: Annotated[tuple[Ring, ...], Field(min_length=1)]


class DrawnDoor(_Lenient):
    rooms: tuple[Text, Text]
    span: Span
    kind: Literal["door", "sliding", "opening"] = "door"
    hinge: Point | None = None
    swings_into: Text | None = None


class DrawnPlan(_Lenient):
    title: Text = ""
    rooms: Annotated[tuple[DrawnRoom, ...], Field(min_length=1, max_length=MOST_DRAWN_ROOMS)]
    doors: tuple[DrawnDoor, ...] = ()


class DrawnPlans(_Lenient):
    format: Literal[1] = 1
    plans: Annotated[tuple[DrawnPlan, ...], Field(min_length=1, max_length=100)]
