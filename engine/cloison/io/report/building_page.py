"""Turns a divided building into its report."""

from collections.abc import Sequence
from itertools import count
from typing import Any

from cloison.base.geometry import quietly
from cloison.io.drawing.plan_drawing import draw
from cloison.io.drawing.storey_drawing import StoreyDrawer
from cloison.io.drawing.unit_labels import Speller
from cloison.io.report import building_tables as tables
from cloison.io.report.explanations import Explainer
from cloison.io.report.page_size import choose_building_paper, rows_left
from cloison.io.report.renderer import templates
from cloison.io.report.sheets import inline_svg, page_head, paper_view, room_names, rooms_view
from cloison.io.report.storey_names import Alike, flats_named, levels_named
from cloison.io.report.theme import Theme
from cloison.model.verdict import Reason
from cloison.results.division import DividedStorey, DivisionOption, DivisionOutcome, like_storeys
from cloison.results.flat import DraftFlat

FEWEST_FAULTS, FAULT_ROWS = 5, 2
"""A flat's sheet has room for so many, of so many rows. If it cannot list all, their table prints after it."""
KEY_ROWS = 9
"""What the key plan and the list of flats take of a sheet's tables."""


@quietly
def render_building_report(divided: DivisionOutcome, theme: Theme) -> str:
    return templates().get_template("building.html").render(_BuildingPage(divided, theme).variables())


class _BuildingPage:
    def __init__(self, divided: DivisionOutcome, theme: Theme) -> None:
        self.divided, self.site, self.theme, self.say = divided, divided.site, theme, theme.language
        self.speller = Speller(imperial := self.site.imperial, self.say)
        self.drawer = StoreyDrawer(divided, self.speller)
        self.of_flats, self.of_storeys = (Explainer(r, self.speller) for r in (divided.rules, divided.storey_rules))
        self.groups = [like_storeys(option.storeys) for option in divided.options]
        self.bare = [] if divided.options else like_storeys(divided.bare_storeys)
        self.flats = flats = {flat.plan: flat for option in divided.options for flat in option.flats}
        """One flat for each distinct plan."""
        # The sheets of the storeys come first.
        self.storey_sheets, first = count(1), sum(map(len, (*self.groups, self.bare))) + 1
        self.sheets, self.last_sheet = dict(zip(flats, count(first))), first + len(flats) - 1
        self.drawings = {plan: draw(plan.outcome.task, plan.judged, (), self.speller) for plan in flats}
        rows = max((len(plan.public.rooms) for plan in flats), default=0)
        drawings, others = [*self.drawings.values()], KEY_ROWS + FAULT_ROWS * FEWEST_FAULTS
        paper, scales = choose_building_paper(theme.paper, self.drawer.sheet, drawings, rows, others, imperial)
        self.paper, self.scales = paper, dict(zip(flats, scales, strict=True))

    def variables(self) -> dict[str, Any]:
        """All that the template of a building's report is given."""
        divided, speller = self.divided, self.speller
        options = [self._option_variables(number, option) for number, option in enumerate(divided.options, 1)]
        gross = sum(level.plate.gross_area for level in self.site.levels)
        return {
            **page_head(self.theme, speller, self.site.name, gross, {"rules": divided.rules.name, **divided.settings}),
            "storeys": len(self.site.levels),
            "notes": [self.say.recognise(speller.converted(note)) for note in divided.notes],
            "reasons": [self._reason(reason) for reason in divided.reasons],
            "options": options,
            "plates": [self._storey(storeys, divided.bare_storeys) for storeys in self.bare],
            "figures": tables.figures(divided.options, speller),
            "mix": tables.mix(divided, self.drawer.colours, speller),
            "kind_colours": self.drawer.colours,
            "flats": [self._flat_sheet_variables(flat, options) for flat in self.flats.values()],
            "flat_drawings": [*self.drawer.flats.values()],
            "sheets": self.sheets,
            "last_sheet": self.last_sheet,
            "diagram_box": self.drawer.diagram_box,
            "diagrams_across": self._diagrams_across(),
            "is_long": self.drawer.elongation > 2.5,
            "storey_scale": self.paper.scale,
            "internal": {"paper": paper_view(self.paper)},
        }

    def _diagrams_across(self) -> int:
        """How many storey diagrams stand side by side in an option's column. All have as many, for one size."""
        most, columns = max(map(len, self.groups), default=1), max(len(self.groups), 1)
        return max(1, min(most, round((6 + most // 2) / columns / max(self.drawer.elongation, 1.5))))

    def _reason(self, reason: Reason) -> dict[str, Any]:
        """A reason as the template shows it, with the rules at stake, which may be those for storeys or for flats."""
        views = [explainer.reason(reason) for explainer in (self.of_storeys, self.of_flats)]
        return views[0] | {"rules": [*{rule["rule"]: rule for view in views for rule in view["rules"]}.values()]}

    def _option_variables(self, number: int, option: DivisionOption) -> dict[str, Any]:
        return {
            "number": number,
            "title": self.say("Option {0}", number),
            "score": self.speller.number(option.score),
            "count": len(option.flats),
            "areas": tables.areas(option.flats, self.speller),
            "storeys": [self._storey(storeys, option.storeys) for storeys in self.groups[number - 1]],
        }

    def _storey(self, storeys: Alike, building: Sequence[DividedStorey]) -> dict[str, Any]:
        """The template's variables for the sheet of some like storeys."""
        first = storeys[0]
        level = self.divided.built(building).levels[building.index(first)]
        saleable, gross = sum(flat.area for flat in first.flats), first.level.plate.gross_area
        return {
            "sheet": next(self.storey_sheets),
            "title": self.say.say(levels_named(storeys)),
            "plans": first.plans,
            "kinds": {flat.kind.name for flat in first.flats},
            "has_corridor": first.level.plate.corridor is not None,
            "has_stairs": bool(first.level.plate.stairs),
            "saleable": self.speller.figure(saleable),
            "gross": self.speller.area(gross),
            "furnished": self.drawer.furnished(first, level),
            "diagram": self.drawer.diagram(first, level),
            "schedule": tables.schedule(storeys, self.sheets, self.speller),
            "faults": tables.faults(first, self.sheets, self.of_storeys),
        }

    def _flat_sheet_variables(self, flat: DraftFlat, options: Sequence[dict[str, Any]]) -> dict[str, Any]:
        outcome, plan, sheet = flat.plan.outcome, flat.plan.public, self.sheets[flat.plan]
        places = [
            (view, self.say.say(flats_named(own)))
            for view, option in zip(options, self.divided.options, strict=True)
            if (own := [one for one in option.flats if one.plan is flat.plan])
        ]
        title = f"{flat.kind.name} · {places[0][1]}"
        spare = rows_left(self.paper, len(plan.rooms)) - KEY_ROWS if self.paper.landscape else 0
        failed = (check for check in plan.checks if check.status == "fail")
        return {
            "sheet": sheet,
            "title": title,
            "places": places,
            "storey": next(storey for storey in places[0][0]["storeys"] if flat.plan in storey["plans"]),
            "outline": self.drawer.flats[flat.plan].outline,
            "drawing": inline_svg(self.drawings[flat.plan], title, f"drawing-{sheet}", self.scales[flat.plan]),
            "scale": self.scales[flat.plan],
            "most_faults": max(spare // FAULT_ROWS, FEWEST_FAULTS),
            "area": self.speller.area(flat.area),
            "score": self.speller.number(plan.score),
            "relaxed": plan.relaxed,
            "notes": [self.say.recognise(note) for note in outcome.notes],
            "failed": self.of_flats.rows(failed, plan.relaxed, room_names(outcome, outcome.plans[0], self.speller)),
            **rooms_view(outcome, outcome.plans[0], plan, self.speller),
        }
