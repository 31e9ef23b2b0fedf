"""The layers file, which says what each layer of a drawing holds."""

from __future__ import annotations

import difflib
import json
import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from cloison.language.document import Document
from cloison.language.naming import Glossary
from cloison.language.ruleset import RuleSet
from cloison.language.schema_errors import validated
from cloison.model.case import Entry, Point, Text
from cloison.model.errors import InputError, KeyPath, Problem, suggestion
from cloison.model.units import LengthUnit


def _listed(value: Any) -> Any:
    return value if isinstance(value, list | tuple) else [value]


LayerNames = Annotated[tuple[Text, ...], BeforeValidator(_listed)]

ROLES = {
    "outlines": "a closed line round each dwelling, on the inner face of its walls",
    "rooms": "a closed line round each room",
    "windows": "lines, rectangles or blocks",
    "doors": "swings, lines or blocks",
    "front_doors": "the same",
    "ducts": "closed lines",
    "walls": "bearing walls and columns, which stay",
    "partitions": "all other walls; used only where there are no rooms and no outlines",
    "outdoor": "balconies and terraces",
}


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
    fittings: dict[str, LayerNames] = Field(default_factory=dict)

    def entries(self) -> Iterator[tuple[str, KeyPath, str]]:
        """Each layer's role, its keys in the file, and its name."""
        for role in ROLES:
            yield from ((role, (role, index), name) for index, name in enumerate(getattr(self, role)))
        for kind, names in self.fittings.items():
            yield from ((f"fittings: {kind}", ("fittings", kind, index), name) for index, name in enumerate(names))

    def role_of(self, layer: str) -> str | None:
        """A layer's own name wins over a pattern with `*`."""
        found = [("*" in name, role) for role, _, name in self.entries() if _matches(name, layer)]
        return min(found)[1] if found else None


def _matches(pattern: str, layer: str) -> bool:
    expression = re.sub(r"(\\\*)+", ".*", re.escape(pattern.strip().casefold()), count=4)
    return bool(re.fullmatch(expression, layer.strip().casefold()))


def read_layers(path: Path, present: Mapping[str, int], rules: RuleSet) -> Layers:
    layers, problems = validated(document := Document.read(path), Layers), []
    for _, keys, name in layers.entries():
        if not any(_matches(name, layer) for layer in present):
            close = difflib.get_close_matches(name, present, n=5, cutoff=0)
            problems.append(
                Problem(
                    document.place(keys), f"the drawing has no layer `{name}`", f"The nearest are: {', '.join(close)}."
                )
            )
    kinds = {kind for room_type in rules.types.values() for kind in room_type.kinds}
    for kind in layers.fittings.keys() - kinds:
        problems.append(
            Problem(
                document.place(("fittings", kind), key=True),
                f"unknown room type or group `{kind}`",
                suggestion(kind, kinds),
            )
        )
    if problems:
        raise InputError(*problems)
    return layers


def guess_layers(present: Mapping[str, int], rules: RuleSet) -> Layers:
    glossary, fitted = Glossary(rules.importing.layers), Glossary(rules.importing.fittings)
    roles, fittings = defaultdict[str, list[str]](list), defaultdict[str, list[str]](list)
    for layer in (layer for layer, count in present.items() if count):
        found = glossary.parts_of(layer)
        # These say more than `wall`, `door` or `area` beside them, unless the name denies them.
        telling = [role for role in found if role in ("walls", "front_doors", "outdoor")]
        if found and "unused" not in found:
            roles[
                (found if found[0] == "partitions" and re.search("non|nicht", layer.lower()) else telling or found)[0]
            ].append(layer)
        elif not found and (kinds := fitted.parts_of(layer)):
            fittings[kinds[0]].append(layer)
    return Layers.model_validate({**roles, "fittings": fittings})


def layers_text(layers: Layers, present: Mapping[str, int]) -> str:
    lines = [
        "# What each layer holds, guessed from its name. Correct it, and import again with --layers.",
        "# A name may have `*` in it. Add `units: cm` if the sizes come out wrong, and `north: [0, 1]`.",
        "format: 1",
    ]
    lines += [
        f"{role}: {json.dumps(getattr(layers, role), ensure_ascii=False)}  # {about}" for role, about in ROLES.items()
    ]
    lines += [f"fittings: {json.dumps(layers.fittings, ensure_ascii=False)}  # they show what an unnamed room is"]
    lines += ["", "# The other layers, with how many lines each has:"]
    lines += [
        f"#   {json.dumps(name, ensure_ascii=False)}: {count}"
        for name, count in present.items()
        if not layers.role_of(name)
    ]
    return "\n".join(lines) + "\n"
