"""A case as its file gives it: an envelope and a brief, in the file's own units."""

from collections.abc import Callable
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PrivateAttr

from cloison.base.errors import KeyPath, Place, spell_path
from cloison.base.typed_forms import whole_number
from cloison.base.units import LengthUnit
from cloison.model.area_fields import AreaRange, HallArea, InUnits
from cloison.model.fields import Entry, Level, Names, North, NotNegative, Point, Positive, Real, Ring, Span, Text, Whole

MOST_ROOMS = 40
MOST_LEVELS = 8
MOST_SHAPES = 200

Locate = Callable[[KeyPath], Place]


def count_validator(least: int, most: int) -> BeforeValidator:
    """A validator that reads a count typed as text, such as `x2`."""
    return BeforeValidator(lambda n: whole_number(n, least, most) if isinstance(n, str) else n, int | str)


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
    count: Annotated[Whole, Field(ge=1, le=MOST_ROOMS), count_validator(1, MOST_ROOMS)] = 1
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
