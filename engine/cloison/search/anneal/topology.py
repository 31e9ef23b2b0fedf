"""Which tiles share an edge, and which meet at each vertex."""

import numpy as np
import shapely

from cloison.base.geometry import Array, grown
from cloison.base.tolerances import LEAST_STEP, ON_EDGE, SAME_LINE, SHORTEST_LINK, TINY_TILE
from cloison.search.anneal.tiles import Tiles


def find_links(tiles: Tiles) -> tuple[Array, Array, Array]:
    """Pairs of tiles, their common length, and the lattice line between them: 0 if it carries an outer wall."""
    pairs, lengths, lines = [], [], []
    first_tile, first_line = 0, 1
    for lattice in tiles.lattices:
        number = np.full((len(lattice.ys), len(lattice.xs)), -1)
        placed = np.flatnonzero(~lattice.loose)
        number[lattice.row[placed], lattice.column[placed]] = placed
        for axis, (index, across) in enumerate(((lattice.column, lattice.row), (lattice.row, lattice.column))):
            beside = number[lattice.row[placed] + axis, lattice.column[placed] + 1 - axis]
            here, there = placed[beside >= 0], beside[beside >= 0]
            size = np.diff((lattice.ys, lattice.xs)[axis])[across[here]]
            cut = ~(lattice.whole[here] & lattice.whole[there])
            size[cut] = _common_length(lattice.shapes[here[cut]], lattice.shapes[there[cut]])
            pairs.append(np.column_stack([here, there]) + first_tile)
            lengths.append(size)
            lines.append(np.where(lattice.walls[axis][index[there]], 0, first_line + index[there]))
            first_line += len(lattice.walls[axis])
        first_tile += len(lattice.row)
    odd = _odd_pairs(tiles)
    pairs.append(odd)
    lengths.append(_common_length(tiles.shapes[odd[:, 0]], tiles.shapes[odd[:, 1]]))
    lines.append(np.zeros(len(odd), int))
    length = np.concatenate(lengths)
    real = length > np.where(tiles.area[np.concatenate(pairs)].min(1) < TINY_TILE, SAME_LINE, SHORTEST_LINK)
    return np.concatenate(pairs)[real], length[real], np.concatenate(lines)[real]


def _common_length(first: Array, second: Array) -> Array:
    """The length of edge that each of the first shapes shares with its match among the second."""
    reach = SAME_LINE / 4
    return np.asarray(shapely.length(shapely.intersection(shapely.boundary(first), grown(second, reach))) - 2 * reach)


def _odd_pairs(tiles: Tiles) -> Array:
    """Tiles that may touch without being neighbours in a lattice: across a seam, or loose."""
    loose = tiles.joined("loose")
    odd = loose.copy()
    for index, lattice in enumerate(tiles.lattices):
        if sum(other.zone.level == lattice.zone.level for other in tiles.lattices) > 1:
            near = tiles.near(lattice.zone.shape.boundary, lattice.zone.level, SAME_LINE)
            odd[near[tiles.zone[near] != index]] = True
    asked, found = tiles.tree.query(tiles.shapes[odd], "dwithin", SAME_LINE)
    pairs = np.sort(np.column_stack([np.flatnonzero(odd)[asked], found]), axis=1)
    a, b = pairs.T
    keep = (a != b) & (tiles.level[a] == tiles.level[b]) & ((tiles.zone[a] != tiles.zone[b]) | loose[a] | loose[b])
    return np.unique(pairs[keep], axis=0).reshape(-1, 2)


def find_corners(tiles: Tiles) -> tuple[Array, Array, Array, Array]:
    """Each corner's tile, vertex and angle in degrees; and for each vertex, whether floor lies all around it."""
    rings = shapely.get_exterior_ring(shapely.orient_polygons(shapely.remove_repeated_points(tiles.shapes, LEAST_STEP)))
    points, tile = shapely.get_coordinates(rings, return_index=True)
    keep = np.append(tile[:-1] == tile[1:], False)
    step, points, tile = np.diff(points, axis=0)[keep[:-1]], points[keep], tile[keep]
    heading = np.arctan2(step[:, 1], step[:, 0])
    previous = np.arange(len(tile)) - 1
    starts = np.flatnonzero(np.diff(tile, prepend=-1))
    previous[starts] = np.append(starts[1:], len(tile)) - 1
    angle = np.degrees((np.pi - heading + heading[previous]) % (2 * np.pi))
    # The odd offset keeps round coordinates away from the edges of the bins.
    cells = np.floor(points / ON_EDGE + 0.4371).astype(np.int64) + (1 << 24)
    _, firsts, vertex = np.unique(
        (tiles.level[tile] % 1024 << 52) + (cells[:, 0] << 26) + cells[:, 1], return_index=True, return_inverse=True
    )
    total = np.bincount(vertex, angle)
    if len(tiles.lattices) > len(np.unique(tiles.level)):
        # A vertex of one zone lies on a straight edge of the tile across the seam.
        halves = np.flatnonzero(abs(total - 180) < 1)
        asked, found = tiles.tree.query(shapely.points(points[firsts[halves]]), "dwithin", SAME_LINE)
        own = tile[firsts[halves[asked]]]
        across = (tiles.zone[found] != tiles.zone[own]) & (tiles.level[found] == tiles.level[own])
        seam, chosen = np.unique(halves[asked[across]], return_index=True)
        tile, vertex = np.append(tile, found[across][chosen]), np.append(vertex, seam)
        angle = np.append(angle, np.full(len(seam), 180))
        total[seam] += 180
    return tile, vertex, np.round(angle).astype(int), total > 359
