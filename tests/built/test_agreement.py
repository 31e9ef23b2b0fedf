"""The drawing, the DXF, the IFC and the GeoJSON of a building show the same walls, lifts and stairs."""

import io
import json
import re
from dataclasses import replace
from xml.etree import ElementTree

import ezdxf
import ifcopenshell
import numpy as np
import pytest
import shapely

from cloison.base.geometry import grown, union
from cloison.base.phrases import Language
from cloison.io.exporters.formats import building_files
from support.export_checks import Ifc


@pytest.fixture(scope="module")
def built(divided):
    return divided.built(divided.options[0].storeys)


@pytest.fixture(scope="module")
def exported(divided, built):
    """For the lowest level: the shapes of each layer or kind, by format, in the building's frame."""
    files = building_files(replace(divided, options=divided.options[:1]), "svg,dxf,ifc,geojson", Language())
    level = built.levels[0]
    sheet, ifc = f"option-1-level-{level.number}", Ifc(ifcopenshell.file.from_string(files["option-1.ifc"]))
    paths = [(p.get("class"), p.get("d")) for p in ElementTree.fromstring(files[f"{sheet}.svg"]).iter() if p.get("d")]
    layers = ezdxf.read(io.StringIO(files[f"{sheet}.dxf"])).modelspace().groupby("layer")
    features = [
        f for f in json.loads(files["option-1.geojson"])["features"] if f["properties"]["level"] == level.number
    ]

    def on_sheet(style):
        rings = (ring for own, path in paths if own == style for ring in path.split("M")[1:])
        return [np.array(re.findall(r"(-?[\d.]+),(-?[\d.]+)", ring), float) * (1, -1) for ring in rings]

    shift = np.array(grown(level.storey.outline, 0.25).bounds[:2]) - on_sheet("floor")[0].min(0)
    return {
        "svg": lambda style: [built.frame.outward(points + shift) for points in on_sheet(style)],
        "dxf": lambda layer: [np.array(line.get_points("xy")) for line in layers[layer] if line.dxftype() != "HATCH"],
        "geojson": lambda layer: [
            shapely.geometry.shape(f["geometry"]) for f in features if f["properties"]["layer"] == layer
        ],
        "ifc": ifc,
    }


def test_walls_part_the_flats_and_leave_their_doors_open(built):
    storey = built.levels[0].storey
    walls = union(solid for role, solid in storey.pierced_walls.items() if role != "bearing")
    assert walls.intersection(union([*(flat.outline for flat in storey.flats), *storey.core.landings])).area < 0.01
    for flat, door in zip(storey.flats, storey.front_doors, strict=True):
        assert not walls.intersects(door.line.centroid.buffer(0.2))
        assert walls.intersection(flat.outline.buffer(0.05).exterior).length > flat.outline.length / 2


def test_a_lift_has_one_size_and_a_door(built, exported):
    (lift,), ifc = built.frame.shape_outward(built.levels[0].storey.core.lifts), exported["ifc"]
    space = next(space for space in ifc.file.by_type("IfcSpace") if space.ObjectType == "lift")
    car = min(map(shapely.Polygon, exported["svg"]("piece")), key=lambda piece: piece.centroid.distance(lift.centroid))
    shown = grown(car, 0.1), shapely.Polygon(exported["dxf"]("LIFTS")[0]), *exported["geojson"]("lift"), ifc.plan(space)
    assert [own.hausdorff_distance(lift) < 0.005 for own in shown] == [True] * 4
    assert any(link.RelatedBuildingElement.is_a("IfcOpeningElement") for link in space.BoundedBy)


def test_a_stair_starts_in_one_place_and_climbs_one_way(built, exported):
    level, ifc = built.levels[0], exported["ifc"]
    (stair,) = level.storey.stairs
    first, last = built.frame.shape_outward([stair.steps[0], stair.steps[-1]])
    assert first.distance(built.frame.shape_outward(union(level.storey.core.landings))) < 1.7
    for lines in exported["svg"]("fine"), exported["dxf"]("STAIRS"):
        (arrow,) = (line for line in lines if first.contains(shapely.Point(line[0])) and len(line) == 4)
        assert last.contains(shapely.Point(arrow[-1]))
    assert exported["geojson"]("step")[0].hausdorff_distance(first) < 0.001
    solids = ifc.file.by_type("IfcStair")[0].Representation.Representations[0].Items
    lowest = shapely.Polygon([p.Coordinates for p in min(solids, key=lambda s: s.Depth).SweptArea.OuterCurve.Points])
    assert built.frame.shape_outward(lowest).hausdorff_distance(first) < 0.001
    assert max(solid.Depth for solid in solids) == pytest.approx(level.height * (1 - 1 / len(stair.risers)))
