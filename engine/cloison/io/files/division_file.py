"""Writes `building.json`, and the case and the result of each flat."""

from collections.abc import Iterator
from dataclasses import asdict, replace
from typing import Any

import shapely
import yaml

from cloison.base.geometry import polygons
from cloison.base.schema_errors import FORMAT
from cloison.base.units import METRES
from cloison.io.files.result_file import outcome_text, result_text
from cloison.model.site import Level, Site
from cloison.results.division import DivisionOption, DivisionOutcome
from cloison.results.flat import DraftFlat, FlatPlan
from cloison.results.public import on_level
from cloison.results.public_builder import DECIMALS, rounded_ring

_DUMPER = getattr(yaml, "CSafeDumper", yaml.SafeDumper)


def folder_of(number: int, flat: DraftFlat) -> str:
    """The folder of a flat's files in option `number`, which counts from 1."""
    return f"option-{number}/{flat.id}"


def division_text(divided: DivisionOutcome) -> str:
    """The text of `building.json`."""
    options = [_option_json(divided.site, number, option) for number, option in enumerate(divided.options, 1)]
    return outcome_text(divided, {"building": divided.site.name, **divided.settings, "options": options})


def _option_json(site: Site, number: int, option: DivisionOption) -> dict[str, Any]:
    flats = [
        {
            "id": flat.id, "type": flat.kind.name, "level": flat.level, "core": flat.core,
            "area": round(flat.area, 2), "aspects": flat.plan.aspects, "score": flat.plan.public.score,
            "outline": rounded_ring(flat.outline.exterior.coords[:-1]), "entrance": rounded_ring(flat.plan.entrance),
            "case": f"{folder_of(number, flat)}/case.yaml", "result": f"{folder_of(number, flat)}/result.json",
        }
        for flat in option.flats
    ]  # fmt: skip
    corridors = [
        {"level": level.number, "polygon": [rounded_ring(ring.coords[:-1]) for ring in shapely.get_rings(part)]}
        for level in site.levels
        for part in (polygons(level.plate.corridor) if level.plate.corridor is not None else ())
    ]
    failed = [
        asdict(check) | {"rooms": [f"{storey.level.number}-{name}" for name in check.rooms]}
        for storey in option.storeys
        for check in storey.checks
        if check.status == "fail"
    ]
    return {
        "score": option.score,
        "mix": {kind.name: option.counts[kind.name] for kind in site.mix},
        "saleable_area": round(option.saleable_area, 2),
        "gross_area": round(option.gross_area, 2),
        "stacked_walls": option.stacked_walls,
        "stacked_wet_rooms": option.stacked_wet_rooms,
        "flats": flats,
        "corridors": corridors,
        "failed_checks": failed,
    }


def flat_files(divided: DivisionOutcome) -> Iterator[tuple[str, dict[str, str]]]:
    """Each flat's folder with its files, one at a time."""
    cases: dict[FlatPlan, dict[str, Any]] = {}
    for number, option in enumerate(divided.options, 1):
        for storey, flat in ((own, flat) for own in option.storeys for flat in own.flats):
            planned, name = flat.plan, f"{divided.site.name} {flat.id}".strip()
            if planned not in cases:
                cases[planned] = planned.case.model_dump(mode="json", by_alias=True, exclude_defaults=True)
            case = _flat_case_yaml(divided.site, cases[planned], name, storey.level)
            result = result_text(replace(planned.outcome, name=name), (on_level(planned.public, flat.level),))
            yield folder_of(number, flat), {"case.yaml": case, "result.json": result}


def _flat_case_yaml(site: Site, case: dict[str, Any], name: str, level: Level) -> str:
    height = {} if level.elevation is None else {"elevation": round(level.elevation / METRES[site.units], DECIMALS)}
    data = {"format": FORMAT, "name": name, "units": site.units, **case}
    data["floors"] = [{"level": level.number, **height, **case["floors"][0]}]
    return yaml.dump(data, Dumper=_DUMPER, sort_keys=False, default_flow_style=None, allow_unicode=True, width=120)
