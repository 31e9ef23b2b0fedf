"""The layers file, which says what each layer of a drawing holds."""

import difflib
import re
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from cloison.base.document import Document
from cloison.base.errors import InputError, KeyPath, Problem, suggestion
from cloison.base.schema_errors import validated
from cloison.base.units import LengthUnit
from cloison.language.ruleset import RuleSet
from cloison.model.fields import Entry, Point, Text


def _as_list(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


LayerNames = Annotated[tuple[Text, ...], BeforeValidator(_as_list)]

ROLES = {
    "outlines": "a closed line round each dwelling, on the inner face of its walls",
    "rooms": "a closed line round each room",
    "windows": "lines, rectangles or blocks",
    "doors": "swings, lines or blocks; a layer that has both is listed under both",
    "front_doors": "the same",
    "ducts": "closed lines",
    "walls": "bearing walls and columns, which stay",
    "partitions": "all other walls",
    "outdoor": "balconies and terraces",
    "parapets": "their railings",
    "stairs": "treads or outlines",
    "lifts": "cars or shafts",
}
APERTURES = ("front_doors", "doors", "windows", "openings")
"""The last is the role of a layer that is listed under both `doors` and `windows`."""


class Layers(Entry):
    format: Literal[1] = 1
    units: LengthUnit | None = None
    north: Point | None = None
    outlines: LayerNames = ()
    rooms: LayerNames = ()
    windows: LayerNames = ()
    doors: LayerNames = ()
    front_doors: LayerNames = ()
    ducts: LayerNames = ()
    walls: LayerNames = ()
    partitions: LayerNames = ()
    outdoor: LayerNames = ()
    parapets: LayerNames = ()
    stairs: LayerNames = ()
    lifts: LayerNames = ()
    fittings: dict[str, LayerNames] = Field(default_factory=dict)

    def entries(self) -> Iterator[tuple[str, KeyPath, str]]:
        """Each layer's role, its keys in the file, and its name."""
        for role in ROLES:
            yield from ((role, (role, index), name) for index, name in enumerate(getattr(self, role)))
        for kind, names in self.fittings.items():
            yield from ((f"fittings: {kind}", ("fittings", kind, index), name) for index, name in enumerate(names))

    def role_of(self, layer: str, frozen: bool = False) -> str | None:
        """What a layer holds, or None. Its own name wins over a pattern with `*`, and only that thaws a frozen one."""
        found = sorted(("*" in name, role) for role, _, name in self.entries() if _pattern_matches_layer(name, layer))
        roles = [role for wild, role in found if wild == found[0][0] and not (wild and frozen)]
        return "openings" if {"doors", "windows"} <= {*roles} else next(iter(roles), None)


def _pattern_matches_layer(pattern: str, layer: str) -> bool:
    expression = re.sub(r"(\\\*)+", ".*", re.escape(pattern.strip().casefold()), count=4)
    return any(re.fullmatch(expression, name.strip().casefold()) for name in (layer, bare_name(layer)))


def bare_name(layer: str) -> str:
    """A layer's name without that of the external reference that it came with."""
    return re.split(r"\$\d+\$|\|", layer)[-1]


def read_layers(path: Path, present: Mapping[str, int], rules: RuleSet) -> Layers:
    layers, problems = validated(document := Document.read(path), Layers), []
    for _, keys, name in layers.entries():
        if not any(_pattern_matches_layer(name, layer) for layer in present):
            mend = f"The nearest are: {', '.join(difflib.get_close_matches(name, present, n=5, cutoff=0))}."
            problems.append(Problem(document.place(keys), f"the drawing has no layer `{name}`", mend))
    kinds = {kind for room_type in rules.types.values() for kind in room_type.kinds}
    for kind in layers.fittings.keys() - kinds:
        place = document.place(("fittings", kind), key=True)
        problems.append(Problem(place, f"unknown room type or group `{kind}`", suggestion(kind, kinds)))
    if problems:
        raise InputError(*problems)
    return layers
