"""Reads the furniture and the assemblies of a merged rule set."""

from cloison.base.errors import did_you_mean
from cloison.base.units import LENGTH
from cloison.language.load.expression_reader import ExpressionReader
from cloison.language.load.merger import Fields, LocatedValue, Merged, as_model
from cloison.language.load.rules_schema import FurnitureEntry
from cloison.language.parse.syntax import bindings_in
from cloison.language.parse.type_checker import Scope
from cloison.language.ruleset import Furniture, FurnitureSize, UnitRun
from cloison.language.vocabulary import ROOM, TRUTH
from cloison.model.envelope import STRUCTURES

LEAST_SIDE = 0.05


def read_furniture(merged: Merged, reader: ExpressionReader, scope: Scope) -> dict[str, Furniture]:
    found = {}
    for name, fields in merged.furniture.items():
        for key in ("near", "away_from"):
            reader.all_known(fields.get(key), [*STRUCTURES, "door", *merged.furniture], "structure or furniture")
        for key in ("in_line_with", "beside", "before", "faces"):
            reader.all_known(fields.get(key), merged.furniture, "furniture")
        with reader.entry():
            found[name] = _read_piece(name, fields, merged, reader, scope)
    return found


def _read_piece(name: str, fields: Fields, merged: Merged, reader: ExpressionReader, scope: Scope) -> Furniture:
    """Checks one furniture entry of the catalog, and returns it with its sizes and its placing options."""
    if "sizes" not in fields:
        mend = did_you_mean(name, set(merged.furniture) - {name}) or "Add `sizes`."
        raise reader.refuse(fields["id"].key_place, f"`{name}` has no `sizes`, and changes no inherited piece", mend)
    entry = as_model(FurnitureEntry, fields)
    sizes = tuple(_read_size(fields["sizes"].inner(size, i), reader, scope) for i, size in enumerate(entry.sizes))
    run = _read_run_of_units(fields["run"], merged, reader) if entry.run else None
    return Furniture(
        name, sizes, entry.near, entry.away_from, entry.in_line_with, entry.at_window, entry.beside, entry.before,
        entry.faces, run, entry.elsewhere,
    )  # fmt: skip


def _read_run_of_units(given: LocatedValue, merged: Merged, reader: ExpressionReader) -> UnitRun:
    """Checks the `run` of a furniture entry, such as a row of kitchen units, and returns it."""
    entry = given.value
    reader.all_known(given.inner(entry.holds, "holds"), merged.furniture, "furniture")
    if entry.filler:
        reader.known(entry.filler, merged.furniture, "furniture", given.inner(entry.filler, "filler").place)
    return UnitRun(
        entry.holds, reader.constant(given.inner(entry.between, "between"), LENGTH), entry.filler, entry.shapes
    )


def _read_size(given: LocatedValue, reader: ExpressionReader, scope: Scope) -> FurnitureSize:
    """Checks one size of a furniture item, and returns its lengths, its clear space and its condition."""
    entry = given.value
    lengths = (given.inner(getattr(entry, key), key) for key in ("width", "depth", "front", "sides", "chairs", "fills"))
    width, depth, front, sides, chairs, fills = (reader.constant(length, LENGTH) for length in lengths)
    if min(width, depth) < LEAST_SIDE or min(front, sides, chairs, fills) < 0:
        raise reader.refuse(given.place, "this piece has no size", "Give it at least 5 cm, and no negative space.")
    when = None
    if entry.when:
        source = given.inner(entry.when, "when")
        when = reader.tree(source, scope, TRUTH)
        if any(binding.over != ROOM for binding in bindings_in(when)):
            raise reader.refuse(source.place, "a size is chosen before there is furniture", "Write this as a rule.")
    return FurnitureSize(
        entry.kind, width, depth, front, sides, entry.one_side, entry.free_standing, entry.tall, when, entry.inset,
        entry.quiet, chairs, fills, entry.loss, entry.built_in,
    )  # fmt: skip
