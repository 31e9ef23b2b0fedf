"""A picture of an imported dwelling, with its existing rooms."""

from __future__ import annotations

from dataclasses import replace

import shapely
from markupsafe import escape
from pydantic import ValidationError

from cloison.importing.cases import Imported
from cloison.importing.rooms import UNKNOWN
from cloison.language.grounding import Task
from cloison.language.ruleset import RuleSet
from cloison.model.brief import Brief, Slot
from cloison.model.case import Case
from cloison.model.cleaning import clean
from cloison.model.errors import InputError
from cloison.model.geometry import polygons
from cloison.model.plan import Draft
from cloison.model.survey import Survey
from cloison.model.verdict import Verdict
from cloison.outcome import Judged
from cloison.report.drawing import draw
from cloison.report.page import standalone_svg

UNKNOWN_COLOUR = "#f7c9c0"


def picture(found: Imported, rules: RuleSet) -> tuple[str, list[str]]:
    """The SVG, and what the user must mend in the envelope before it can be used."""
    try:
        envelope = clean(Case.model_validate({**found.case, "rooms": [{"type": UNKNOWN, "area": 1}]}))
    except InputError as error:
        return _outlines(found), [f"To mend: {problem.cause}. {problem.mend}" for problem in error.problems]
    except ValidationError as error:
        return _outlines(found), [f"To mend: {'.'.join(map(str, e['loc']))}: {e['msg']}." for e in error.errors()]
    rooms = found.existing["plans"][0]["rooms"] if found.existing else []
    rules = replace(
        rules,
        types={UNKNOWN: replace(next(iter(rules.types.values())), colour=UNKNOWN_COLOUR, label="?"), **rules.types},
    )
    slots = tuple(
        Slot(r["id"], r.get("type", UNKNOWN), r["name"] or rules.types[r.get("type", UNKNOWN)].label) for r in rooms
    )
    shapes = (polygons(shapely.make_valid(shapely.Polygon(r["polygon"][0], r["polygon"][1:])))[0] for r in rooms)
    draft = Draft(
        Brief(slots, (0, 0)), tuple(map(envelope.frame.shape_inward, shapes)), tuple(r["level"] for r in rooms)
    )
    plan = Judged(draft, Survey(envelope, draft, rules["partition"] / 3, 0), Verdict((), {}, 0, 0, ()))
    return standalone_svg(draw(Task(envelope, draft.brief, rules), plan), found.case["name"]), list(envelope.notes)


def _outlines(found: Imported) -> str:
    """For an envelope that cannot be drawn properly yet."""
    rings = shapely.multipolygons([shapely.Polygon([(x, -y) for x, y in f["outline"]]) for f in found.case["floors"]])
    left, bottom, right, top = rings.bounds
    box = f"{left - 1} {bottom - 1} {right - left + 2} {top - bottom + 2}"
    content = f"<title>{escape(found.case['name'])}</title>{rings.svg(0.03, '#ddd')}"
    return f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="{box}">{content}</svg>\n'
