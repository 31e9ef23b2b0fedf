"""The kernel's data: the floor, the rules, and the plan that is being changed.

Each class describes one numpy record of fixed-size arrays, which numba passes as a single pointer. Memory that a case
does not use is never touched, so the capacities cost nothing. A list of lists is two arrays: the items of owner `n`
run from `x_first[n]` up to `x_first[n + 1]`. A set of rooms is a bit mask.
"""

from typing import Any, ClassVar, get_type_hints

import numpy as np

from cloison.base.geometry import Array
from cloison.measures.tile_sums import CORNER_KINDS, SUMS

TILES = 30_011
SQUARES = 160_021
LINKS = 5 * TILES
VERTICES = TILES + 4_001
SIDE = 2_100
LINES = 8_001
SEAM_LINKS = 4_001
ZONES = 32
OPENINGS = 331
ROOMS = 62
BODIES = 85
PAGES = 2 * BODIES
RECTANGLES = 161
TARGETS = 48
ROWS = 40
READINGS = 20_011
CLAUSES = 60_013
CODE = 600_011
RIVALS = 24
MEMORIES = 8_192

NOBODY = -1
MOST_MOVES = 32
"""Kinds of move."""
ITS_MIDDLE, ITS_DOOR = -1, -2
"""An end of a line of sight, where it is not a row of openings."""
SUMMED, SCANNED, WALKED, TIERS = range(4)
"""Readings by cost: kept up to date tile by tile, read from a room's rectangles, or from the walk through the plan."""


def _array(kind: str, *shape: int) -> Any:
    """The type of a field that is an array of a fixed shape."""
    return np.dtype((kind, shape))


class Record:
    """A class whose annotated fields become the `dtype` of a numpy record."""

    dtype: ClassVar[np.dtype[Any]]

    def __init_subclass__(cls) -> None:
        scalars = {int: "i8", float: "f8", np.uint64: "u8"}
        hints = {name: kind for name, kind in get_type_hints(cls).items() if name != "dtype"}
        plain = {name: scalars.get(kind) or getattr(kind, "dtype", "") for name, kind in hints.items()}
        cls.dtype = np.dtype([(name, vars(cls).get(name, plain[name])) for name in hints], align=True)

    @classmethod
    def blank(cls) -> Array:
        """An array of one zeroed record."""
        return np.zeros(1, cls.dtype)


class FloorRecord(Record):
    """The floor as tiles. Each zone has a lattice of squares with an empty rim, and a square holds at most one tile."""

    # How many there are of each. Openings are windows, gates (the front door, then steps), sides and pinned points.
    tiles: int
    zones: int
    squares: int
    vertices: int
    lines: int
    seams: int
    openings: int
    windows: int
    gates: int
    area: float

    # By zone: its first square, its squares a row, its rows, its storey from 0, and the cosine and sine of its turn.
    zone_first: Array = _array("i8", ZONES)
    zone_stride: Array = _array("i8", ZONES)
    zone_rows: Array = _array("i8", ZONES)
    zone_storey: Array = _array("i8", ZONES)
    zone_turn: Array = _array("f8", ZONES, 2)
    column_width: Array = _array("f8", ZONES, SIDE)
    row_height: Array = _array("f8", ZONES, SIDE)
    tile_in: Array = _array("i4", SQUARES)

    # By tile: where it is. A loose scrap has no square.
    square: Array = _array("i4", TILES)
    zone: Array = _array("i4", TILES)
    column: Array = _array("i4", TILES)
    row: Array = _array("i4", TILES)
    whole: Array = _array("u1", TILES)
    """It fills its square."""
    boxed: Array = _array("u1", TILES)
    """It holds a `box`, from which rectangles can be made."""
    box: Array = _array("f8", TILES, 4)
    bounds: Array = _array("f8", TILES, 4)
    sums: Array = _array("f8", TILES, SUMS)
    """What it adds to its room: `AREA`, `WALL_EDGE` and so on."""
    sight: Array = _array("i8", TILES)
    """A bit for each window that it sees."""
    next_in_cell: Array = _array("i4", TILES)
    """A ring through the tiles of its grid cell, which change room together."""
    distance_to: Array = _array("f4", TARGETS, TILES)
    """From each kind of structure, and each pinned point."""

    # Each tile's neighbours, with the line that their common edge lies on (0 for one of the envelope) and its length.
    link_first: Array = _array("i4", TILES + 1)
    link_tile: Array = _array("i4", LINKS)
    link_line: Array = _array("i4", LINKS)
    link_length: Array = _array("f8", LINKS)
    # The links from one zone to another.
    seam_tiles: Array = _array("i4", SEAM_LINKS, 2)
    seam_length: Array = _array("f8", SEAM_LINKS)

    # Each tile's vertices; and each vertex's tiles, with the degrees that they fill there.
    corner_first: Array = _array("i4", TILES + 1)
    corner_vertex: Array = _array("i4", LINKS)
    fan_first: Array = _array("i4", VERTICES + 1)
    fan_tile: Array = _array("i4", LINKS)
    fan_angle: Array = _array("i4", LINKS)
    # By vertex: it is off the floor's edge; that edge turns there; all its angles are right ones.
    indoors: Array = _array("u1", VERTICES)
    bent: Array = _array("u1", VERTICES)
    right_angled: Array = _array("u1", VERTICES)

    # The openings that each tile lies along, and for what length.
    share_first: Array = _array("i4", TILES + 1)
    share_opening: Array = _array("i4", TILES)
    share_length: Array = _array("f8", TILES)
    opening_length: Array = _array("f8", OPENINGS)
    opening_zone: Array = _array("i8", OPENINGS)
    opening_box: Array = _array("f8", OPENINGS, 4)
    # By gate: which opening it is, and how far it is from square to its zone, from 0 to 1.
    gate_opening: Array = _array("i8", OPENINGS)
    gate_slant: Array = _array("f8", OPENINGS)
    opening_ends: Array = _array("f8", OPENINGS, 4)
    """In the envelope's frame."""
    middle: Array = _array("f8", TILES, 2)
    """Of each tile, from that of its storey."""
    line_is_odd: Array = _array("u1", LINES)
    home: Array = _array("i1", TILES)
    """The room that each tile had in the plan that is being revised."""
    frozen: int
    """The rooms that neither gain nor lose a tile."""
    # The rest is written only if a rule needs it. First, the tiles under each tile, and the area over them.
    under_first: Array = _array("i4", TILES + 1)
    under_tile: Array = _array("i4", 2 * LINKS)
    under_area: Array = _array("f8", 2 * LINKS)
    # For each grid action that a rule names, and for the standing partitions, the links that cross them.
    cut_first: Array = _array("i4", ROWS + 1)
    cut_tiles: Array = _array("i4", LINKS, 2)
    cut_length: Array = _array("f8", LINKS)
    # A square mesh of spots over each storey, in the envelope's frame, with the tile at each or -1.
    spot_step: float
    spot_columns: int
    spot_rows: int
    spot_origin: Array = _array("f8", 2)
    spot_tile: Array = _array("i4", SQUARES)


class RulesRecord(Record):
    """The rooms of a brief, and its rules as a flat program. A body is a room, or several that are measured as one."""

    rooms: int
    bodies: int
    clauses: int
    registers: int
    circulation: int
    """The body of all the circulating rooms."""
    halt: Array = _array("u1", 1)
    """Another thread sets it to end the bursts."""

    # The rule set's lengths, and the share of the floor on which two plans must differ.
    partition: float
    passage: float
    doorway: float
    jambs: float
    """The wall that a door takes on its two sides."""
    corridor: float
    distinct: float

    # By body: its rooms, and the depth of its kitchen units with the least aisle before them.
    members: Array = _array("i8", BODIES)
    unit_depth: Array = _array("f8", BODIES)
    unit_aisle: Array = _array("f8", BODIES)
    # By room: the body of the rooms open to it, whether it may be absent, its use, and the area that it aims for.
    space: Array = _array("i8", ROOMS)
    optional: Array = _array("u1", ROOMS)
    use: Array = _array("i1", ROOMS)
    target: Array = _array("f8", ROOMS)
    # By pair: a partition parts them; the wall that their door needs; the second's rank as a way in, or -1.
    walled: Array = _array("u1", ROOMS, ROOMS)
    door_wall: Array = _array("f8", ROOMS, ROOMS)
    host_rank: Array = _array("i1", ROOMS, ROOMS)
    opening_value: Array = _array("f8", ROWS, OPENINGS)
    """Rows of a value for each opening. A reading's option names one."""

    # The readings, tier by tier: which function, its arguments, the rooms that can change it, and who reads it.
    tier_first: Array = _array("i8", TIERS + 1)
    reading_function: Array = _array("i4", READINGS)
    reading_body: Array = _array("i4", READINGS, 2)
    reading_option: Array = _array("f8", READINGS, 2)
    reading_rooms: Array = _array("i8", READINGS)
    reader_first: Array = _array("i4", READINGS + 1)
    reader: Array = _array("i4", CODE)

    # The clauses, tier by tier: their steps, the registers of their condition and value, and whom they charge.
    clause_tier_first: Array = _array("i8", TIERS + 1)
    step_first: Array = _array("i4", CLAUSES + 1)
    clause_guard: Array = _array("i4", CLAUSES)
    clause_result: Array = _array("i4", CLAUSES)
    clause_role: Array = _array("i4", CLAUSES)
    clause_weight: Array = _array("f8", CLAUSES)
    clause_room: Array = _array("i4", CLAUSES)
    clause_rooms: Array = _array("i8", CLAUSES)
    """Those whose change can change it."""
    steps: Array = _array("i4", CODE, 5)
    """An operator, the register that it writes, and the three that it may read."""
    initial: Array = _array("f8", CODE)
    """Of each register. The readings come first, then the constants."""


class Totals(Record):
    """What is added up tile by tile."""

    lines_used: int
    count: Array = _array("i8", ROOMS)
    sums: Array = _array("f8", ROOMS, SUMS)
    shared: Array = _array("f8", ROOMS, ROOMS)
    """The length over which two rooms meet."""
    held: Array = _array("f8", ROOMS, OPENINGS)
    """The length of each opening that lies along a room."""
    corners: Array = _array("i8", BODIES, CORNER_KINDS)
    rival_same: Array = _array("f8", RIVALS)
    """The area that has the same use in each rival."""


class PlanRecord(Record):
    """One plan being changed, with all that a thread needs for it."""

    # What a burst is given. With `mutating`, it ends at the first move that leaves every room whole.
    random: np.uint64
    moves: int
    hot: float
    cold: float
    stride: float
    mutating: int
    odds: Array = _array("f8", MOST_MOVES)
    rivals: int
    rival_use: Array = _array("i1", RIVALS, TILES)
    best: Array = _array("i1", TILES)
    """The room of each tile: at the start, and then in the best plan met."""

    # The room of each tile after the move and before it; and of each square, and each that has a box.
    label: Array = _array("i1", TILES)
    was: Array = _array("i1", TILES)
    at: Array = _array("i1", SQUARES)
    boxed_at: Array = _array("i1", SQUARES)
    total: float

    # The move: its number, the rooms and tiles that it changes, and the last move to touch each tile and vertex.
    move: int
    dirty: int
    changes: int
    changed: Array = _array("i4", TILES)
    changed_in: Array = _array("i8", TILES)
    turned_in: Array = _array("i8", VERTICES)

    # The totals after the move and before it, and zeros to clear them with.
    now: Totals
    kept: Totals
    nothing: Totals
    line_use: Array = _array("i4", LINES)
    """How many edges of partition lie on each line."""
    line_changes: int
    line_change: Array = _array("i4", LINKS)

    # What a scan finds of a body. Each body has two pages, so that turning back undoes a move.
    scanned: int
    """How many bodies the move has scanned."""
    page: Array = _array("i8", BODIES)
    tile_count: Array = _array("i8", PAGES)
    tiles: Array = _array("i4", PAGES, TILES)
    extent: Array = _array("f8", PAGES, 2)
    covered: Array = _array("u1", PAGES)
    """Its rectangles hold all of its floor."""
    rectangle_count: Array = _array("i8", PAGES)
    span: Array = _array("i4", PAGES, RECTANGLES, 5)
    """Each rectangle in squares: `ZONE`, `FIRST_COLUMN` and so on."""
    rectangle: Array = _array("f8", PAGES, RECTANGLES, 8)
    """Its sides in metres: from `GROSS` to the centre of partitions, from `NET` to their faces."""

    # The walk from the front door. `reach` is positive for a room that is reached, and falls with its shortfall.
    reach: Array = _array("f8", ROOMS)
    host: Array = _array("i8", ROOMS)
    """The room that each is entered from."""
    frontage: Array = _array("f8", ROOMS, ROOMS)
    """The longest straight wall that a room has on the walked floor of another."""
    door: Array = _array("f8", ROOMS, ROOMS, 4)
    landings: int
    """The rooms at a stair."""
    storey_walked: Array = _array("u1", ZONES + 2)
    # By rectangle: the first of the piece of floor that it belongs to, and what is known of that piece.
    piece: Array = _array("i4", RECTANGLES)
    piece_area: Array = _array("f8", RECTANGLES)
    piece_walked: Array = _array("u1", RECTANGLES)
    piece_seam: Array = _array("f8", RECTANGLES, RECTANGLES)

    # Prices. A clause is stale if it has the move's number; what the move overwrites is noted, to undo it.
    register: Array = _array("f8", CODE)
    cost: Array = _array("f8", CLAUSES)
    room_cost: Array = _array("f8", ROOMS + 1)
    stale: Array = _array("i8", CLAUSES)
    stale_count: int
    stale_clause: Array = _array("i4", CLAUSES)
    old_cost: Array = _array("f8", CLAUSES)
    noted_count: int
    noted_reading: Array = _array("i4", READINGS)
    old_value: Array = _array("f8", READINGS)
    least: float
    """What a refused move would at least have cost."""

    # Refused moves, in a hash table: see `move_cache.py`.
    forgotten: int
    shape_key: Array = _array("u8", ROOMS)
    memory_key: Array = _array("u8", MEMORIES)
    memory_rise: Array = _array("f8", MEMORIES)
    memory_move: Array = _array("i8", MEMORIES)

    # Scratch space, each of one function. `in_one_piece`: the tiles found, and the last search to see each.
    stamp: int
    queue: Array = _array("i4", TILES)
    seen: Array = _array("i8", TILES)
    # `_sweep`: the body's height under each column, how many columns so far the next row blocks, and open rectangles.
    heights: Array = _array("i4", SIDE)
    blocked: Array = _array("i4", SIDE)
    stack: Array = _array("i4", SIDE, 2)
    # `resplit`: the area in each row or column, in cm², and the room that gets it.
    lane_area: Array = _array("i4", SIDE)
    lane_room: Array = _array("i1", SIDE)
    # `push`: the rooms behind the wall and before it, along the wall.
    giver: Array = _array("i1", 2 * SIDE)
    loser: Array = _array("i1", 2 * SIDE)
    # `wide_area`: the rectangles that are wide enough.
    wide: Array = _array("i4", RECTANGLES)
    # `_route`: where each rectangle is entered and after how far, and whether that is final.
    route: Array = _array("f8", RECTANGLES, 3)
    routed: Array = _array("u1", RECTANGLES)
    # `obstruction`: the points of each end of a line of sight, with their storey.
    ends: Array = _array("f8", 2, 3 * OPENINGS, 3)
    # `wall_run`: the free wall on each side of a rectangle, whether it can take the door, and whether it is open.
    side_wall: Array = _array("f8", 4)
    side_entered: Array = _array("u1", 4)
    side_open: Array = _array("u1", 4)


def fill(array: Any, **values: Any) -> None:
    """Writes values into the fields of a record; an array fills the start of its field."""
    for name, value in values.items():
        value = np.asarray(value)
        if value.size:
            array[name][(0, *(slice(size) for size in value.shape))] = value
