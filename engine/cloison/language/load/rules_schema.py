"""The keys of rule set and catalog files. An entry may be partial, since it can change an inherited one."""

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from cloison.language.ruleset import GuessEntry
from cloison.language.search_method import SearchMethod
from cloison.model.building import FlatType
from cloison.model.fields import Entry, Names, NotNegative, Point, Positive, Text, Whole, number_as_text


def _short_form(key: str, accepted: Any) -> BeforeValidator:
    """A validator by which a bare value stands for a mapping with that one key."""
    return BeforeValidator(lambda v: v if isinstance(v, dict) else {key: v}, json_schema_input_type=accepted)


Source = Annotated[str, BeforeValidator(number_as_text, json_schema_input_type=str | float | bool)]
Weights = Annotated[dict[str, Annotated[NotNegative, Field(le=1e6)]], _short_form("default", float | dict[str, float])]
Points = Annotated[NotNegative, Field(le=1000)]
Shape = Literal["straight", "L", "U", "two_rows", "peninsula", "island"]
CellWord = Literal["required", "preferred", "possible", "avoid", "forbidden"]
SpaceRole = Literal[
    "duct", "stair", "lift", "void", "balcony", "loggia", "terrace", "garden", "wintergarden", "common", "dwelling",
    "unused",
]  # fmt: skip
LayerRole = Literal[
    "outlines", "rooms", "windows", "doors", "front_doors", "openings", "ducts", "walls", "partitions", "non_bearing",
    "outdoor", "parapets", "stairs", "lifts", "unused",
]  # fmt: skip
Column = Literal["type", "name", "area", "min", "max", "count", "level", "open_to", "with", "total", "unplaced"]
MixColumn = Literal["type", "count", "share", "tolerance", "area", "min", "max", "total"]
Cells = dict[str, dict[str, CellWord]]
# The name of a CSV file may stand for the cells; `merger` reads it.
Table = Annotated[Cells, BeforeValidator(lambda v: {} if isinstance(v, str) else v, json_schema_input_type=Cells | str)]


class ListedEntry(Entry):
    id: Text
    enabled: bool = True
    because: Text = ""
    storeys: bool = False
    """It is for dividing storeys, though it does not speak of `flats`."""


class ActionEntry(ListedEntry):
    when: Source | None = None
    do: Source | None = None
    before: Text | None = None
    force: Literal["binding", "forbidden", "none"] = "none"
    rounded: bool = False


class ModuleEntry(Entry):
    size: Source
    origin: Point | None = None


class RuleEntry(ListedEntry):
    subjects: Source | None = Field(None, alias="for")
    when: Source | None = None
    weight: Weights | None = None
    criterion: str | None = None


class ConstraintEntry(RuleEntry):
    require: Source | None = None
    strength: Literal["must", "should"] = "must"
    relax: Annotated[Whole, Field(ge=0)] = 0
    fault: Text = ""


class ObjectiveEntry(RuleEntry):
    minimize: Source | None = None
    maximize: Source | None = None


class CriterionEntry(ListedEntry):
    weight: Positive = 1
    default: bool = False


class TypeEntry(Entry):
    label: Text | None = None
    synonyms: Names = ()
    like: str | None = None
    groups: Names = ()
    use: str | None = None
    colour: Annotated[str, Field(pattern="^#[0-9a-fA-F]{6}$")] = "#e4e4d8"
    circulating: bool = False
    circulating_when_open: bool = False
    added: Literal["at_entrance", "as_needed"] | None = None
    entered_from: Names = ()
    flows_into: Names = ()
    open_to: Names | None = None
    holds: Names = Field((), alias="with")
    doors: tuple[Literal["inward", "outward", "sliding", "opening"], ...] = ("inward",)
    furniture: Names = ()
    extras: Names = ()
    figures: dict[str, Source] = {}


class SizeEntry(Entry):
    kind: str
    width: Source
    depth: Source
    front: Source = "0 m"
    sides: Source = "0 m"
    one_side: bool = False
    free_standing: bool = False
    tall: bool = False
    inset: bool = False
    built_in: bool = False
    quiet: bool = False
    chairs: Source = "0 m"
    fills: Source = "0 m"
    loss: Points | None = None
    when: Source | None = None


class RunEntry(Entry):
    holds: Annotated[Names, Field(max_length=6)] = ()
    between: Source = "0 m"
    filler: str | None = None
    shapes: Annotated[dict[Shape, Points], Field(min_length=1)] = {"straight": 0}


class FurnitureEntry(Entry):
    sizes: Annotated[tuple[SizeEntry, ...], Field(min_length=1)] = ()
    near: Names = ()
    away_from: Names = ()
    in_line_with: Names = ()
    at_window: bool = True
    beside: Names = ()
    before: Names = ()
    faces: Names = ()
    elsewhere: Points | None = None
    run: RunEntry | None = None


class ImportingEntry(Entry):
    dwelling_has: Names = ()
    implied: dict[str, str] = {}
    guesses: tuple[GuessEntry, ...] = ()
    flats_by: Names = ()
    starting_mix: str = ""
    spaces: dict[SpaceRole, Names] = {}
    doors: dict[Literal["front", "french"], Names] = {}
    layers: dict[LayerRole, Names] = {}
    fittings: dict[str, Names] = {}
    levels: dict[Annotated[str, Field(pattern=r"^-?\d{1,3}$")], Names] = {}
    columns: dict[Column, Names] = {}
    mix_columns: dict[MixColumn, Names] = {}


class RulesFile(Entry):
    format: Literal[1] = 1
    name: Text = ""
    description: Text = ""
    extends: Names = ()
    catalogs: Names = ()
    parameters: dict[str, Source] = {}
    module: Annotated[ModuleEntry, _short_form("size", str | ModuleEntry)] | None = None
    sides: Names = ()
    figures: dict[str, Source] = {}
    types: dict[str, TypeEntry] = {}
    groups: dict[str, Names] = {}
    furniture: dict[str, FurnitureEntry] = {}
    placing: dict[str, Points] = {}
    details: dict[str, Source] = {}
    tables: dict[str, dict[str, Source]] = {}
    flat_types: dict[str, FlatType] = {}
    needs: dict[str, dict[str, Source]] = {}
    adjacency: Table = {}
    neighbours: Table = {}
    importing: ImportingEntry = ImportingEntry()
    search: SearchMethod = SearchMethod()
    grid: tuple[ActionEntry, ...] = ()
    constraints: tuple[ConstraintEntry, ...] = ()
    objectives: tuple[ObjectiveEntry, ...] = ()
    score: tuple[CriterionEntry, ...] = ()
