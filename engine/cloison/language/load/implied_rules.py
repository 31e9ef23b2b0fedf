"""The ordinary rules that the adjacency tables, the forces of grid actions and the module stand for."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace

from cloison.base.errors import Place
from cloison.base.phrases import phrase
from cloison.language.library import is_shipped
from cloison.language.load.expression_reader import ExpressionReader
from cloison.language.load.merger import Fields, LocatedValue, Merged
from cloison.language.load.room_types import kind_names
from cloison.language.parse.syntax import parse, quoted
from cloison.language.ruleset import Action, Module, RoomType, Rule
from cloison.model.envelope import STRUCTURES

_FORCES = {"binding": "across_cut", "forbidden": "along_cut"}
_FOR_CONTACT = ("required", "preferred")
_VERBS = {
    "required": "{0} must {1}.",
    "preferred": "{0} should {1}.",
    "avoid": "{0} should not {1}.",
    "forbidden": "{0} must not {1}.",
}


def _implied_rule(rule_id: str, subjects: str, text: str, place: Place, because: str, weight: float) -> Rule:
    """A `must` rule from the texts of its `for` and its `require`."""
    bindings = parse(subjects, "bindings") if subjects else ()
    own, weights = not is_shipped(place.file), {"default": weight}
    return Rule(rule_id, "must", bindings, None, parse(text), text, place, None, because, weights=weights, own=own)


def grid_rules(merged: Merged, actions: Sequence[Action], module: Module | None, weight: float) -> Iterator[Rule]:
    """A rule for each action with a `force`, and one for the module. An entry of the same id can ease it."""
    for action in (action for action in actions if action.force in _FORCES):
        text = f"{_FORCES[action.force]}(room, {quoted(action.id.replace(chr(34), ''))}) <= 5 cm"
        yield _implied_rule(action.id, "room in rooms", text, action.place, action.because, weight)
    if module and merged.module:
        because = phrase("Partitions stand on the module, or in line with a duct, a bearing wall or a corner.")
        yield _implied_rule("module", "", "dwelling.odd_lines == 0", merged.module.key_place, because, weight)


def table_rules(
    merged: Merged, reader: ExpressionReader, types: Mapping[str, RoomType], sides: Collection[str], weight: float
) -> Iterator[Rule]:
    """A rule for each room type and each cell that applies to it, in the `adjacency` and `neighbours` tables."""
    kinds = kind_names(merged)
    for table, columns, what in (
        (merged.adjacency, [*STRUCTURES, *(side for side in sides if side == side.strip())], "structure"),
        (merged.neighbours, kinds, "room type or group"),
    ):
        _check_row_and_column_names(table, reader, kinds, columns, what)
        for name, room_type in types.items():
            cells: Fields = {}
            for kind in reversed(room_type.kinds):
                cells |= table.get(kind, {})
            # A type that is like this one has cells of its own.
            exceptions = [f"not room is {other}" for other in types if other != name and name in types[other].kinds]
            for column, cell in cells.items():
                if cell.value == "possible" or column not in columns:
                    continue
                parts = _structure_rule_parts if what == "structure" else _neighbour_rule_parts
                rule_id, text, conditions, contact = parts(name, column, cell)
                because = phrase(_VERBS[cell.value], phrase(room_type.label), contact)
                rule = _implied_rule(rule_id.replace("_", "-"), f"room in {name}", text, cell.place, because, weight)
                when = parse(" and ".join(exceptions + conditions)) if exceptions or conditions else None
                yield replace(rule, when=when, role="must" if cell.value in ("required", "forbidden") else "should")


def _check_row_and_column_names(
    table: Mapping[str, Fields], reader: ExpressionReader, kinds: Collection[str], columns: Collection[str], what: str
) -> None:
    for kind, row in table.items():
        for column, cell in row.items():
            with reader.entry():
                reader.known(kind, kinds, "room type or group", cell.document.place(cell.path[:-1], key=True))
                reader.known(column, columns, what, cell.key_place)


def _structure_rule_parts(name: str, structure: str, cell: LocatedValue) -> tuple[str, str, list[str], str]:
    """The id, `require`, conditions and wording of the rule for a type's contact with a structure."""
    # An open room takes its light from the room that it is open to.
    subject = "room.space" if cell.value in _FOR_CONTACT and structure == "window" else "room"
    text = f"{'' if cell.value in _FOR_CONTACT else 'not '}touches({subject}, {structure})"
    conditions = [] if cell.value == "required" else [f"count({structure}) > 0"]
    noun = phrase(structure.replace("_", " "))
    contact = phrase("touch the {0}" if structure == "entrance_door" else "touch a {0}", noun)
    return f"{name}-{structure}", text, conditions, contact


def _neighbour_rule_parts(name: str, kind: str, cell: LocatedValue) -> tuple[str, str, list[str], str]:
    """The same four parts for contact with a kind of room: a wall that could take a door, if there is such a room."""
    text = "any(wall(room, other) >= doorway" if cell.value in _FOR_CONTACT else "not any(adjacent(room, other)"
    conditions = [f"count(other for other in {kind}) > 0"]
    contact = phrase("share a wall with: {0}", phrase(kind.replace("_", " ")))
    return f"{name}-beside-{kind}", f"{text} for other in {kind})", conditions, contact
