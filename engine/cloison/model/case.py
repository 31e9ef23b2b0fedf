"""A case as its file gives it: an envelope and a brief, in the file's own units."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Annotated, Any, Literal

from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    PlainValidator,
    PrivateAttr,
    ValidationInfo,
    field_validator,
    model_validator,
)

from cloison.base.errors import KeyPath, Place, spell_path
from cloison.base.typed_forms import Unreadable, area_bounds, area_range, direction, whole_number
from cloison.base.units import IMPERIAL, LengthUnit

MOST_ROOMS = 40
MOST_LEVELS = 8
MOST_POINTS = 5000
MOST_SHAPES = 200

Locate = Callable[[KeyPath], Place]
_COMMA = "Between brackets a comma parts two values, so write decimals with a point."


def _pair_validator(example: str) -> BeforeValidator:
    def check(value: Any) -> Any:
        if not isinstance(value, list | tuple) or len(value) != 2:
            commas = isinstance(value, list) and len(value) in (3, 4) and all(isinstance(n, int) for n in value)
            raise Unreadable("this needs exactly two values", f"Write it as {example}." + f" {_COMMA}" * commas)
        return value

    return BeforeValidator(check)


@dataclass(frozen=True)
class _InFeet:
    """An area as it is typed in a case whose areas are in ft²."""

    value: Any


def _read_area_range(value: Any) -> Any:
    in_feet, value = (True, value.value) if isinstance(value, _InFeet) else (False, value)
    if isinstance(value, list | tuple) and len(value) == 1:
        value = value[0]
    if isinstance(value, str):
        return area_range(*area_bounds(value, in_feet))
    if isinstance(value, int | float) and not isinstance(value, bool):
        return area_range(value, value)
    if not isinstance(value, list | tuple) or len(value) != 2:
        mend = "Write it as `12` or `[10, 14]`." + f" {_COMMA}" * isinstance(value, list)
        raise Unreadable("an area is one number or two", mend)
    # In `[100, 120 ft²]` the unit is that of both.
    unit = "".join(bound for bound in value if isinstance(bound, str))
    least, most = (area_bounds(str(bound), in_feet, unit)[end] for end, bound in enumerate(value)) if unit else value
    if isinstance(least, int | float) and isinstance(most, int | float) and least > most:
        if isinstance(least, int) and isinstance(most, int):
            cause = "the least area is above the greatest, most likely because of a decimal comma"
            mend = f"For one area write {least}.{most} with no brackets; for a range, [{most}, {least}]."
            raise Unreadable(cause, mend)
        raise Unreadable("the least area is above the greatest", f"Write it as [{value[1]}, {value[0]}].")
    return least, most


def _read_north(value: Any) -> Any:
    if isinstance(value, int | float) and not isinstance(value, bool):
        value = f"{value:.9f}".rstrip("0").rstrip(".")
    return direction(value) if isinstance(value, str) else value


def _read_room_count(value: Any) -> Any:
    return whole_number(value, 1, MOST_ROOMS) if isinstance(value, str) else value


def _read_level(value: Any) -> int | str:
    if isinstance(value := _whole_float_as_int(value), bool) or not isinstance(value, int | str):
        cause = f"`level` takes a whole number or a name, not {str(value)[:40]}"
        raise Unreadable(cause, "Write `1` or `First floor`.")
    return value


def _single_name_as_list(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _whole_float_as_int(value: Any) -> Any:
    return int(value) if isinstance(value, float) and value.is_integer() else value


def _number_as_text(value: Any) -> Any:
    return str(value).lower() if isinstance(value, int | float) else value


_ROOM_COUNT = BeforeValidator(_read_room_count, json_schema_input_type=int | str)
_AREA = BeforeValidator(_read_area_range, json_schema_input_type=float | str | tuple[float | str, float | str])
Real = Annotated[float, Field(strict=True, allow_inf_nan=False, ge=-1e12, le=1e12)]
Positive = Annotated[Real, Field(gt=0)]
NotNegative = Annotated[Real, Field(ge=0)]
Whole = Annotated[int, Field(strict=True), BeforeValidator(_whole_float_as_int)]
Text = Annotated[str, BeforeValidator(_number_as_text, json_schema_input_type=str | float)]
Names = Annotated[tuple[str, ...], BeforeValidator(_single_name_as_list, json_schema_input_type=str | list[str])]
Point = Annotated[tuple[Real, Real], _pair_validator("[x, y]")]
Span = Annotated[tuple[Point, Point], _pair_validator("[[x, y], [x, y]]")]
Ring = Annotated[tuple[Point, ...], Field(min_length=3, max_length=MOST_POINTS)]
AreaRange = Annotated[tuple[Positive, Positive], _AREA]
HallArea = Annotated[tuple[NotNegative, NotNegative], _AREA]
North = Annotated[Point, BeforeValidator(_read_north, json_schema_input_type=float | str | tuple[float, float])]
Level = Annotated[int | str, PlainValidator(_read_level, json_schema_input_type=int | str)]
"""A name becomes a number once the rule set, which knows the names, is there."""


class Entry(BaseModel):
    """A mapping in a file: it has no unknown keys, and a key left blank counts as absent."""

    model_config = ConfigDict(extra="forbid", frozen=True, populate_by_name=True, str_strip_whitespace=True)

    @model_validator(mode="before")
    @classmethod
    def _drop_blank_keys(cls, data: Any) -> Any:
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


class Side(Entry):
    """What lies behind a stretch of the outline."""

    span: Span
    kind: Annotated[Text, Field(min_length=1, max_length=60)]


class Doorway(Entry):
    span: Span
    kind: Literal["door", "sliding", "opening"] = "door"


_BARE_SPAN = BeforeValidator(
    lambda door: {"span": door} if isinstance(door, list | tuple) else door, json_schema_input_type=Doorway | Span
)


class Partition(Entry):
    """One that stands, by its centre line."""

    span: Span
    thickness: Positive | None = None
    keep: bool = False
    doors: Annotated[tuple[Annotated[Doorway, _BARE_SPAN], ...], Field(max_length=MOST_ROOMS)] = ()


class Floor(Entry):
    level: Level = 0
    elevation: Real | None = None
    outline: Ring
    entrance: Span | None = None
    windows: Annotated[tuple[Window, ...], Field(max_length=MOST_SHAPES)] = ()
    ducts: Annotated[tuple[Ring, ...], Field(max_length=MOST_SHAPES)] = ()
    walls: Annotated[tuple[Ring, ...], Field(max_length=MOST_SHAPES)] = ()
    voids: Annotated[tuple[Ring, ...], Field(max_length=MOST_SHAPES)] = ()
    stairs: Annotated[tuple[Stair, ...], Field(max_length=MOST_SHAPES)] = ()
    outdoor: Annotated[tuple[Outdoor, ...], Field(max_length=MOST_SHAPES)] = ()
    partitions: Annotated[tuple[Partition, ...], Field(max_length=MOST_SHAPES)] = ()
    sides: Annotated[tuple[Side, ...], Field(max_length=MOST_SHAPES)] = ()


class BriefLine(Entry):
    """One line of the brief."""

    type: str
    area: AreaRange
    count: Annotated[Whole, Field(ge=1, le=MOST_ROOMS), _ROOM_COUNT] = 1
    name: Text | None = None
    level: Level | None = None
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


class InUnits(Entry):
    """Its areas are in m², or in ft² if its `units` say so. Those must come before its rooms among its fields."""

    @field_validator("rooms", "circulation", mode="before", check_fields=False)
    @classmethod
    def _mark_areas_as_feet(cls, value: Any, info: ValidationInfo) -> Any:
        return in_feet(str(info.field_name), value) if info.data.get("units") in IMPERIAL else value


def in_feet(key: str, value: Any) -> Any:
    """An area, or a list of `rooms`, marked to be read in ft²."""
    if key != "rooms":
        return _InFeet(value)
    if not isinstance(value, list | tuple):
        return value
    return [r | {"area": _InFeet(r["area"])} if isinstance(r, dict) and r.get("area") else r for r in value]


class Case(InUnits):
    """An apartment's envelope and its brief. The keys are those of a case file."""

    format: Literal[1] = 1
    name: Text = ""
    units: LengthUnit = "m"
    north: North | None = None
    map: MapPlace | None = None
    floors: Annotated[tuple[Floor, ...], Field(min_length=1, max_length=MOST_LEVELS)]
    rooms: Annotated[tuple[BriefLine, ...], Field(min_length=1, max_length=MOST_ROOMS)]
    circulation: HallArea | None = None

    _locate: Locate | None = PrivateAttr(None)
    _notes: tuple[str, ...] = PrivateAttr(())


class BriefFile(InUnits):
    """A brief by itself. A whole case will do too: its envelope is then not read."""

    format: Literal[1] = 1
    units: LengthUnit = "m"
    rooms: Annotated[tuple[BriefLine, ...], Field(min_length=1, max_length=MOST_ROOMS)]
    circulation: HallArea | None = None
    name: Any = None
    north: Any = None
    map: Any = None
    floors: Any = None


def place_in(case: Case, *path: str | int) -> Place:
    """Where a value of the case stands: in its file, or else by its keys."""
    return case._locate(path) if case._locate else Place(f"{case.name or 'case'}: {spell_path(path)}")
