"""Turns the adjacency table into ordinary rules."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

from cloison.language.merging import Given, Merged
from cloison.language.reader import Reader
from cloison.language.ruleset import RoomType, Rule
from cloison.language.syntax import parse
from cloison.model.envelope import STRUCTURES

_VERBS = {"required": "needs", "preferred": "is better with", "avoid": "is better without", "forbidden": "cannot have"}


def table_rules(
    merged: Merged, reader: Reader, types: Mapping[str, RoomType], weight: float, criterion: str | None
) -> Iterator[Rule]:
    kinds = {kind for room_type in types.values() for kind in room_type.kinds} | set(merged.types)
    for kind, row in merged.adjacency.items():
        for structure, cell in row.items():
            with reader.entry():
                reader.known(kind, kinds, "room type or group", cell.document.place(cell.path[:-1], key=True))
                reader.known(structure, STRUCTURES, "structure", cell.key_place)
    for name, room_type in types.items():
        cells: dict[str, Given] = {}
        for kind in reversed(room_type.kinds):
            cells |= merged.adjacency.get(kind, {})
        # A type that is like this one has cells of its own.
        exceptions = [f"not room is {other}" for other in types if other != name and name in types[other].kinds]
        for structure, cell in cells.items():
            if cell.value == "possible" or structure not in STRUCTURES:
                continue
            strict, wanted = cell.value in ("required", "forbidden"), cell.value in ("required", "preferred")
            # An open room takes its light from the room that it is open to.
            subject = "room.space" if wanted and structure == "window" else "room"
            text = f"{'' if wanted else 'not '}touches({subject}, {structure})"
            conditions = exceptions + ([] if cell.value == "required" else [f"count({structure}) > 0"])
            yield Rule(
                id=f"{name}-{structure}".replace("_", "-"),
                role="must" if strict else "should",
                bindings=parse(f"room in {name}", "bindings"),
                when=parse(" and ".join(conditions)) if conditions else None,
                body=parse(text),
                text=text,
                place=cell.place,
                because=f"{room_type.label} {_VERBS[cell.value]} the {structure.replace('_', ' ')}.",
                weights={"default": weight},
                criterion=criterion,
            )
