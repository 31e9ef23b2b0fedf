"""The keys of an examples file, which stands beside its rule set as `NAME.examples.yaml`."""

from __future__ import annotations

from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import Field, model_validator

from cloison.base.typed_forms import Unreadable
from cloison.base.units import LengthUnit
from cloison.model.area_fields import AreaRange, InUnits
from cloison.model.building import Rings, Rooms
from cloison.model.case import MOST_ROOMS, Side, Window
from cloison.model.fields import Entry, Names, North, Real, Ring, Span, Text, Whole


class _DrawnShape(Entry):
    type: str
    box: tuple[Real, Real, Real, Real] | None = None
    outline: Ring | None = None
    area: AreaRange | None = None

    @property
    def ring(self) -> Any:
        """The corners of its `outline`, or of its `box`."""
        left, bottom, right, top = self.box or (0, 0, 0, 0)
        return self.outline or ((right, bottom), (right, top), (left, top), (left, bottom))

    @model_validator(mode="after")
    def _require_box_or_outline(self) -> _DrawnShape:
        if (self.box is None) == (self.outline is None):
            raise Unreadable("a room needs one shape", "Give it `box: [left, bottom, right, top]` or an `outline`.")
        return self


class ExampleRoom(_DrawnShape):
    open_to: Names = ()
    holds: Names = Field((), alias="with")


class ExampleFlat(_DrawnShape):
    rooms: Rooms = ()


class Example(InUnits):
    name: Text
    units: LengthUnit = "m"
    rooms: Annotated[tuple[ExampleRoom, ...], Field(max_length=MOST_ROOMS)] = ()
    flats: Annotated[tuple[ExampleFlat, ...], Field(max_length=MOST_ROOMS)] = ()
    common: Rings = ()
    stairs: Rings = ()
    lifts: Rings = ()
    access: tuple[Span, ...] = ()
    outline: Ring | None = None
    entrance: Span | None = None
    windows: tuple[Window, ...] = ()
    ducts: tuple[Ring, ...] = ()
    walls: tuple[Ring, ...] = ()
    sides: tuple[Side, ...] = ()
    north: North | None = None
    passes: Names = ()
    fails: Names = ()
    skips: Names = ()
    cells: Whole | None = None
    cuts: tuple[Span, ...] = ()
    no_cuts: tuple[Span, ...] = ()

    @model_validator(mode="after")
    def _require_an_expectation(self) -> Example:
        judged = self.passes or self.fails or self.skips
        if not (judged or self.cuts or self.no_cuts or self.cells is not None):
            mend = "Add `passes`, `fails`, `skips`, `cells`, `cuts` or `no_cuts`."
            raise Unreadable("this example expects nothing", mend)
        if self.flats and (self.rooms or not judged):
            raise Unreadable("an example of `flats` has verdicts, and no `rooms`", "Give `passes`, `fails` or `skips`.")
        if not self.flats and (self.common or self.stairs or self.lifts or self.access):
            raise Unreadable("only an example of `flats` has common parts", "Add `flats`, or remove them.")
        if not (self.rooms or self.flats) and (judged or not self.outline):
            raise Unreadable("this example has no rooms", "Add `rooms`; for a grid, an `outline` is enough.")
        return self


class ExamplesFile(Entry):
    format: Literal[1] = 1
    examples: Annotated[tuple[Example, ...], Field(min_length=1, max_length=500)]


def examples_beside(rules: Path) -> Path:
    """The path of a rule file's examples."""
    return rules.with_name(f"{rules.stem}.examples.yaml")
