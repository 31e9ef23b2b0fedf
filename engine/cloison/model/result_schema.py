"""A plan drawn elsewhere, as its file gives it. Keys that judging does not need are let pass."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, ConfigDict, Field, ValidationError, WrapValidator

from cloison.model.fields import Entry, Point, Real, Ring, Span, Text, Whole

MOST_DRAWN_ROOMS = 120


def _none_if_invalid(value: Any, read: Callable[[Any], Any]) -> Any:
    try:
        return read(value)
    except ValidationError:
        return None


_NONE_IF_INVALID = WrapValidator(_none_if_invalid)
"""For keys that another program's file may use in a way of its own."""


class _LenientEntry(Entry):
    model_config = ConfigDict(extra="ignore")


class DrawnRoom(_LenientEntry):
    id: Text = ""
    type: str = ""
    name: Text = ""
    brief: tuple[Whole, ...] | None = None
    level: Whole | None = None
    polygon: Annotated[tuple[Ring, ...], Field(min_length=1)]
    asked: Annotated[tuple[Real, Real] | None, _NONE_IF_INVALID] = None
    locked: Annotated[bool | None, _NONE_IF_INVALID] = None
    placed: Annotated[bool | None, _NONE_IF_INVALID] = None


class DrawnDoor(_LenientEntry):
    rooms: tuple[Text, Text]
    span: Span
    kind: Literal["door", "sliding", "opening"] = "door"
    hinge: Point | None = None
    swings_into: Text | None = None
    placed: Annotated[bool | None, _NONE_IF_INVALID] = None


class DrawnPiece(_LenientEntry):
    room: Text
    kind: Text
    outline: Annotated[tuple[Point, ...], Field(min_length=4, max_length=5)]
    parts: Annotated[tuple[DrawnPiece, ...], Field(max_length=20)] = ()
    placed: bool = False


class DrawnCheck(_LenientEntry):
    rule: Text
    status: Text
    rooms: tuple[Text, ...] = ()


def is_our_furniture(pieces: Any) -> bool:
    """Whether Cloison wrote these pieces. Only then are they sure to have their back first, and their appliances."""
    entries = pieces if isinstance(pieces, list | tuple) else ()
    return any(isinstance(piece, dict) and piece.keys() & {"parts", "placed"} for piece in entries)


_ONLY_IF_OURS = BeforeValidator(lambda pieces: pieces if is_our_furniture(pieces) else ())


class DrawnPlan(_LenientEntry):
    title: Text = ""
    rooms: Annotated[tuple[DrawnRoom, ...], Field(min_length=1, max_length=MOST_DRAWN_ROOMS)]
    doors: tuple[DrawnDoor, ...] = ()
    furniture: Annotated[tuple[DrawnPiece, ...], Field(max_length=1000), _ONLY_IF_OURS] = ()
    checks: Annotated[tuple[DrawnCheck, ...] | None, _NONE_IF_INVALID] = None

    @property
    def failed(self) -> set[tuple[str, tuple[str, ...]]]:
        """The rule and the rooms of each check that its file says has failed."""
        return {(check.rule, check.rooms) for check in self.checks or () if check.status == "fail"}


class DrawnPlans(_LenientEntry):
    format: Literal[1] = 1
    plans: Annotated[tuple[DrawnPlan, ...], Field(min_length=1, max_length=100)]
