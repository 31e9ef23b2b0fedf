"""Writes seeded envelopes and briefs of every kind that Cloison should take."""

import argparse
import math
from pathlib import Path

import numpy as np
import shapely
import yaml
from shapely import LineString, Point, Polygon, affinity, box


def _plain(random, area):
    depth = min(random.uniform(6, 9.5), math.sqrt(area) * 1.2)
    return box(0, 0, area / depth, depth)


def _ell(random, area):
    arm = random.uniform(5, 7)
    total = max(area / arm - arm, 4)
    first = total * random.uniform(0.35, 0.65)
    return box(0, 0, arm + first, arm) | box(0, 0, arm, arm + total - first)


def _slanted(random, area):
    _, _, width, depth = _plain(random, area).bounds
    dx, dy = random.uniform(-0.3, 0.3, 2) * depth, random.uniform(-0.15, 0.15) * min(width, 12)
    return Polygon([(0, 0), (width, 0), (width + dx[0], depth + dy), (dx[1], depth - dy)])


def _winged(random, area):
    depth, turn = random.uniform(5.5, 7.5), math.radians(random.uniform(15, 60))
    first, second = area / depth * np.array([1, -1]) * random.uniform(0, 0.12) + area / depth / 2
    spine = LineString([(0, 0), (first, 0), (first + second * math.cos(turn), second * math.sin(turn))])
    return spine.buffer(depth / 2, cap_style="flat", join_style="mitre")


def _round(random, area):
    _, _, width, depth = _plain(random, area * 0.85).bounds
    bulge = affinity.scale(Point(width / 2, depth).buffer(1, quad_segs=int(random.integers(8, 20))), width / 2, 1.8)
    return box(0, 0, width, depth) | bulge


def _ring(random, area):
    band, side = random.uniform(4.3, 5), random.uniform(2.8, 3.6)
    other = max(2.5, area / (2 * band) - 2 * band - side)
    return box(0, 0, side + 2 * band, other + 2 * band) - box(band, band, band + side, band + other)


# Kind: its outline, and the range of its area on one level.
KINDS = {
    "studio": (_plain, (20, 32)),
    "plain": (_plain, (40, 110)),
    "ell": (_ell, (60, 130)),
    "slanted": (_slanted, (45, 120)),
    "winged": (_winged, (65, 140)),
    "round": (_round, (55, 120)),
    "courtyard": (_ring, (125, 165)),
    "duplex": (_plain, (45, 70)),
    "large": (_plain, (170, 200)),
}


def make_case(seed):
    random, kind = np.random.default_rng(seed), list(KINDS)[seed % len(KINDS)]
    shape = shapely.orient_polygons(KINDS[kind][0](random, random.uniform(*KINDS[kind][1]))).simplify(1e-6)
    levels = 2 if kind == "duplex" else 1
    floor = _floor(random, shape, kind)
    floors = [floor] if levels == 1 else _with_stair(floor, shape)
    usable = levels * (shape.area - 0.3 * len(floor["ducts"]) - 3 * (levels > 1))
    windows = sum(len(level["windows"]) for level in floors)
    case = {"format": 1, "name": f"{kind}-{seed}", "north": [0, 1], "floors": floors}
    case["rooms"] = _brief(random, usable * (0.8 if kind == "courtyard" else 1), usable, windows, kind)
    return moved(case, turn=random.uniform(0, 360) * (seed % 2), noise=0.001 * (seed % 3 == 0), random=random)


def _corners(shape):
    return [list(point) for point in shape.exterior.coords[:-1]]


def _floor(random, shape, kind):
    walls = [LineString(pair) for pair in zip(shape.exterior.coords, shape.exterior.coords[1:], strict=False)]
    door_wall = max(walls, key=lambda wall: wall.length - 3 * (wall.centroid.y - shape.bounds[1]))
    middle = door_wall.length * random.uniform(0.35, 0.65)
    door = [door_wall.interpolate(middle + end) for end in (-0.45, 0.45)]
    blind = door_wall.buffer(0.3) if shape.area < 70 else door[0].buffer(2.5)
    windows = []
    for ring in shapely.get_rings(shape):
        position = 0.7
        while position < ring.length - 1.5:
            width = random.uniform(1.0, 1.7)
            span = LineString([ring.interpolate(position), ring.interpolate(position + width)])
            straight = ring.distance(span.centroid) < 0.09 and span.length > 0.985 * width
            if straight and not span.intersects(blind):
                windows.append(span)
                position += width + random.uniform(1.0, 2.2)
            else:
                position += 0.35
    ducts, count = [], 0 if random.random() < 0.12 else 1 + int(shape.area // 45)
    inner = shape.buffer(-random.uniform(1.8, 2.4) if kind not in ("studio", "duplex") else -0.3).boundary
    taken = shapely.union_all([door[0].buffer(1.9), *(window.buffer(0.7) for window in windows)])
    spots = [inner.interpolate(share, normalized=True) for share in random.random(200)]
    for spot in sorted(spots, key=lambda spot: spot.distance(door[0]) // 3):
        if len(ducts) < count and not taken.contains(spot):
            ducts.append(box(spot.x - 0.3, spot.y - 0.22, spot.x + 0.3, spot.y + 0.22))
            taken |= spot.buffer(3.5)
    pillars = [
        spot.buffer(0.15, cap_style="square") for spot in spots[:1] if shape.area > 70 and not taken.contains(spot)
    ]
    return {
        "level": 0,
        "outline": _corners(shape),
        "entrance": [list(point.coords[0]) for point in door],
        "windows": [
            {"span": [list(end) for end in w.coords], "kind": "french" if i == 1 else "window"}
            for i, w in enumerate(windows)
        ],
        "ducts": list(map(_corners, ducts)),
        "walls": list(map(_corners, pillars)),
        "voids": [_corners(Polygon(hole)) for hole in shape.interiors],
    }


def _with_stair(floor, shape):
    """A straight flight along the side wall that is nearer to the front door."""
    width = shape.bounds[2]
    left = 0 if floor["entrance"][0][0] < width / 2 else width - 0.9
    flight = box(left, 1.1, left + 0.9, 4.1)
    clear = flight.buffer(1.1, join_style="mitre")
    floor = {
        **floor,
        "windows": [window for window in floor["windows"] if not clear.intersects(LineString(window["span"]))],
        "ducts": [duct for duct in floor["ducts"] if not clear.intersects(Polygon(duct))],
    }
    stairs = [[{"outline": _corners(flight), "step": [[left, y], [left + 0.9, y]]}] for y in (1.1, 4.1)]
    upper = {key: value for key, value in floor.items() if key != "entrance"}
    return [{**floor, "stairs": stairs[0]}, {**upper, "level": 1, "stairs": stairs[1]}]


def _brief(random, area, usable, windows, kind):
    closed = area > 50 and windows >= 5 and random.random() < 0.4
    bedrooms = int(np.clip((area - 18) // 22, 0, min(windows - 1 - closed, 6)))
    rooms = [
        {"type": "living", "area": 17 + 3.2 * bedrooms, **({} if closed else {"open_to": ["kitchen"]})},
        {"type": "kitchen", "area": 4.5 + 1.2 * bedrooms + 2 * closed, **({} if closed else {"open_to": ["living"]})},
        {"type": "bathroom", "area": 4.5, **({"with": ["toilet"]} if bedrooms < 2 else {})},
        *({"type": "bedroom", "area": 13 if number == 0 else 11} for number in range(bedrooms)),
    ]
    extras = [("toilet", 1.6, 2), ("bathroom", 4, 3), ("storage", 2, 4), ("laundry", 3.5, 5), ("dressing", 4, 5)]
    extras += [("office", 9, 6), ("toilet", 1.6, 6)]
    rooms += [{"type": name, "area": size} for name, size, least in extras if bedrooms >= least]
    if kind == "duplex":
        rooms[0]["level"] = 0
    halls = 0.03 if kind == "studio" else 0.19 if kind == "courtyard" else 0.11
    wanted = usable * (1 - halls) * random.choice([0.85, 1, 1, 1, 1.15])
    small = sum(room["area"] for room in rooms if room["area"] <= 4.5)
    factor = (wanted - small) / (sum(room["area"] for room in rooms) - small)
    return [{**room, "area": round(float(room["area"] * (factor if room["area"] > 4.5 else 1)), 1)} for room in rooms]


def moved(case, turn=0.0, mirror=False, shift=(0.0, 0.0), noise=0.0, random=None):
    """The same case turned by some degrees, mirrored, moved, or drawn less exactly."""
    cos, sin = math.cos(math.radians(turn)), math.sin(math.radians(turn))
    matrix = np.diag([-1 if mirror else 1, 1]) @ np.array([[cos, sin], [-sin, cos]])

    def place(value):
        if isinstance(value, dict):
            return {key: place(item) for key, item in value.items()}
        if not isinstance(value, list | tuple):
            return value
        if len(value) == 2 and all(isinstance(item, int | float) for item in value):
            return np.round(value @ matrix + shift + (random.normal(0, noise, 2) if noise else 0), 5).tolist()
        return [place(item) for item in value]

    rooms = [{**room, **({"at": place(room["at"])} if "at" in room else {})} for room in case["rooms"]]
    north = {"north": (case["north"] @ matrix).tolist()} if case.get("north") else {}
    return {**case, **north, "floors": place(case["floors"]), "rooms": rooms}


def write_cases(folder, count, first=0):
    folder.mkdir(parents=True, exist_ok=True)
    for seed in range(first, first + count):
        case = make_case(seed)
        (folder / f"{seed:03}-{case['name'].split('-')[0]}.yaml").write_text(yaml.safe_dump(case))


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("count", type=int, nargs="?", default=270)
    parser.add_argument("first", type=int, nargs="?", default=0, help="the first seed")
    write_cases(**vars(parser.parse_args()))


if __name__ == "__main__":
    main()
