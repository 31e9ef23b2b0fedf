"""Draws one level of a known building as an office would."""

import math
from itertools import pairwise

import ezdxf
import numpy as np
import shapely

from cloison.base.geometry import grown, polygons
from support.offices.buildings import tidy
from support.offices.habits import UNITS, Habits


def drawing(known, habits=None, level=0):
    habits = habits or Habits()
    size, code = UNITS[habits.units]
    document = ezdxf.new(units=code if habits.declared else 0)
    space, door = document.modelspace(), document.blocks.new("D-01")
    door.add_line((0, 0), (0, 1))
    door.add_arc((0, 0), 1, 0, 90)

    def points(shape):
        return shapely.get_coordinates(habits.placed(shape)) / size

    def trace(shape, role, how="polylines"):
        on, rings = {"layer": habits.layer(role)}, [points(r) for r in shapely.get_rings(polygons(shape))]
        hatch = space.add_hatch(dxfattribs=on) if how == "hatches" else None
        for ring in rings:
            if how == "loose":
                for start, end in pairwise(ring):
                    space.add_line(start, end, dxfattribs=on)
            elif how == "splines":
                controls = [p for a, b in pairwise(ring) for p in (a, (a + b) / 2)] + [ring[-1]]
                knots = [0, *(k for k in range(len(ring)) for _ in "ab"), len(ring) - 1]
                space.add_open_spline(controls, 2, knots, dxfattribs=on)
            elif hatch:
                hatch.paths.add_polyline_path(ring[:-1])
            else:
                space.add_lwpolyline(ring[:-1], close=True, dxfattribs=on)

    def swing(hole):
        face = hole.span.offset_curve(hole.thickness / 2 * (1 if hole.left else -1))
        (hinge, latch), on = points(face)[[0, -1]], {"layer": habits.layer("doors")}
        width, (dx, dy), side = math.dist(hinge, latch), latch - hinge, 1 if hole.left else -1
        angle = math.degrees(math.atan2(dy, dx))
        if habits.doors == "blocks":
            space.add_blockref(
                "D-01", hinge, dxfattribs={**on, "rotation": angle, "xscale": width, "yscale": width * side}
            )
        else:
            space.add_line(hinge, hinge + side * np.array([-dy, dx]), dxfattribs=on)
            space.add_arc(hinge, width, *sorted([angle, angle + 90 * side]), dxfattribs=on)
        if habits.doors == "framed":
            trace(hole.body, "doors")

    holes, rooms = ([thing for thing in things if thing.level == level] for things in (known.holes, known.rooms))
    if habits.walls != "none":
        cuts = [grown(hole.span, hole.thickness / 2 + 0.03) for hole in holes if habits.walls != "whole"]
        trace(tidy(known.walls[level] - shapely.union_all(cuts)), "walls", habits.walls)
    for hole in holes:
        if hole.kind in ("door", "front"):
            swing(hole)
        elif hole.kind == "sliding":
            trace(grown(hole.span, 0.02), "doors")
        elif hole.kind != "opening":
            trace(hole.body, "windows")
            space.add_line(*points(hole.span), dxfattribs={"layer": habits.layer("windows")})
    for room in rooms:
        if room.drawn:
            trace(room.shape, "rooms", habits.rooms)
        if room.type == "balcony":
            trace(grown(room.shape, 0.08) - room.shape - grown(known.walls[level], 0.001), "railings")
        text = habits.name(room) + f"\\P{room.shape.area:.1f} m²" * habits.areas
        at = points(shapely.maximum_inscribed_circle(room.shape, 0.02))[0]
        space.add_mtext(text, dxfattribs={"layer": habits.layer("text"), "insert": at})
    others = [("ducts", known.ducts), ("columns", known.columns), ("stairs", [shape for _, shape in known.stairs])]
    others += [
        ("kitchen" if kind == "counter" else "sanitary", [shape]) for kind, shape in known.fittings if habits.fittings
    ]
    for role, shapes in others:
        for shape in shapes:
            trace(shape, role)
    return document
