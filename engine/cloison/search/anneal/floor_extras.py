"""The parts of the floor's record that few rule sets need, and that are written when a rule asks."""

import math
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import shapely

from cloison.search.anneal.tiled_floor import TiledFloor, grouped
from cloison.search.kernel import records

SPOT_STEP = 0.1


def write_overlaps(floor: TiledFloor) -> None:
    """Writes the tiles that lie under each tile, with the area that it covers of each."""
    tiles, levels = floor.tiles, np.unique(floor.tiles.level)
    upper, lower = tiles.tree.query(tiles.shapes)
    stacked = np.searchsorted(levels, tiles.level[upper]) == np.searchsorted(levels, tiles.level[lower]) + 1
    upper, lower = upper[stacked], lower[stacked]
    area = shapely.area(shapely.intersection(tiles.shapes[upper], tiles.shapes[lower]))
    first, order = grouped(upper[area > 0], len(tiles))
    records.fill(floor.record, under_first=first, under_tile=lower[area > 0][order], under_area=area[area > 0][order])


def write_cuts(floor: TiledFloor, actions: Iterable[tuple[Mapping[int, Any], float]]) -> None:
    """Writes the links that cross each set of lines, given by level with how far off the lattice they may lie."""
    tiles, record, pairs = floor.tiles, floor.record[0], np.column_stack(floor.links)
    centres, crossing = shapely.get_coordinates(tiles.centres), []
    for cuts, play in actions:
        near = np.concatenate([tiles.near(lines, level, play) for level, lines in cuts.items()])
        links = np.flatnonzero(np.isin(pairs, near).all(1) & (pairs[:, 0] < pairs[:, 1]))
        lines = np.array([cuts[level] for level in tiles.level[pairs[links, 0]]], object)
        crossing.append(links[shapely.intersects(shapely.linestrings(centres[pairs[links]]), lines)])
    links, first = np.concatenate(crossing), np.cumsum([0, *map(len, crossing)])
    records.fill(floor.record, cut_first=first, cut_tiles=pairs[links], cut_length=record["link_length"][links])


def write_spots(floor: TiledFloor) -> None:
    """Writes the tile at each spot of a square mesh over every storey, for lines of sight."""
    tiles, levels = floor.tiles, np.unique(floor.tiles.level)
    low, high = shapely.total_bounds(tiles.shapes).reshape(2, 2) + np.array([[-0.5], [0.5]])
    step = max(SPOT_STEP, math.sqrt(np.prod(high - low) * len(levels) / (0.8 * records.SQUARES)))
    xs, ys = (np.arange(start + step / 2, end, step) for start, end in zip(low, high, strict=True))
    spot, tile = tiles.tree.query(shapely.points(np.stack(np.meshgrid(xs, ys), axis=-1).reshape(-1, 2)), "intersects")
    found = np.full((len(levels), len(xs) * len(ys)), -1)
    found[np.searchsorted(levels, tiles.level[tile]), spot] = tile
    records.fill(
        floor.record, spot_step=step, spot_columns=len(xs), spot_rows=len(ys), spot_origin=low, spot_tile=found.ravel()
    )
