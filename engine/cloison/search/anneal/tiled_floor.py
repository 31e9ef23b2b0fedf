"""Writes the tiles of an envelope, and all that is fixed about them, into the kernel's record."""

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from cloison.base.errors import Place, Problem, TooFine
from cloison.base.geometry import NO_EDGES, Array, grown, headings, lengths, segments, skew, span_of
from cloison.base.tolerances import FAR, NOISE, PARALLEL, PIN_RADIUS, SAME_LINE, TOUCH
from cloison.language.task import Task
from cloison.measures import tile_sums
from cloison.measures.shapes import sees_window
from cloison.model.envelope import PARTED_WINDOW, STRUCTURES, Opening
from cloison.model.grid import Grid
from cloison.model.wall_lines import WallLines
from cloison.search.anneal.tiles import Tiles, lay_lattice
from cloison.search.anneal.topology import find_corners, find_links
from cloison.search.kernel import records

RESUMED_STEP = 0.4


@dataclass(frozen=True)
class FloorFeature:
    """Something that rooms hold a share of: a window, the front door, a step, a side, or the spot at a pin."""

    kinds: tuple[Any, ...]
    level: int
    shape: Any
    window: Opening | None = None


@dataclass(frozen=True, eq=False)
class TiledFloor:
    """The floors of a dwelling as tiles, with the record that the kernel reads of them."""

    tiles: Tiles
    parent: Array
    """For each tile, the grid cell that holds it; on a fine floor, the tile of the coarse one."""
    features: tuple[FloorFeature, ...]
    targets: tuple[Any, ...]
    """The structures and points to which each tile's distance is known."""
    record: Any

    @property
    def links(self) -> tuple[Array, Array]:
        """Each tile once for each of its neighbours, and that neighbour."""
        first = self.record[0]["link_first"][: len(self.tiles) + 1]
        return np.repeat(np.arange(len(self.tiles)), np.diff(first)), self.record[0]["link_tile"][: first[-1]]


def coarse_floor(task: Task, grid: Grid) -> TiledFloor:
    """A floor on which rooms are made of the grid's cells."""
    tiles = Tiles(tuple(lay_lattice(grid, zone) for zone in range(len(grid.zones))))
    cell = tiles.within(grid.shapes, grid.level)
    order = np.argsort(cell, kind="stable")
    following = np.roll(order, -1)
    starts = np.flatnonzero(np.diff(cell[order], prepend=-1))
    following[np.append(starts[1:], len(order)) - 1] = order[starts]
    floor = _tiled(task, tiles, cell)
    records.fill(floor.record, next_in_cell=following[np.argsort(order)], sight=_sight(task, tiles, floor.features))
    return floor


def resumed_floor(task: Task, grid: Grid) -> TiledFloor:
    """The floor of a revision, on the earlier plan's lines, the ends of openings and a coarse setting out."""
    tiles = _tiles_on_wall_lines(task, grid, RESUMED_STEP)
    floor = _tiled(task, tiles, tiles.within(grid.shapes, grid.level))
    records.fill(floor.record, next_in_cell=np.arange(len(tiles)), sight=_sight(task, tiles, floor.features))
    return floor


def _tiles_on_wall_lines(task: Task, grid: Grid, step: float) -> Tiles:
    """Tiles between the lines that walls are set out on, and in a revision the earlier plan's too."""
    setting_out = task.setting_out or WallLines(step, (0.0, 0.0))
    lines = [_earlier_lines(task, zone.level) if task.is_revision else NO_EDGES for zone in grid.zones]
    return Tiles(tuple(lay_lattice(grid, zone, setting_out, step, more) for zone, more in enumerate(lines)))


def _earlier_lines(task: Task, level: int) -> Array:
    """The edges of the earlier plan's rooms on a level, and a short one at each end of a window."""
    rooms = [segments(slot.earlier.shape) for slot in task.brief.slots if slot.earlier and slot.earlier.level == level]
    jambs = []
    for window in () if task.rules.module else task.envelope.on(level).windows:
        ends = span_of(window.line)
        jambs.append(np.stack([ends, ends + 0.05 * np.array(window.outward)], axis=1))
    return np.concatenate([NO_EDGES, *rooms, *jambs])


def fine_floor(task: Task, grid: Grid, coarse: TiledFloor, step: float) -> TiledFloor:
    """A floor on which each tile of the coarse one is cut small, and every piece moves by itself."""
    step = max(step, (task.envelope.area / (0.5 * records.TILES)) ** 0.5)
    tiles = _tiles_on_wall_lines(task, grid, step)
    parent = tiles.within(coarse.tiles.shapes, coarse.tiles.level)
    floor = _tiled(task, tiles, parent)
    records.fill(floor.record, next_in_cell=np.arange(len(tiles)), sight=coarse.record["sight"][0][parent])
    records.fill(floor.record, home=coarse.record["home"][0][parent], frozen=coarse.record["frozen"][0])
    return floor


def _tiled(task: Task, tiles: Tiles, parent: Array) -> TiledFloor:
    """Builds a floor from its tiles, and writes their links, corners, sums and features into its record."""
    features, record = _features(task), records.FloorRecord.blank()
    _check_capacity(task, tiles, features)
    _write_lattices(record, tiles, [storey.level for storey in task.envelope.storeys])
    pairs, length, line = find_links(tiles)
    first, order = grouped(pairs.T.ravel(), len(tiles))
    seam = tiles.zone[pairs[:, 0]] != tiles.zone[pairs[:, 1]]
    records.fill(
        record, link_first=first, link_tile=pairs[:, ::-1].T.ravel()[order], link_length=np.tile(length, 2)[order],
        link_line=np.tile(line, 2)[order], lines=line.max(initial=0) + 1,
        seams=seam.sum(), seam_tiles=pairs[seam], seam_length=length[seam],
    )  # fmt: skip
    _write_corners(record, tiles)
    outer = shapely.length(tiles.shapes) - np.bincount(pairs.ravel(), np.repeat(length, 2), len(tiles))
    records.fill(record, sums=_sums(task, tiles, outer), area=tiles.area.sum())
    _write_features(record, tiles, features)
    middles = np.array([task.envelope.on(lattice.zone.level).floor.centroid.coords[0] for lattice in tiles.lattices])
    middles = shapely.get_coordinates(shapely.centroid(tiles.shapes)) - middles[tiles.zone]
    records.fill(record, middle=middles, line_is_odd=_odd_lines(task, tiles)[: records.LINES])
    targets = [*STRUCTURES, *_kinds_of_side(task), *dict.fromkeys(slot.at for slot in task.brief.slots if slot.at)]
    for number, target in enumerate(targets):
        record["distance_to"][0, number, : len(tiles)] = _distances(task, tiles, target)
    return TiledFloor(tiles, parent, features, tuple(targets), record)


def _write_corners(record: Any, tiles: Tiles) -> None:
    """Writes each tile's vertices, and each vertex's tiles and angles, into the record."""
    tile, vertex, angle, indoors = find_corners(tiles)
    first, order = grouped(tile, len(tiles))
    records.fill(record, corner_first=first, corner_vertex=vertex[order], indoors=indoors, vertices=len(indoors))
    first, order = grouped(vertex, len(indoors))
    total = np.bincount(vertex, angle, len(indoors))
    bent = (abs(total - 180) > 5) & (total < 355)
    square = np.bincount(vertex, angle != 90, len(indoors)) == 0
    records.fill(record, fan_first=first, fan_tile=tile[order], fan_angle=angle[order], bent=bent, right_angled=square)


def _check_capacity(task: Task, tiles: Tiles, features: tuple[FloorFeature, ...]) -> None:
    """Raises `TooFine` if the floor has more of anything than the kernel's record holds."""
    sides = [(len(lattice.xs) + 1, len(lattice.ys) + 1) for lattice in tiles.lattices]
    targets = len(_kinds_of_side(task)) + sum(bool(slot.at) for slot in task.brief.slots)
    for what, count, most, mend in (
        ("tiles", len(tiles), records.TILES - 2000, "Raise `pitch`, or end cuts with `through`."),
        ("squares", sum(x * y for x, y in sides), records.SQUARES, "Raise `pitch`, or end cuts with `through`."),
        ("lines", sum(map(sum, sides)), records.SIDE, "Raise `pitch`, or end cuts with `through`."),
        ("zones", len(sides), records.ZONES, "Ask `separate` for a larger gain."),
        ("kinds of side and pins", targets, records.TARGETS - len(STRUCTURES), "Use fewer."),
        ("windows and doors", len(features), records.OPENINGS, "Join windows that stand side by side."),
    ):
        if count > most:
            cause = f"on this envelope the grid has {count} {what}, and the most is {most}"
            raise TooFine(Problem(Place(task.rules.name), cause, mend))


def grouped(owner: Array, count: int) -> tuple[Array, Array]:
    """Where each owner's items start once they are sorted, and the order that sorts them."""
    return np.append(0, np.cumsum(np.bincount(owner, minlength=count))), np.argsort(owner, kind="stable")


def _write_lattices(record: Any, tiles: Tiles, levels: list[int]) -> None:
    """Writes each zone's squares, and each tile's place among them, into the record."""
    strides = np.array([len(lattice.xs) + 1 for lattice in tiles.lattices])
    rows = np.array([len(lattice.ys) + 1 for lattice in tiles.lattices])
    firsts = np.append(0, np.cumsum(strides * rows))
    column, row, boxes = tiles.joined("column") + 1, tiles.joined("row") + 1, tiles.joined("boxes")
    square = np.where(tiles.joined("loose"), -1, firsts[tiles.zone] + row * strides[tiles.zone] + column)
    tile_in = np.full(firsts[-1], -1)
    tile_in[square[square >= 0]] = np.flatnonzero(square >= 0)
    records.fill(
        record, tiles=len(tiles), zones=len(strides), squares=firsts[-1], zone_first=firsts[:-1], zone_stride=strides,
        zone_rows=rows, zone_storey=[levels.index(lattice.zone.level) for lattice in tiles.lattices],
        zone_turn=[lattice.zone.frame.axes[0] for lattice in tiles.lattices],
        tile_in=tile_in, square=square, zone=tiles.zone, column=column, row=row, whole=tiles.joined("whole"),
        boxed=~np.isnan(boxes[:, 0]), box=np.nan_to_num(boxes), bounds=tiles.joined("bounds"),
    )  # fmt: skip
    for zone, lattice in enumerate(tiles.lattices):
        record["column_width"][0, zone, 1 : len(lattice.xs)] = np.diff(lattice.xs)
        record["row_height"][0, zone, 1 : len(lattice.ys)] = np.diff(lattice.ys)


def _along(tiles: Tiles, line: Any, level: int) -> tuple[Array, Array]:
    """The tiles along a line on the floor's edge, and the length that each has of it."""
    near = tiles.near(line, level, 5 * SAME_LINE)
    size = shapely.length(shapely.intersection(line, grown(tiles.shapes[near], 2 * SAME_LINE))) - 4 * SAME_LINE
    return near[size > 0], size[size > 0]


def _sums(task: Task, tiles: Tiles, outer: Array) -> Array:
    """What each tile adds to its room's totals: its area, and its lengths of each kind of wall."""
    sums = np.zeros((len(tiles), tile_sums.SUMS))
    sums[:, tile_sums.AREA], sums[:, tile_sums.WALL_EDGE] = tiles.area, np.maximum(outer, 0)
    sums[:, tile_sums.LEVEL_AREA] = tiles.area * tiles.level
    for storey in task.envelope.storeys:
        for column, solids in ((tile_sums.DUCT_EDGE, storey.ducts), (tile_sums.BEARING_EDGE, storey.walls)):
            if solids:
                faces = storey.floor.boundary.intersection(grown(shapely.union_all(solids), TOUCH / 5))
                near, size = _along(tiles, faces, storey.level)
                sums[near, column] = size
    for tile in np.flatnonzero(~tiles.joined("whole")):
        edges = np.asarray(tiles.shapes[tile].exterior.coords)
        edges = np.stack([edges[:-1], edges[1:]], axis=1)
        slanted = skew(headings(edges), tiles.lattices[tiles.zone[tile]].zone.frame.angle) > PARALLEL
        sums[tile, tile_sums.SLANTED_EDGE] = lengths(edges)[slanted].sum()
    return sums


def _kinds_of_side(task: Task) -> list[str]:
    """Those of the rule set's kinds of side that the envelope has."""
    return [side for side in task.rules.sides if task.envelope.structures(side)]


def _odd_lines(task: Task, tiles: Tiles) -> list[bool]:
    """Whether each lattice line is off the setting out, in the order in which `find_links` numbers them."""
    odd, setting_out = [False], task.setting_out
    for lattice in tiles.lattices:
        corners = task.envelope.on(lattice.zone.level).corners
        for normal, offsets in zip(lattice.zone.frame.axes, (lattice.xs, lattice.ys), strict=True):
            odd += [bool(setting_out and setting_out.is_odd(normal, offset, corners)) for offset in offsets]
    return odd


def _features(task: Task) -> tuple[FloorFeature, ...]:
    """All that rooms hold a share of: windows first, then the front door, the steps, sides and pins."""
    storeys = task.envelope.storeys
    features = [
        FloorFeature(("window", "french_window")[: 1 + window.french], storey.level, window.line, window)
        for storey in storeys
        for window in storey.windows
    ]
    for kind in ("entrance_door", "stair", *_kinds_of_side(task)):
        features += [FloorFeature((kind,), s.level, line) for s in storeys for line in s.structures(kind)]
    features += [FloorFeature((PARTED_WINDOW,), s.level, line) for s in storeys for line in s.parted_windows]
    for pin in dict.fromkeys(slot.at for slot in task.brief.slots if slot.at):
        point = shapely.Point(pin)
        features += [FloorFeature((pin,), storey.level, point) for storey in storeys if storey.floor.intersects(point)]
    return tuple(features)


def _write_features(record: Any, tiles: Tiles, features: tuple[FloorFeature, ...]) -> None:
    """Writes where each feature lies, and each tile's share of it, into the record."""
    holders, shares, zones, boxes, gates, slants = [], [], [], [], [], []
    for number, feature in enumerate(features):
        if feature.shape.length:
            near, size = _along(tiles, feature.shape, feature.level)
            size *= feature.shape.length / max(size.sum(), NOISE)
        else:
            near = tiles.near(feature.shape, feature.level, PIN_RADIUS)
            size = np.full(len(near), 1 / len(near))
        holders.append(near)
        shares.append(size)
        zones.append(np.bincount(tiles.zone[near], size, 1).argmax())
        frame = tiles.lattices[zones[-1]].zone.frame
        boxes.append(frame.shape_inward(feature.shape).bounds)
        if feature.kinds[0] in ("entrance_door", "stair"):
            gates.append(number)
            slants.append(abs(np.sin(2 * (headings(segments(feature.shape))[0] - frame.angle))))
    first, order = grouped(np.concatenate(holders), len(tiles))
    windows = sum(feature.window is not None for feature in features)
    records.fill(
        record, openings=len(features), windows=windows, share_first=first,
        share_opening=np.repeat(np.arange(len(features)), list(map(len, holders)))[order],
        share_length=np.concatenate(shares)[order], opening_length=[size.sum() for size in shares],
        opening_zone=zones, opening_box=boxes, gates=len(gates), gate_opening=gates, gate_slant=slants,
        opening_ends=[span_of(feature.shape).ravel() for feature in features],
    )  # fmt: skip


def _distances(task: Task, tiles: Tiles, target: Any) -> Array:
    """Each tile's distance to the nearest structure of a kind, or to a point."""
    found, candidates = np.full(len(tiles), FAR), task.envelope.nearest_candidates
    for storey in task.envelope.storeys:
        if shapes := candidates(target, storey.level) if isinstance(target, str) else [shapely.Point(target)]:
            here = tiles.level == storey.level
            found[here] = shapely.distance(tiles.shapes[here], shapely.geometrycollections(shapes))
    return found


def _sight(task: Task, tiles: Tiles, features: tuple[FloorFeature, ...]) -> Array:
    """For each tile, a bit for each window that it would see in the empty envelope."""
    sight, centres = np.zeros(len(tiles), np.int64), shapely.get_coordinates(tiles.centres)
    views = {storey.level: grown(storey.floor, TOUCH) for storey in task.envelope.storeys}
    shapely.prepare(list(views.values()))
    for number, feature in enumerate(features):
        if feature.window:
            here = np.flatnonzero(tiles.level == feature.level)
            seen = sees_window(centres[here], feature.shape, views[feature.level], task.rules["daylight_reach"])
            sight[here[seen]] |= 1 << (number % 63)
    return sight
