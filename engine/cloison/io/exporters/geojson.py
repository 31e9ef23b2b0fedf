"""An option as GeoJSON, with all its levels, in metres and in the building's own frame."""

from __future__ import annotations

from collections.abc import Iterator

from cloison.base.geometry import polygons
from cloison.built.plate import Plate, like_storeys
from cloison.io.exporters.plain import Feature, as_geojson, layer_features, layers_of, plan_features
from cloison.io.report.theme import Theme
from cloison.results.division import DividedStorey, DivisionOption, DivisionOutcome


def option_geojson(divided: DivisionOutcome, option: DivisionOption, _: Theme) -> str:
    features = (own for group in like_storeys(option) for own in _features(Plate(divided.site, group[0]), group))
    return as_geojson(divided.site.name, sorted(features, key=lambda feature: feature[0]["level"]))


def _features(plate: Plate, storeys: list[DividedStorey]) -> Iterator[Feature]:
    frame = plate.site.frame
    layers = layers_of(plate.storey) | {"landing": plate.landings, "lift": plate.lifts}
    layers |= {"party_wall": polygons(plate.party_walls), "common_wall": polygons(plate.common_walls)}
    fixed = [*layer_features(layers, 0, frame)]
    insides = [
        [*plan_features(flat.planned.plan.public), *layer_features({"entrance_door": [flat.storey.entrance]}, 0, frame)]
        for flat in plate.flats
    ]
    for storey in storeys:
        level = {"level": storey.level.number}
        yield from ((properties | level, shape) for properties, shape in fixed)
        for flat, inside in zip(storey.flats, insides, strict=True):
            planned, of_flat = flat, {**level, "flat": flat.id}
            figures = {
                "area": round(planned.area, 2),
                "aspects": planned.plan.aspects,
                "score": planned.plan.public.score,
            }
            yield {"layer": "flat", **of_flat, "type": planned.kind.name, "core": flat.core, **figures}, planned.outline
            yield from ((properties | of_flat, shape) for properties, shape in inside)
