"""Makes areas, groups and arcs of the lines that people draw."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import Array, polygons, share_under
from cloison.base.repairs import solid
from cloison.base.tolerances import ABUTTING, NEARLY


def areas(lines: Sequence[Array], play: float = NEARLY) -> list[Polygon]:
    """The areas of the closed lines, and those that the loose ones enclose. One that is drawn twice counts once."""
    shut = [len(line) > 3 and math.dist(line[0], line[-1]) <= play for line in lines]
    found = [solid(line[:-1]) for line, is_ring in zip(lines, shut, strict=True) if is_ring]
    if loose := [line for line, is_ring in zip(lines, shut, strict=True) if not is_ring]:
        found += [Polygon(face.exterior) for face in polygons(shapely.polygonize(_joined(loose, play)))]
    shapes = [shapely.simplify(shape, play / 25) for shape in found if shape and shape.area > play**2]
    tree = shapely.STRtree(shapes)

    def repeats_an_earlier_area(index: int, shape: Polygon) -> bool:
        earlier = (shapes[i] for i in tree.query(shape) if i < index)
        return any(abs(o.area - shape.area) < 0.02 * shape.area and share_under(shape, o) > 0.97 for o in earlier)

    return [shape for index, shape in enumerate(shapes) if not repeats_an_earlier_area(index, shape)]


def _joined(lines: Sequence[Array], play: float) -> Any:
    """The lines, cut where they cross, with their loose ends tied to what is near."""
    drawn = shapely.get_parts(shapely.union_all([LineString(line) for line in lines], grid_size=play / 500))
    ends = shapely.points([line.coords[end] for line in drawn for end in (0, -1)])
    at_end, near = shapely.STRtree(drawn).query(ends, "dwithin", play)
    ties = [shapely.shortest_line(ends[e], drawn[n]) for e, n in zip(at_end, near, strict=True) if e // 2 != n]
    return shapely.get_parts(shapely.union_all([*drawn, *(tie for tie in ties if tie.length)], grid_size=play / 500))


def clusters(lines: Sequence[Array], gap: float) -> list[list[Array]]:
    """Groups the lines that are within `gap` of each other."""
    shapes = np.array([LineString(line) for line in lines], object)
    blobs = polygons(shapely.union_all(shapely.buffer(shapes, gap / 2, quad_segs=1, cap_style="square")))
    # What is drawn inside a frame belongs to it, unless the frame is a whole room's.
    filled = [Polygon(b.exterior) if Polygon(b.exterior).area < b.length / 4 else b for b in blobs]
    blobs = polygons(shapely.union_all(filled))
    tree = shapely.STRtree(shapes)
    return [[lines[index] for index in sorted(tree.query(blob, "intersects").tolist())] for blob in blobs]


def swing_of(line: Array) -> tuple[Array, Array, Array] | None:
    """The centre and the two ends of a door's arc, if this line is or holds one."""
    steps = np.hypot(*np.diff(line, axis=0).T)
    short = np.flatnonzero(steps < steps.sum() / 8)
    if len(short) < 4:
        return None
    run = max(np.split(short, np.flatnonzero(np.diff(short) > 1) + 1), key=len)
    arc = line[run[0] : run[-1] + 2] - line[0]
    centre = np.linalg.lstsq(np.column_stack([2 * arc, np.ones(len(arc))]), (arc**2).sum(1))[0][:2]
    radii = np.hypot(*(arc - centre).T)
    is_round = len(arc) >= 5 and np.ptp(radii) <= 0.03 * radii.mean()
    if not (is_round and 0.45 < math.dist(arc[0], arc[-1]) / radii.mean() < 1.7):
        return None
    return centre + line[0], arc[0] + line[0], arc[-1] + line[0]


def with_holes(shapes: Sequence[Polygon], largest_hole: float = 0.5) -> list[Polygon]:
    """The areas, with those inside another as its holes. One that others fill, like a storey's, is dropped."""
    kept, holes, tree = [], set[int](), shapely.STRtree(shapes)
    for index, shape in enumerate(shapes):
        inside = [i for i in tree.query(shape.buffer(ABUTTING), "contains").tolist() if shapes[i].area < shape.area]
        inner = shapely.union_all([shapes[i] for i in inside])
        if inner.area <= largest_hole * shape.area:
            kept += [(index, part) for part in polygons(shape.difference(inner))[:1]]
            holes |= set(inside)
    return [shape for index, shape in kept if index not in holes]
