"""Look-up tables: a rule writes `name(value)` and gets the last row that the value reaches."""

from collections.abc import Collection

from cloison.base.errors import LanguageError
from cloison.base.units import Dimension
from cloison.language.compile.terms import constant_value
from cloison.language.load.expression_reader import ExpressionReader
from cloison.language.load.merger import LocatedValue, Merged
from cloison.language.parse.syntax import parse
from cloison.language.ruleset import Lookup

MOST_ROWS = 50


def read_lookups(merged: Merged, reader: ExpressionReader, taken: Collection[str]) -> dict[str, Lookup]:
    """Checks the rule files' `tables`, which give a value by a number or a quantity, and returns them by name."""
    found = {}
    for name, table in merged.tables.items():
        with reader.entry():
            reader.usable_name(name, table.key_place, taken)
            if not 0 < len(table.value) <= MOST_ROWS:
                mend = "Write it as `{1: 2 m2, 3: 4 m2}`."
                raise reader.refuse(table.place, f"a table has 1 to {MOST_ROWS} rows", mend)
            cells = [table.inner(value, key) for key, value in table.value.items()]
            takes = _read_row_key(cells[0], None, reader)[1]
            gives = reader.read(next((c for c in cells if c.value != "0"), cells[0]), reader.constants.quantity)[1]
            rows = {_read_row_key(cell, takes, reader)[0]: reader.constant(cell, gives) for cell in cells}
            if len(rows) < len(cells):
                raise reader.refuse(table.place, "two rows of this table have the same key", "Keep one of the two.")
            found[name] = Lookup(takes, gives, tuple(sorted(rows.items())))
    return found


def _read_row_key(cell: LocatedValue, wanted: Dimension | None, reader: ExpressionReader) -> tuple[float, Dimension]:
    """The value and the dimension of a lookup table's row key, which must be of `wanted` if that is given."""
    try:
        tree = parse(str(cell.path[-1]))
        reader.constants.expect(tree, wanted := wanted or reader.constants.quantity(tree))
    except LanguageError as error:
        mend = "A row's key is the number or quantity from which it applies."
        raise reader.refuse(cell.key_place, error.cause, mend) from None
    return constant_value(tree, reader.values), wanted
