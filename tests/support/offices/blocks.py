"""One block of 18.2 m by 10 m round a stair and a lift: with two flats a storey, or as a bare shell."""

from shapely import box

from support.offices.buildings import from_boxes

WIDTH = 18.2
LANDING, FLIGHT, LIFT = (7.8, 3, 10.4, 10), (7.8, 6.5, 10.4, 10), (8.2, 1.2, 10, 2.8)
COLUMN, DUCT = box(3.8, 4.8, 4.1, 5.1), box(7.1, 9.4, 7.6, 10)
_CORE = [("landing", LANDING, "Stairwell"), ("lift", LIFT, "Lift")]
_LIFT_DOOR = ("door", (8.7, 2.8, 9.5, 3))
_FRONT = ("front", (7.6, 4.6, 7.8, 5.55))
_WINDOWS = [("window", at) for at in ((1, -0.3, 3, 0), (5, -0.3, 7, 0), (0.8, 10, 2.4, 10.3), (-0.3, 2, 0, 3.5))]
_ROOMS = [
    ("living", (0, 0, 7.6, 4)), ("entrance", (0, 4.1, 7.6, 6)), ("bedroom", (0, 6.1, 4.4, 10)),
    ("bathroom", (4.5, 6.1, 7.6, 10)), ("storage", (7.7, 0, 9, 1)),
]  # fmt: skip
_DOORS = [("door", at) for at in ((5, 4, 5.8, 4.1), (2, 6, 2.8, 6.1), (5, 6, 5.8, 6.1), (7.6, 0.1, 7.7, 0.9))]


def _both_sides(things):
    return [*things, *((kind, (WIDTH - x1, y0, WIDTH - x0, y1)) for kind, (x0, y0, x1, y1) in things)]


def _storeys(rooms, holes, levels, **more):
    core = [(kind, at, {"name": name, "home": None}) for kind, at, name in _CORE]
    rooms = [(kind, at, {**(own[0] if own else {}), "level": n}) for n in levels for kind, at, *own in (*rooms, *core)]
    holes = [(*hole, n) for n in levels for hole in (*holes, _LIFT_DOOR, *_both_sides([_FRONT, *_WINDOWS]))]
    return from_boxes(rooms, holes, stairs=[(n, box(*FLIGHT)) for n in levels[:-1] or levels], **more)


def block_of_flats(levels=(0,)):
    return _storeys(_both_sides(_ROOMS), _both_sides(_DOORS), levels, ducts=[DUCT])


def bare_shell(name, drawn=True, levels=(0,)):
    """One open floor runs round the core."""
    known = _storeys([("office", (0, 0, WIDTH, 10), {"name": name, "drawn": drawn})], [], levels, columns=[COLUMN])
    core = box(*LANDING).union(box(*LIFT))
    walls = core.buffer(0.2, join_style="mitre")
    for room in known.rooms:
        room.shape = room.shape - walls if room.type == "office" else room.shape
    known.walls = {level: outer | (walls - core) for level, outer in known.walls.items()}
    return known
