"""A case as its file gives it: an envelope and a brief, in the file's own units."""

from __future__ import annotations

from collections.abc import Callable
from typing import Annotated, Any, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field, PrivateAttr, model_validator

from cloison.model.errors import KeyPath, Place, spell_path
from cloison.model.units import LengthUnit

FORMAT = 1
"""The version of cases, rule sets and results."""
MOST_ROOMS = 40
MOST_LEVELS = 8
MOST_POINTS = 5000
AREA_TOLERANCE = 0.1


def _shaped(example: str) -> BeforeValidator:
    def check(value: Any) -> Any:
        if not isinstance(value, list | tuple) or len(value) != 2:
            raise ValueError(f"this needs exactly two values|Write it as {example}.")
        return value

    return BeforeValidator(check)


def _area_range(value: Any) -> Any:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return value * (1 - AREA_TOLERANCE), value * (1 + AREA_TOLERANCE)
    if not isinstance(value, list | tuple) or len(value) != 2:
        raise ValueError("an area is one number or two|Write it as `12` or `[10, 14]`, with no unit.")
    if all(isinstance(bound, int | float) for bound in value) and value[0] > value[1]:
        raise ValueError(f"the least area is above the greatest|Write it as [{value[1]}, {value[0]}].")
    return value


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _whole(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _text(value: Any) -> Any:
    return str(value) if isinstance(value, int | float) else value


_AREA = BeforeValidator(_area_range, json_schema_input_type=float | tuple[float, float])
Real = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-1e12, le=1e12)]
Positive = Annotated[Real, Field(gt=0)]
NotNegative = Annotated[Real, Field(ge=0)]
Whole = Annotated[int, Field(strict=True), BeforeValidator(_whole)]
Text = Annotated[str, BeforeValidator(_text, json_schema_input_type=str | float)]
Names = Annotated[tuple[str, ...], BeforeValidator(_listed, json_schema_input_type=str | list[str])]
Point = Annotated[tuple[Real, Real], _shaped("[x, y]")]
Span = Annotated[tuple[Point, Point], _shaped("[[x, y], [x, y]]")]
Ring = Annotated[tuple[Point, ...], Field(min_length=3, max_length=MOST_POINTS)]
AreaRange = Annotated[tuple[Positive, Positive], _AREA]


class Entry(BaseModel):
    """A mapping in a file: it has no unknown keys, and a key left blank counts as absent."""

    model_config = ConfigDict(extra="forbid", frozen=True, populate_by_name=True, str_strip_whitespace=True)

    @model_validator(mode="before")
    @classmethod
    def _drop_blanks(cls, data: Any) -> Any:
        return {key: value for key, value in data.items() if value is not None} if isinstance(data, dict) else data


class Window(Entry):
    span: Span
    kind: Literal["window", "french"] = "window"
    sill: NotNegative | None = None
    height: Positive | None = None


class Stair(Entry):
    outline: Ring
    step: Span


class Outdoor(Entry):
    kind: Literal["balcony", "loggia", "terrace", "garden", "wintergarden"] = "balcony"
    outline: Ring


class Floor(Entry):
    level: Whole = 0
    elevation: Real | None = None
    outline: Ring
    entrance: Span | None = None
    windows: Annotated[tuple[Window, ...], Field(max_length=200)] = ()
    ducts: Annotated[tuple[Ring, ...], Field(max_length=200)] = ()
    walls: Annotated[tuple[Ring, ...], Field(max_length=200)] = ()
    voids: Annotated[tuple[Ring, ...], Field(max_length=200)] = ()
    stairs: tuple[Stair, ...] = ()
    outdoor: tuple[Outdoor, ...] = ()


class Request(Entry):
    """One line of the brief."""

    type: str
    area: AreaRange
    count: Annotated[Whole, Field(ge=1, le=MOST_ROOMS)] = 1
    name: Text | None = None
    level: Whole | None = None
    at: Point | None = None
    open_to: Names = ()
    holds: Names = Field((), alias="with")
    guessed: bool = False
    """An import guessed its type."""


class MapPlace(Entry):
    """Where the case's frame lies on a map."""

    crs: Text = ""
    units: LengthUnit = "m"
    """The map's own, which `origin` and `height` are in."""
    origin: Point = (0.0, 0.0)
    height: Real = 0.0
    x_axis: Point = (1.0, 0.0)
    scale: Positive = 1.0
    """A length on the map over the same length on the ground."""
    description: Text = ""
    datum: Text = ""
    vertical_datum: Text = ""
    projection: Text = ""
    zone: Text = ""


class Case(Entry):
    """An apartment's envelope and its brief. The keys are those of a case file."""

    format: Literal[1] = 1
    name: Text = ""
    units: LengthUnit = "m"
    north: Point | None = None
    map: MapPlace | None = None
    floors: Annotated[tuple[Floor, ...], Field(min_length=1, max_length=MOST_LEVELS)]
    rooms: Annotated[tuple[Request, ...], Field(min_length=1, max_length=MOST_ROOMS)]
    circulation: Annotated[tuple[NotNegative, NotNegative], _AREA] | None = None

    _locate: Callable[[KeyPath], Place] | None = PrivateAttr(None)
    _notes: tuple[str, ...] = PrivateAttr(())


class BriefFile(Entry):
    """A brief by itself. A whole case will do too: its envelope is then not read."""

    format: Literal[1] = 1
    rooms: Annotated[tuple[Request, ...], Field(min_length=1, max_length=MOST_ROOMS)]
    circulation: Annotated[tuple[NotNegative, NotNegative], _AREA] | None = None
    name: Any = None
    units: Any = None
    north: Any = None
    map: Any = None
    floors: Any = None


def place_in(case: Case, *path: str | int) -> Place:
    """Where a value of the case stands: in its file, or else by its keys."""
    return case._locate(path) if case._locate else Place(f"{case.name or 'case'}: {spell_path(path)}")
