"""The kernel's data. Each is one numpy record of fixed-size arrays, which numba passes as a single pointer.

Memory that a case does not use is never touched, so the capacities cost nothing.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
import numpy as np

from cloison.refine.kernel.indexing import UnsignedCompiler

TILES = 30_011
SLOTS = 160_021
LINKS = 5 * TILES
VERTICES = TILES + 4_001
SIDE = 2_100
LINES = 8_001
SEAM_LINKS = 4_001
ZONES = 32
OPENINGS = 331
ROOMS = 62
BODIES = 85
RECTANGLES = 161
FIELDS = 48
ROWS = 40
MEASURES = 20_011
CLAUSES = 60_013
CODE = 600_011
RIVALS = 24
MEMORIES = 8_192

NOBODY = -1
AREA, WALL_EDGE, SLANTED_EDGE, LEVEL_AREA, DUCT_EDGE, BEARING_EDGE, SUMS = range(7)
ZONE, FIRST_COLUMN, FIRST_ROW, LAST_COLUMN, LAST_ROW = range(5)
LEFT, BOTTOM, RIGHT, TOP = range(4)
ALL_CORNERS, INWARD, POINTED, CORNER_KINDS = range(4)
GROSS, NET = 0, 4
TALLIED, SCANNED, WALKED, TIERS = range(4)
"""Measures by cost: kept up to date tile by tile, read from a room's rectangles, or from the walk through the plan."""

Function = TypeVar("Function", bound=Callable[..., Any])


def compiled(function: Function) -> Function:
    """Kernel functions allocate nothing, so they do without numba's reference counting. No index may be negative."""
    options = {"_nrt": False, "no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    return cast(Function, numba.njit(error_model="numpy", pipeline_class=UnsignedCompiler, **options)(function))


def _record(**fields: Any) -> np.dtype[Any]:
    specs = [(name, *spec) if isinstance(spec, tuple) else (name, spec) for name, spec in fields.items()]
    return np.dtype(specs, align=True)


# The floor as tiles. Each zone has a lattice of slots with an empty rim, and a slot holds at most one tile.
BOARD = _record(
    tiles="i8", zones="i8", vertices="i8", lines="i8", openings="i8", seams="i8", gates="i8", slots="i8", floor="f8",
    zone_first=("i8", (ZONES,)), zone_stride=("i8", (ZONES,)), zone_rows=("i8", (ZONES,)),
    zone_storey=("i8", (ZONES,)), zone_turn=("f8", (ZONES, 2)),
    tile_in=("i4", (SLOTS,)), column_width=("f8", (ZONES, SIDE)), row_height=("f8", (ZONES, SIDE)),
    slot=("i4", (TILES,)), zone=("i4", (TILES,)), column=("i4", (TILES,)), row=("i4", (TILES,)),
    whole=("u1", (TILES,)), boxed=("u1", (TILES,)),
    box=("f8", (TILES, 4)), bounds=("f8", (TILES, 4)), sums=("f8", (TILES, SUMS)), sight=("i8", (TILES,)),
    next_in_cell=("i4", (TILES,)),
    link_first=("i4", (TILES + 1,)), link_tile=("i4", (LINKS,)), link_line=("i4", (LINKS,)),
    link_length=("f8", (LINKS,)),
    corner_first=("i4", (TILES + 1,)), corner_vertex=("i4", (LINKS,)),
    fan_first=("i4", (VERTICES + 1,)), fan_tile=("i4", (LINKS,)), fan_angle=("i4", (LINKS,)),
    indoors=("u1", (VERTICES,)), bent=("u1", (VERTICES,)), square=("u1", (VERTICES,)),
    share_first=("i4", (TILES + 1,)), share_opening=("i4", (TILES,)), share_length=("f8", (TILES,)),
    opening_length=("f8", (OPENINGS,)), opening_zone=("i8", (OPENINGS,)), opening_box=("f8", (OPENINGS, 4)),
    seam_tiles=("i4", (SEAM_LINKS, 2)), seam_length=("f8", (SEAM_LINKS,)),
    gate_opening=("i8", (OPENINGS,)), gate_slant=("f8", (OPENINGS,)), windows="i8",
    field=("f4", (FIELDS, TILES)),
)  # fmt: skip

# The rooms of a brief, and the rules as a flat program over a table of measures.
PROGRAM = _record(
    rooms="i8", bodies="i8", circulation="i8", clauses="i8", columns="i8", registers="i8",
    halt=("u1", (1,)),
    partition="f8", passage="f8", doorway="f8", corridor="f8", distinct="f8",
    unit_depth=("f8", (BODIES,)), unit_aisle=("f8", (BODIES,)), door_wall=("f8", (ROOMS, ROOMS)),
    members=("i8", (BODIES,)), space=("i8", (ROOMS,)), optional=("u1", (ROOMS,)), use=("i1", (ROOMS,)),
    target=("f8", (ROOMS,)), walled=("u1", (ROOMS, ROOMS)), host_rank=("i1", (ROOMS, ROOMS)),
    opening_value=("f8", (ROWS, OPENINGS)),
    tier_first=("i8", (TIERS + 1,)), measure_kind=("i4", (MEASURES,)), measure_body=("i4", (MEASURES, 2)),
    measure_option=("f8", (MEASURES, 2)), measure_rooms=("i8", (MEASURES,)),
    reader_first=("i4", (MEASURES + 1,)), reader=("i4", (CODE,)),
    clause_tier_first=("i8", (TIERS + 1,)), clause_code=("i4", (CLAUSES + 1,)), clause_guard=("i4", (CLAUSES,)),
    clause_result=("i4", (CLAUSES,)), clause_role=("i4", (CLAUSES,)), clause_weight=("f8", (CLAUSES,)),
    clause_room=("i4", (CLAUSES,)), clause_column=("i4", (CLAUSES,)), clause_rooms=("i8", (CLAUSES,)),
    code=("i4", (CODE, 5)), initial=("f8", (CODE,)),
)  # fmt: skip

# What is added up tile by tile.
TALLIES = _record(
    lines_used="i8", count=("i8", (ROOMS,)), sums=("f8", (ROOMS, SUMS)), shared=("f8", (ROOMS, ROOMS)),
    held=("f8", (ROOMS, OPENINGS)), corners=("i8", (BODIES, CORNER_KINDS)), rival_same=("f8", (RIVALS,)),
)  # fmt: skip

# One plan being changed. What a scan finds has two pages, so that turning back undoes a move.
STATE = _record(
    random="u8", stamp="i8", move="i8", total="f8", changes="i8", dirty="i8", scanned="i8",
    label=("i1", (TILES,)), best=("i1", (TILES,)), at=("i1", (SLOTS,)), boxed_at=("i1", (SLOTS,)),
    changed=("i4", (TILES,)), was=("i1", (TILES,)), changed_in=("i8", (TILES,)), seen=("i8", (TILES,)),
    queue=("i4", (TILES,)),
    now=TALLIES, kept=TALLIES, nothing=TALLIES, turned_in=("i8", (VERTICES,)),
    line_use=("i4", (LINES,)), line_changes="i8", line_change=("i4", (LINKS,)), covered=("u1", (2 * BODIES,)),
    door=("f8", (ROOMS, ROOMS, 4)), route=("f8", (RECTANGLES, 3)), routed=("u1", (RECTANGLES,)),
    page=("i8", (BODIES,)), tile_count=("i8", (2 * BODIES,)), tiles=("i4", (2 * BODIES, TILES)),
    rectangle_count=("i8", (2 * BODIES,)), span=("i4", (2 * BODIES, RECTANGLES, 5)),
    rectangle=("f8", (2 * BODIES, RECTANGLES, 8)), extent=("f8", (2 * BODIES, 2)),
    heights=("i4", (SIDE,)), blocked=("i4", (SIDE,)), stack=("i4", (SIDE, 2)),
    piece=("i4", (RECTANGLES,)), piece_area=("f8", (RECTANGLES,)), piece_walked=("u1", (RECTANGLES,)),
    piece_seam=("f8", (RECTANGLES, RECTANGLES)), storey_walked=("u1", (ZONES + 2,)),
    side_wall=("f8", (4,)), side_entered=("u1", (4,)), side_open=("u1", (4,)),
    frontage=("f8", (ROOMS, ROOMS)), host=("i8", (ROOMS,)), reach=("f8", (ROOMS,)),
    register=("f8", (CODE,)), cost=("f8", (CLAUSES,)), stale=("i8", (CLAUSES,)), room_cost=("f8", (ROOMS + 1,)),
    stale_count="i8", stale_clause=("i4", (CLAUSES,)), old_cost=("f8", (CLAUSES,)),
    noted_count="i8", noted_measure=("i4", (MEASURES,)), old_value=("f8", (MEASURES,)),
    giver=("i1", (2 * SIDE,)), loser=("i1", (2 * SIDE,)),
    least="f8", forgotten="i8", shape_key=("u8", (ROOMS,)),
    memory_key=("u8", (MEMORIES,)), memory_rise=("f8", (MEMORIES,)), memory_move=("i8", (MEMORIES,)),
    rivals="i8", rival_use=("i1", (RIVALS, TILES)),
)  # fmt: skip


def blank(record: np.dtype[Any]) -> Any:
    """An array of one zeroed record."""
    return np.zeros(1, record)


def fill(array: Any, **values: Any) -> None:
    """Write values into a record; an array fills the start of its field."""
    for name, value in values.items():
        value = np.asarray(value)
        if value.size:
            array[name][(0, *(slice(size) for size in value.shape))] = value
