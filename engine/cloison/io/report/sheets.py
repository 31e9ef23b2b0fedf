"""What the report of a flat and that of a building both give their templates."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict
from importlib.metadata import version
from typing import Any

from markupsafe import Markup

from cloison.base.phrases import phrase
from cloison.io.drawing.pen import Drawing
from cloison.io.drawing.unit_labels import Speller
from cloison.io.report.page_size import MARGIN, PADDING, ROW, SIDE_COLUMN, TITLE_BLOCK, Paper
from cloison.io.report.renderer import templates
from cloison.io.report.theme import Theme
from cloison.results.outcome import JudgedPlan, Outcome
from cloison.results.public import Plan


def page_head(theme: Theme, speller: Speller, name: str, area: float, run: Mapping[str, Any]) -> dict[str, Any]:
    """The variables that every report's template is given: the case, the run and the theme."""
    return {
        "case": {"name": name, "area": speller.area(area), "area_unit": speller.area_unit},
        "run": {"version": version("cloison"), "seed": "", "effort": "", **run},
        "say": lambda pattern, *values: theme.language(str(pattern), *map(str, values)),
        "language": theme.language.code,
        "office_name": theme.office,
        "logo": theme.logo,
        "colours": theme.colours.model_dump(),
    }


def paper_view(paper: Paper) -> dict[str, Any]:
    """The paper's sizes and margins, as the style sheet is given them."""
    parts = {"margin": MARGIN, "padding": PADDING, "row": ROW, "side_column": SIDE_COLUMN, "title_block": TITLE_BLOCK}
    return asdict(paper) | parts


def inline_svg(drawing: Drawing, title: str, name: str, scale: int) -> Markup:
    macros: Any = templates().get_template("drawing.html").module
    return Markup(macros.svg(drawing, title, name, scale))


def area_range(areas: Iterable[float], speller: Speller) -> str:
    return "–".join(map(speller.figure, areas))


def room_names(outcome: Outcome, judged: JudgedPlan, speller: Speller) -> dict[str, str]:
    return {slot.id: speller.language.say(slot.name) for slot in (*outcome.task.brief.slots, *judged.draft.brief.slots)}


def rooms_view(outcome: Outcome, judged: JudgedPlan, plan: Plan, speller: Speller) -> dict[str, Any]:
    """The `rooms` against the brief, and the furniture that is `missing`."""
    say, slots, names = speller.language, judged.draft.brief.slots, room_names(outcome, judged, speller)
    missing = [(names[slots[room].id], phrase(piece)) for room, piece in judged.draft.missing]
    return {
        "rooms": [
            {
                "id": room.id,
                "name": names[room.id],
                "colour": outcome.task.rules.types[room.type].colour,
                "asked": area_range(slot.asked, speller) if slot.brief else "",
                "short": room.area < slot.asked[0] - 0.05,
                "area": speller.figure(room.area),
                "net_area": speller.figure(room.net_area),
                "width": (speller.dimension if speller.imperial else speller.length)(room.net_width),
            }
            for room, slot in zip(plan.rooms, slots, strict=True)
        ],
        "missing": [say("{0} has no place for its {1}.", name, piece) for name, piece in missing],
    }
