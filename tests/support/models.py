"""A small block of two L-shaped flats on a common corridor, written as IFC and as DXF in many ways."""

import math
from itertools import pairwise

import ezdxf
import numpy as np
import shapely
from shapely import affinity

from support.offices.as_ifc import Modeller
from support.offices.habits import Habits

# One flat, between wall faces. The other is its mirror image across the corridor, which lies on -1.7 < x < -0.2.
ROOMS = {"Hall": (0, 3, 3, 4.5), "Living room": (3.1, 0, 8, 4.5), "Bedroom": (0, 4.6, 4, 8), "Bathroom": (0, 0, 3, 2.9)}
OUTLINE = shapely.Polygon([(0, 0), (8, 0), (8, 4.5), (4, 4.5), (4, 8), (0, 8)])
CORRIDOR = shapely.box(-1.7, 0, -0.2, 8)
FRONT = (-0.2, 3.3, 0, 4.2)
DOORS = [(3, 3.3, 3.1, 4.1), (1, 4.5, 1.8, 4.6), (1, 2.9, 1.8, 3)]
WINDOWS = [(4, -0.2, 6, 0), (1, 8, 2.5, 8.2)]
COLUMN, SHAFT = (7, 3.4, 7.3, 3.7), (2.5, 0, 3, 0.5)


def both(shape):
    shape = shapely.box(*shape) if isinstance(shape, tuple) else shape
    return [shape, affinity.scale(shape, -1, 1, origin=(-0.95, 0))]


def rooms(names=None):
    for (name, box), own in zip(ROOMS.items(), names or ROOMS, strict=True):
        for flat, shape in enumerate(both(shapely.box(*box) - shapely.box(*SHAFT))):
            yield flat, list(ROOMS).index(name), own, shape


def masonry():
    floors = shapely.union_all([CORRIDOR, *(shape for box in ROOMS.values() for shape in both(box))])
    return shapely.union_all([CORRIDOR, *both(OUTLINE)]).buffer(0.2, join_style="mitre") - floors


def placed(shape, turn=0, origin=(0, 0)):
    return affinity.translate(affinity.rotate(shape, turn, origin=(0, 0)), *origin)


def write_ifc(
    path,
    schema="IFC4",
    unit=1.0,
    turn=0,
    origin=(0, 0),
    spaces="body",
    grouped="",
    names=None,
    zones=("A", "B"),
    doors=DOORS,
    more=(),
):
    units = {1.0: "m", 0.001: "mm", 0.3048: "ft"}[unit]
    made = Modeller(Habits(schema=schema, units=units, turn=turn, origin=origin))
    api, element = made.run, made.element
    wall = element("IfcWall", masonry())
    for kind, boxes, low, high in (("IfcDoor", [FRONT, *doors], 0.0, 2.1), ("IfcWindow", WINDOWS, 0.9, 2.2)):
        for shape in (shape for box in boxes for shape in both(box)):
            made.opening(wall, kind, shape, low, high)
    for column, shaft in zip(both(COLUMN), both(SHAFT), strict=True):
        element("IfcColumn", column)
        element("IfcBuildingElementProxy", shaft, name="Gaine technique")
    element("IfcSpace", CORRIDOR, name="C01", drawn=spaces).LongName = "Corridor"
    for name, box in more:
        element("IfcSpace", shapely.box(*box), name=name)
    members = [[], []]
    for flat, shape in enumerate(both(OUTLINE)) if grouped == "whole" else ():
        element("IfcSpace", shape, name=f"Wohnung {flat + 1}")
    for flat, index, name, shape in rooms(names) if grouped != "whole" else ():
        number = f"{zones[flat]}.0{index}" if grouped == "names" else str(7 * index + 3 * flat)
        members[flat].append(space := element("IfcSpace", shape, name=number, drawn=spaces))
        space.LongName = name
    groups = {"zones": [*zip(zones, members, strict=True), ("Heated", members[0] + members[1])]}.get(grouped, [])
    for name, products in groups:
        api("group.assign_group", products=products, group=api("root.create_entity", ifc_class="IfcZone", name=name))
    made.file.write(str(path))
    return path


def write_dxf(path, unit=1.0, declared=6, turn=0, origin=(0, 0), drawn="rooms"):
    """One flat is a block, inserted once as it is and once mirrored. Its doors are blocks within that block."""
    document = ezdxf.new(units=declared)
    flat, door = document.blocks.new("FLAT"), document.blocks.new("DOOR")
    door.add_line((0, 0), (0, 1))
    door.add_arc((0, 0), 1, 0, 90)

    def trace(layout, shape, layer, loose=False):
        for ring in shapely.get_rings(shapely.get_parts(shape)):
            points = np.array(ring.coords)
            for start, end in pairwise(points) if loose else ():
                layout.add_line(start, end - 0.015 * (end - start) / math.dist(start, end), dxfattribs={"layer": layer})
            if not loose:
                layout.add_lwpolyline(points[:-1], close=True, dxfattribs={"layer": layer})

    for _, _, name, shape in (room for room in rooms() if room[0] == 0):
        flat.add_mtext(
            f"{name}\\P{shape.area:.1f} m2", dxfattribs={"layer": "A-ANNO-TEXT", "insert": shape.centroid.coords[0]}
        )
        if drawn in ("rooms", "loose"):
            trace(flat, shape, "A-AREA", loose=drawn == "loose")
    if drawn == "outline":
        trace(flat, OUTLINE, "Apartment outline")
    for box, layer in [(COLUMN, "S-COLS"), (SHAFT, "Shafts"), *((window, "A-GLAZ") for window in WINDOWS)]:
        trace(flat, shapely.box(*box), layer)
    for left, bottom, right, top in [FRONT, *DOORS]:
        upright, size = top - bottom > right - left, max(top - bottom, right - left)
        flat.add_blockref(
            "DOOR",
            (left, bottom),
            dxfattribs={"layer": "A-DOOR", "rotation": 90 * upright, "xscale": size, "yscale": size},
        )
    block = document.blocks.new("BLOCK")
    block.add_blockref("FLAT", (0, 0))
    block.add_blockref("FLAT", (-1.9, 0), dxfattribs={"xscale": -1})
    trace(block, masonry(), "A-WALL")
    if drawn in ("rooms", "loose"):
        trace(block, CORRIDOR, "A-AREA")
    document.modelspace().add_blockref(
        "BLOCK",
        np.divide(origin, unit),
        dxfattribs={"rotation": turn, "xscale": 1 / unit, "yscale": 1 / unit, "zscale": 1 / unit},
    )
    document.saveas(path)
    return path


def assert_both_flats(cases, turn=0, origin=(0, 0), types=("bathroom", "bedroom", "living_kitchen")):
    assert len(cases) == 2
    for side, outline in enumerate(both(OUTLINE)):

        def there(box, side=side):
            return placed(both(box)[side], turn, origin)

        outline = placed(outline, turn, origin)
        case = min(
            cases.values(),
            key=lambda case: shapely.Polygon(case["floors"][0]["outline"]).centroid.distance(outline.centroid),
        )
        (floor,) = case["floors"]
        assert shapely.Polygon(floor["outline"]).hausdorff_distance(outline) < 0.025
        spans = [floor["entrance"], *sorted((w["span"] for w in floor["windows"]), key=lambda span: -math.dist(*span))]
        for span, box in zip(spans, [FRONT, *WINDOWS], strict=True):
            assert shapely.LineString(span).hausdorff_distance(there(box).buffer(1e-3) & outline.exterior) < 0.04
        for key, box in (("walls", COLUMN), ("ducts", SHAFT)):
            assert [shapely.Polygon(ring).hausdorff_distance(there(box)) < 0.03 for ring in floor[key]] == [True]
        assert tuple(sorted(room["type"] for room in case["rooms"])) == types
