"""What bounds each space, all the way round: walls with their doors and windows, columns, ducts and open sides."""

import math
from collections.abc import Iterator, Sequence
from itertools import compress
from typing import Any

import numpy as np
import shapely

from cloison.base.geometry import Array, frame_along, segments, shared_edges
from cloison.base.tolerances import KINK, SLIVER, TOUCH
from cloison.io.exporters.ifc.entities import IfcEntities
from cloison.io.exporters.ifc.level_writer import LevelWriter
from cloison.io.exporters.ifc.opening_writer import Hole
from cloison.io.exporters.ifc.wall_writer import Solid


def bound_spaces(level: LevelWriter, spaces: Sequence[Solid], solids: Sequence[Solid], holes: Sequence[Hole]) -> None:
    """Writes the boundaries of each space: one for each wall, opening and open side round it."""
    writer, storey, height = level.writer, level.container, level.height
    open_sides: dict[frozenset[Any], Any] = {}
    around, hole_shapes = [*solids, *spaces], [hole.shape for hole in holes]
    tree = shapely.STRtree([other.shape for other in around])
    for space in spaces:
        near = sorted(tree.query(space.shape, "dwithin", SLIVER))
        neighbours = [around[index] for index in near if around[index] is not space]
        own_holes = list(compress(holes, shapely.dwithin(space.shape, hole_shapes, SLIVER)))
        for edge, behind in _sides(space.shape, neighbours):
            if behind and behind not in spaces:
                face = _boundary(writer, space, behind.element, edge, (0, height), behind.external)
                for hole in own_holes if behind.wall else ():
                    if (part := shapely.LineString(edge) & hole.shape).length > TOUCH:
                        span = np.asarray(part.coords)[[0, -1]]
                        heights = min(hole.heights[0], height - KINK), min(hole.heights[1], height)
                        _boundary(writer, space, hole.element, span, heights, behind.external).ParentBoundary = face
            else:
                if (pair := frozenset((space.element, behind and behind.element))) not in open_sides:
                    open_sides[pair] = writer.element(storey, "IfcVirtualElement", "Open side", {})
                _boundary(writer, space, open_sides[pair], edge, (0, height), False)


def _sides(shape: Any, neighbours: Sequence[Solid]) -> Iterator[tuple[Array, Solid | None]]:
    """Yields each stretch of a space's edge, with the space on its left, and the nearest solid behind it."""
    near = [(other, segments(other.shape)) for other in neighbours if other.shape.distance(shape) < SLIVER]
    for edge in segments(shape):
        frame, free = frame_along(edge), [(0.0, math.dist(*edge))]
        for gap in (KINK, TOUCH, SLIVER):
            for other, faces in near if free else ():
                facing = faces[(faces[:, 1] - faces[:, 0]) @ frame.axes[0] < 0]
                for low, high in frame.inward(shared_edges(edge[None], facing, gap))[..., 0].tolist():
                    for start, end in _long([(max(a, low), min(b, high)) for a, b in free]):
                        yield frame.outward([(start, 0), (end, 0)]), other
                    free = _long([part for a, b in free for part in ((a, min(b, low)), (max(a, high), b))])
        for start, end in _long(free):
            stretch = frame.outward([(start, 0), (end, 0)])
            # The end of a sliver between two solids is no open side.
            beside = (other for other, _ in near if other.shape.distance(shapely.LineString(stretch)) < TOUCH)
            yield stretch, next(beside, None) if end - start < SLIVER else None


def _long(stretches: list[tuple[float, float]]) -> list[tuple[float, float]]:
    """Those of some stretches that are long enough to be a boundary."""
    return [(start, end) for start, end in stretches if end - start > KINK]


def _boundary(
    writer: IfcEntities, space: Solid, element: Any, edge: Array, heights: tuple[float, float], external: bool
) -> Any:
    """Writes and returns the boundary between a space and an element, as an upright face on an edge."""
    virtual = element.is_a() in ("IfcVirtualElement", "IfcOpeningElement")
    return writer.root(
        "IfcRelSpaceBoundary1stLevel",
        "1stLevel",
        RelatingSpace=space.element,
        RelatedBuildingElement=element,
        # Spaces have their storey's axes.
        ConnectionGeometry=writer.upright_face(edge, *heights),
        PhysicalOrVirtualBoundary="VIRTUAL" if virtual else "PHYSICAL",
        InternalOrExternalBoundary="EXTERNAL" if external else "INTERNAL",
    )
