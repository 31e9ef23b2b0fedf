"""A merged rule set as the page's tables, sliders, fields and switches need it."""

from collections.abc import Iterator
from typing import Any

from cloison.base.units import symbol
from cloison.language.library import source
from cloison.language.load.merger import Fields, Merged
from cloison.language.load.room_types import kind_names
from cloison.language.ruleset import EVERY_ROOM, RuleSet
from cloison.language.sentences import sentence
from cloison.language.vocabulary import SETTINGS
from cloison.model.envelope import SIDES, STRUCTURES


def rule_forms(merged: Merged, rules: RuleSet) -> dict[str, Any]:
    """Returns the data that the studio's forms need to show and edit a rule set."""
    kinds = kind_names(merged)
    groups = sorted(kinds - set(rules.types))
    free_sides = [side for side in (*SIDES, *merged.sides) if side not in {*kinds, *merged.parameters}]
    used_sides = [side for side in rules.sides if any(side in row for row in merged.adjacency.values())]
    return {
        "description": rules.description,
        "groups": [group for group in groups if group != EVERY_ROOM],
        "structures": [*STRUCTURES, *free_sides],
        "types": {name: {"label": kind.label, "colour": kind.colour} for name, kind in rules.types.items()},
        "adjacency": _adjacency_table(merged, rules, "adjacency", [*STRUCTURES, *used_sides], groups),
        "neighbours": _adjacency_table(merged, rules, "neighbours", [*rules.types], groups),
        "parameters": [
            {
                "name": name,
                "text": given.value,
                "unit": symbol(rules.dimensions[name]) if name in rules.dimensions else "",
                "meaning": SETTINGS[name][3] if name in SETTINGS else "",
                "own": given.document is merged.top,
            }
            for name, given in merged.parameters.items()
        ],
        **{key: list(_entry_forms(merged, rules, key)) for key in merged.lists},
    }


def _adjacency_table(merged: Merged, rules: RuleSet, key: str, columns: list[str], groups: list[str]) -> dict[str, Any]:
    """The table of adjacency or of neighbours, for the page. A type's cell may show that of one of its groups."""
    table: dict[str, Fields] = getattr(merged, key)
    columns = columns + [group for group in groups if any(group in row for row in table.values())]
    rows = {}
    for name, kind in rules.types.items():
        cells = {column: cell for other in reversed(kind.kinds) for column, cell in table.get(other, {}).items()}
        rows[name] = {
            column: {"wish": cell.value, "own": cell.document is merged.top and column in table.get(name, {})}
            for column, cell in cells.items()
        }
    named = merged.top.data.get(key)
    return {"columns": columns, "rows": rows, "file": named if isinstance(named, str) else None}


def _entry_forms(merged: Merged, rules: RuleSet, key: str) -> Iterator[dict[str, Any]]:
    """Yields each constraint, objective, grid action or criterion of the list `key`, as the page shows it."""
    live = {rule.id: rule for rule in rules.rules if rule.is_constraint == (key == "constraints")}
    for name, fields in merged.lists[key].items():
        given = {field: value.value for field, value in fields.items()}
        entry = {
            "id": name,
            "enabled": given.get("enabled", True),
            "because": given.get("because", ""),
            "source": source(fields["id"].place),
            "own": [field for field, value in fields.items() if field != "id" and value.document is merged.top],
            "text": " ".join(given.get(part, "") for part in ("require", "minimize", "maximize")).strip(),
        }
        if key == "grid":
            entry["text"] = f"Where {given['when'].strip()}: {given['do']}"
        elif key == "score":
            entry["weights"] = {"default": given.get("weight", 1)}
        elif rule := live.get(name):
            entry |= {"text": sentence(rule, rules), "role": rule.role, "weights": rule.weights}
        yield entry
