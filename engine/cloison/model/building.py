"""A building as its file gives it: plates and a mix, in the file's own units."""

from __future__ import annotations

import re
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, PrivateAttr, ValidationInfo, field_validator, model_validator

from cloison.base.errors import Place, spell_path
from cloison.base.typed_forms import Unreadable
from cloison.base.units import IMPERIAL, LengthUnit
from cloison.model.area_fields import AreaRange, HallArea, InUnits, in_feet
from cloison.model.case import (
    MOST_ROOMS,
    MOST_SHAPES,
    BriefLine,
    Locate,
    MapPlace,
    Outdoor,
    Side,
    Window,
    count_validator,
)
from cloison.model.fields import Entry, Level, North, Positive, Real, Ring, Span, Text, Whole

MOST_STOREYS, MOST_FLATS, MOST_FLAT_TYPES = 100, 2000, 30

_FIGURE = r"\d+(?:[.,]\d+)?"
_DECIMAL = re.compile(r"\b(\d+),(?=\d+ ?%)")
_PART = re.compile(rf"(?:({_FIGURE}) ?%|(\d+)(?: ?[x×])?) +(?:of +)?(\S.*?)|(\S.*?):? +(?:({_FIGURE}) ?%|[x×]? ?(\d+))")


def share_of(value: Any) -> Any:
    """Reads a share as typed, into a fraction: `30%`, `30` and `0.3` are one share."""
    percent = False
    if isinstance(value, str):
        if not (found := re.fullmatch(rf"(?:±|\+/?-)? ?({_FIGURE}) ?(%?)", value.strip())):
            raise Unreadable(f"`{value[:40]}` is no share", "Write it as `30%`.")
        value, percent = float(found[1].replace(",", ".")), bool(found[2])
    if isinstance(value, bool) or not isinstance(value, int | float):
        return value
    if not 0 <= (share := value / 100 if percent or value > 1 else value) <= 1:
        raise Unreadable("a share is between 0% and 100%", "Write it as `30%`.")
    return share


def tolerance_of(value: Any) -> Any:
    """Reads the tolerance of a share, into a fraction. A bare 1 is one point, never the whole."""
    return share_of("1%" if str(value).strip(" ±") in ("1", "1.0") else value)


def _read_mix(value: Any) -> Any:
    """Turns the short forms of a mix, `30% T2, 50% T3` and `{T2: 30%, T3: 4}`, into a list of entries."""
    if isinstance(value, dict):
        return [_mix_line_from_pair(name, given) for name, given in value.items()]
    parts = re.split(r"[;\n]|,| and ", _DECIMAL.sub(r"\1.", value)) if isinstance(value, str) else value
    if not isinstance(parts, list | tuple):
        return value
    return [_mix_line_from_text(part.strip()) if isinstance(part, str) else part for part in parts if str(part).strip()]


def _mix_line_from_pair(name: str, given: Any) -> Any:
    """The fields of a line of the flat mix, from a name and its count, its share or its other fields."""
    if isinstance(given, dict):
        return {"name": name, **given}
    is_share = "%" in given if isinstance(given, str) else isinstance(given, float) and not given.is_integer()
    return {"name": name, "share" if is_share else "count": given}


def _mix_line_from_text(text: str) -> dict[str, Any]:
    """The fields of a line of the flat mix, from a text that gives a name and perhaps a count or share."""
    if not (found := _PART.fullmatch(text)):
        return {"name": text}
    share, count = found[1] or found[5], found[2] or found[6]
    return {"name": found[3] or found[4], "share": share and f"{share}%", "count": count}


Share = Annotated[Real, BeforeValidator(share_of, json_schema_input_type=float | str)]
Tolerance = Annotated[Real, BeforeValidator(tolerance_of, json_schema_input_type=float | str)]
Rings = Annotated[tuple[Ring, ...], Field(max_length=MOST_SHAPES)]
Rooms = Annotated[tuple[BriefLine, ...], Field(max_length=MOST_ROOMS)]


class FlatType(InUnits):
    """What a catalog knows of a kind of flat, in m²."""

    area: AreaRange | None = None
    rooms: Rooms = ()
    circulation: HallArea | None = None


class MixLine(FlatType):
    """One line of the mix. With neither a count nor a share, there may be any number of it."""

    name: Annotated[Text, Field(min_length=1, max_length=60)]
    count: Annotated[Whole, Field(ge=0, le=MOST_FLATS), count_validator(0, MOST_FLATS)] | None = None
    share: Share | None = None
    tolerance: Tolerance | None = None

    @model_validator(mode="after")
    def _refuse_both_count_and_share(self) -> MixLine:
        if self.count is not None and self.share is not None:
            raise Unreadable(f"`{self.name}` has both a `count` and a `share`", "Keep one of the two.")
        return self


Mix = Annotated[
    tuple[MixLine, ...],
    Field(max_length=MOST_FLAT_TYPES),
    BeforeValidator(_read_mix, json_schema_input_type=list[MixLine | str] | dict[str, Any] | str),
]


class PresentFlat(Entry):
    """One that is there today. Its party walls are kept where they can be."""

    name: Text = ""
    outline: Ring


class Plate(Entry):
    level: Level = 0
    repeat: Annotated[Whole, Field(ge=1, le=MOST_STOREYS)] = 1
    """How many storeys it stands for, from its `level` up."""
    elevation: Real | None = None
    outline: Ring
    common: Rings = ()
    stairs: Rings = ()
    lifts: Rings = ()
    access: Annotated[tuple[Span, ...], Field(max_length=MOST_SHAPES)] = ()
    windows: Annotated[tuple[Window, ...], Field(max_length=MOST_SHAPES)] = ()
    ducts: Rings = ()
    walls: Rings = ()
    voids: Rings = ()
    outdoor: Annotated[tuple[Outdoor, ...], Field(max_length=MOST_SHAPES)] = ()
    sides: Annotated[tuple[Side, ...], Field(max_length=MOST_SHAPES)] = ()
    flats: Annotated[tuple[PresentFlat, ...], Field(max_length=MOST_SHAPES)] = ()


class WithMix(Entry):
    """Its areas are in m², or in ft² if its `units` say so."""

    format: Literal[1] = 1
    name: Text = ""
    units: LengthUnit = "m"
    mix: Mix = ()
    tolerance: Tolerance | None = None
    """Of each share that gives none."""

    @field_validator("mix", mode="before")
    @classmethod
    def _mark_areas_as_feet(cls, value: Any, info: ValidationInfo) -> Any:
        if info.data.get("units") not in IMPERIAL or not isinstance(entries := _read_mix(value), list):
            return value
        return [_mix_line_in_feet(entry) if isinstance(entry, dict) else entry for entry in entries]


def _mix_line_in_feet(entry: dict[str, Any]) -> dict[str, Any]:
    return entry | {key: in_feet(key, entry[key]) for key in ("area", "rooms", "circulation") if entry.get(key)}


class MixFile(WithMix):
    """A mix by itself. A whole building will do too: its plates are then not read."""

    north: Any = None
    map: Any = None
    plates: Any = None
    party_wall: Any = None


class Building(WithMix):
    """The storeys of a building and the flats that it is to have. The keys are those of a building file."""

    north: North | None = None
    map: MapPlace | None = None
    plates: Annotated[tuple[Plate, ...], Field(min_length=1, max_length=MOST_STOREYS)]
    party_wall: Positive | None = None
    _locate: Locate | None = PrivateAttr(None)
    _notes: tuple[str, ...] = PrivateAttr(())


def place_in_building(building: Building, *path: str | int) -> Place:
    """Where a value of the building stands: in its file, or else by its keys."""
    return building._locate(path) if building._locate else Place(f"{building.name or 'building'}: {spell_path(path)}")
