"""Builds docs/reference.md and schemas/ from the declarations. Run it after changing any of them."""

from pathlib import Path

from cloison.base.units import UNITS, spelled
from cloison.built.divided_geometry import PLATE_SIDES
from cloison.io.files.json_schemas import schema_files
from cloison.language import vocabulary as words
from cloison.language.load.loader import load_rules, load_storey_rules
from cloison.language.parse.type_checker import spell
from cloison.language.ruleset import EVERY_ROOM
from cloison.model.envelope import SIDES, STRUCTURES

ROOT = Path(__file__).parents[2]
SHOWN = {
    words.ROOM: "room",
    words.DOOR: "door",
    words.PIECE: "piece",
    words.DWELLING: "dwelling",
    words.EDGE: "edge",
    words.CELL: "edge.cell",
}
PLACEHOLDERS = {
    words.KIND: "KIND",
    words.PIECE_KIND: "KIND",
    words.STRUCTURE: "STRUCTURE",
    words.BEARING: "DIRECTION",
    words.CUT: '"ACTION"',
}


def written(forms):
    """The forms of one word, with a slash between what each of its values may be."""
    word, choices = forms[0], zip(*(form.takes for form in forms), strict=True)
    takes = ["/".join(dict.fromkeys(SHOWN.get(k) or PLACEHOLDERS.get(k, "LENGTH") for k in kinds)) for kinds in choices]
    if takes == ["room", "room"] or takes == ["edge", "edge"]:
        takes = ["a", "b"]
    if word.name in ("is", "on", "between"):
        return f"{takes[0]} {word.name} {' and '.join(takes[1:])}"
    return takes[0] + word.name if word.name[0] == "." else f"{word.name}({', '.join(takes)})"


def table(title, heads, rows, lead=""):
    lines = [heads, ["---"] * len(heads), *([f"`{first}`", *rest] for first, *rest in rows)]
    return f"## {title}\n\n" + f"{lead}\n\n" * bool(lead) + "".join(f"| {' | '.join(line)} |\n" for line in lines)


def listed(names):
    return ", ".join(f"`{name}`" for name in names)


def reference():
    rules, heads = load_rules("default"), ["Write", "Gives", "Meaning"]

    def word_rows(found):
        words_by_sense = {}
        for word in found:
            words_by_sense.setdefault((word.name, word.meaning), []).append(word)
        return [(written(forms), spell(forms[0].gives), forms[0].meaning) for forms in words_by_sense.values()]

    measures, storeys = [*words.MEASURES, *words.NEWER], load_storey_rules("default")
    of_rooms = [word for word in measures if not {words.DOOR, words.PIECE} & set(word.takes) and word.name != "sees"]
    settings = [(name, spelled(rules[name], row[0]), row[3]) for name, row in words.SETTINGS.items()]
    types = [
        (name, listed(k for k in kind.kinds[1:] if k != EVERY_ROOM), listed(kind.entered_from), listed(kind.furniture))
        for name, kind in rules.types.items()
    ]
    sections = [
        "# Reference\n\n<!-- Built by tests/docs/reference.py. Change the declarations, not this page. -->\n\n"
        f"Units: {listed(UNITS)}.\n\nDirections: {listed(words.COMPASS)}.\n",
        table("Measures", heads, word_rows(of_rooms), "`room`, `a` and `b` stand for any room that a rule names."),
        table(
            "Doors and furniture",
            heads,
            word_rows(word for word in measures if word not in of_rooms),
            "As in `for: door in doors`, `for: piece in furniture` or `for: piece in bath or shower`.",
        ),
        table("Structures", ["Name", "Meaning"], (STRUCTURES | SIDES).items()),
        table(
            "Room types",
            ["Type", "Groups", "Entered from", "Furniture"],
            types,
            "As in `default`. `rooms` is every room.",
        ),
        table("Grid queries", heads, word_rows(words.QUERIES)),
        table(
            "Places of an edge",
            ["Name", "Meaning"],
            words.EDGE_PLACES.items(),
            "Besides the structures, for `on` and `between`.",
        ),
        table("Grid operations", ["Write", "Meaning"], words.OPERATIONS.items()),
        table(
            "Endings of a cut",
            ["Write", "Meaning"],
            words.REACHES.items(),
            "`split` and `slice` may end with these, in this order.",
        ),
        table(
            "Settings",
            ["Parameter", "In `default`", "Meaning"],
            settings,
            "The parameters that the generator itself reads. Its smaller figures are [details](rules.md#details).",
        ),
        table(
            "Flats",
            heads,
            word_rows(words.OF_FLATS),
            "In [rules for storeys](dividing.md#rules-for-storeys), `room` stands for a flat. They add these measures, "
            f"and have none of: {listed(sorted({word.strip('.') for word in words.INDOORS}))}.",
        ),
        table("Structures of a plate", ["Name", "Meaning"], PLATE_SIDES.items(), "Besides those of a flat."),
        table(
            "Settings for storeys",
            ["Parameter", "In `default`", "Meaning"],
            [(name, spelled(storeys[name], row[0]), row[3]) for name, row in words.STOREY_SETTINGS.items()],
        ),
    ]
    return "\n".join(sections)


def built_files():
    return {
        ROOT / "docs" / "reference.md": reference(),
        **{ROOT / "schemas" / name: text for name, text in schema_files().items()},
    }


if __name__ == "__main__":
    for path, text in built_files().items():
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
