"""The figures of a building's report: the options compared, the mix, the schedule and the storeys' faults."""

from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from cloison.base.phrases import Figure, phrase
from cloison.io.drawing.unit_labels import Speller
from cloison.io.report.explanations import Explainer
from cloison.io.report.sheets import area_range
from cloison.io.report.storey_names import Alike, flats_named
from cloison.model.site import FlatKind
from cloison.results.division import DividedStorey, DivisionOption, DivisionOutcome
from cloison.results.flat import DraftFlat, FlatPlan


def percent(share: float | None, speller: Speller) -> str:
    return "–" if share is None else speller.language("{0}%", Figure(f"{100 * share:.0f}"))


def figures(options: Sequence[DivisionOption], speller: Speller) -> list[tuple[str, list[str]]]:
    """The rows of the table that compares the options. A row that no option has a figure for is left out."""
    say = speller.language
    shares: dict[str, list[float | None]] = {
        say("Saleable against gross"): [o.saleable_area / o.gross_area for o in options],
        say("Flats with two aspects or more"): [
            sum(flat.plan.aspects > 1 for flat in o.flats) / len(o.flats) if o.flats else None for o in options
        ],
        say("Party walls that stand on one below"): [o.stacked_walls for o in options],
        say("Wet rooms over wet rooms"): [o.stacked_wet_rooms for o in options],
    }
    return [
        (say("Score"), [speller.number(o.score) for o in options]),
        (say("Saleable area"), [speller.area(o.saleable_area) for o in options]),
        (say("Gross area"), [speller.area(o.gross_area) for o in options]),
        *((name, [percent(share, speller) for share in row]) for name, row in shares.items() if {*row} != {None}),
    ]


def mix(divided: DivisionOutcome, colours: Mapping[str, str], speller: Speller) -> list[dict[str, Any]]:
    """A row for each type of flat: what was asked, and what each option reaches."""
    counts = [option.counts for option in divided.options]
    return [
        {
            "name": kind.name,
            "colour": colours[kind.name],
            "area": area_range(kind.area, speller),
            "asked": speller.language.say(_share_or_count_asked(kind)),
            "reached": [
                {
                    "count": own[kind.name],
                    "share": percent(own[kind.name] / max(own.total(), 1), speller),
                    "missed": kind.missed_by(own[kind.name], own.total()) > 0,
                }
                for own in counts
            ],
        }
        for kind in divided.site.mix
    ]


def _share_or_count_asked(kind: FlatKind) -> str:
    if kind.share is not None:
        share, tolerance = (Figure(f"{100 * value:.3g}") for value in (kind.share, kind.tolerance))
        return phrase("{0}% ± {1}", share, tolerance)
    return phrase("any number") if kind.count is None else str(kind.count)


def areas(flats: Iterable[DraftFlat], speller: Speller) -> list[str]:
    """The saleable, net and outdoor areas of some flats together, as text."""
    each = [(flat.area, flat.plan.net_area, flat.plan.outdoor_area) for flat in flats]
    return [speller.figure(total) if (total := sum(own[column] for own in each)) else "–" for column in range(3)]


def schedule(storeys: Alike, sheets: Mapping[FlatPlan, int], speller: Speller) -> list[dict[str, Any]]:
    """The schedule of some like storeys: a row for each stack of flats, with the areas of one."""
    return [
        {
            "flats": speller.language.say(flats_named(stack)),
            "kind": stack[0].kind.name,
            "count": len(stack),
            "areas": areas(stack[:1], speller),
            "aspects": stack[0].plan.aspects,
            "score": speller.number(stack[0].plan.public.score),
            "sheet": sheets[stack[0].plan],
        }
        for stack in zip(*(storey.flats for storey in storeys), strict=True)
    ]


def faults(storey: DividedStorey, sheets: Mapping[FlatPlan, int], explainer: Explainer) -> list[list[Any]]:
    """The failed checks, rule by rule, each with the sheet of its first flat."""
    numbers = {flat.number: sheets[flat.plan] for flat in storey.flats}
    rules: dict[str, list[Any]] = {}
    for row in explainer.rows((check for check in storey.checks if check.status == "fail"), (), {}):
        sheet = next((numbers[room] for room in row["room_ids"] if room in numbers), None)
        rules.setdefault(row["rule"], []).append({**row, "sheet": sheet})
    return [*rules.values()]
