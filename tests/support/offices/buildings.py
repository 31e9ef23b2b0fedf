"""Buildings whose right reading is known: from Cloison's own plans, or from a few boxes."""

from dataclasses import dataclass, field, replace

import numpy as np
import shapely
from shapely import LineString, Polygon, affinity

from cloison.base.geometry import grown, polygons, segments, shared_edges


@dataclass
class Room:
    type: str
    shape: Polygon
    """Between wall faces."""
    home: int | None = 0
    level: int = 0
    name: str | None = None
    drawn: bool = True


@dataclass
class Hole:
    kind: str
    """`door`, `sliding`, `opening`, `front`, `french` or `window`."""
    span: LineString
    """In the middle of its wall, from the hinge. The leaf opens to its left."""
    thickness: float = 0.1
    level: int = 0
    left: bool = True

    @property
    def body(self):
        return grown(self.span, self.thickness / 2)


@dataclass
class Known:
    rooms: list[Room]
    holes: list[Hole]
    walls: dict[int, Polygon]
    """Of each level, without their openings."""
    outlines: list[Polygon] = field(default_factory=list)
    ducts: list[Polygon] = field(default_factory=list)
    columns: list[Polygon] = field(default_factory=list)
    stairs: list[tuple[int, Polygon]] = field(default_factory=list)
    fittings: list[tuple[str, Polygon]] = field(default_factory=list)

    def moved(self, move):
        return Known(
            [replace(room, shape=move(room.shape)) for room in self.rooms],
            [replace(hole, span=move(hole.span)) for hole in self.holes],
            {level: move(shape).buffer(0) for level, shape in self.walls.items()},
            *([move(shape) for shape in shapes] for shapes in (self.outlines, self.ducts, self.columns)),
            *([(key, move(shape)) for key, shape in pairs] for pairs in (self.stairs, self.fittings)),
        )


def tidy(walls):
    """Without hairline cracks and slivers."""
    return shapely.simplify(walls.buffer(0.003, 1).buffer(-0.008, 1).buffer(0.005, 1), 0.006)


def from_boxes(rooms, holes, wall=0.3, **more):
    """Rooms are (type, box, keywords). Holes are (kind, box in the wall, level). All else between the rooms is wall."""
    made = [Room(kind, shapely.box(*box), **(rest[0] if rest else {})) for kind, box, *rest in rooms]
    walls = {}
    for level in {room.level for room in made}:
        floor = shapely.union_all([r.shape for r in made if r.level == level and r.type not in ("balcony", "terrace")])
        walls[level] = grown(floor, wall) - floor
    return Known(made, [_hole(kind, box, *level) for kind, box, *level in holes], walls, **more)


def _hole(kind, box, level=0):
    left, bottom, right, top = box
    x, y, flat = (left + right) / 2, (bottom + top) / 2, right - left > top - bottom
    span = LineString([(left, y), (right, y)] if flat else [(x, bottom), (x, top)])
    return Hole(kind, span, min(right - left, top - bottom), level)


def from_plan(floor, plan, random):
    """A flat of one level, in metres. Where there is room it gets a landing, with a stair and the flat's twin."""
    thin, thick = random.choice([0.07, 0.1, 0.125]), random.choice([0.2, 0.25, 0.3, 0.42])
    outline, shapes = Polygon(floor["outline"]), [Polygon(r["polygon"][0], r["polygon"][1:]) for r in plan["rooms"]]
    ducts, columns = ([Polygon(ring).buffer(0) for ring in floor.get(key, ())] for key in ("ducts", "walls"))
    open_sides = shapely.union_all(
        [grown(LineString(d["span"]), 0.02) for d in plan["doors"] if d["kind"] == "opening"]
    )
    common = [e for i, a in enumerate(shapes) for b in shapes[:i] for e in shared_edges(segments(a), segments(b))]
    lines = [line for line in shapely.get_parts(shapely.multilinestrings(common) - open_sides) if line.length > 0.03]
    partitions = shapely.union_all(shapely.buffer(lines, thin / 2, cap_style="square")) & outline
    rooms = [Room(r["type"], polygons(s - partitions)[0]) for r, s in zip(plan["rooms"], shapes, strict=True)]
    by_id = {r["id"]: shape for r, shape in zip(plan["rooms"], shapes, strict=True)}
    holes = []
    for door in (door for door in plan["doors"] if door["kind"] != "opening"):
        span = LineString(sorted(door["span"], key=lambda end: end != door.get("hinge")))
        into = by_id[door.get("swings_into") or door["rooms"][0]]
        holes.append(Hole(door["kind"], span, thin, left=into.intersects(span.offset_curve(0.2).centroid)))
    holes.append(_in_outer_wall("front", floor["entrance"], outline, thick))
    holes += [_in_outer_wall(w.get("kind", "window"), w["span"], outline, thick) for w in floor.get("windows", ())]
    shell = grown(outline, thick)
    outdoor = (
        polygons(grown(grown(Polygon(o["outline"]).buffer(0) - shell, -0.4), 0.4)) for o in floor.get("outdoor", ())
    )
    rooms += [Room("balcony", found[0], None) for found in outdoor if found and found[0].distance(shell) < 0.05]
    casings = shapely.union_all([duct - grown(duct, -0.05) for duct in ducts]) & outline
    walls = shapely.union_all([shell - outline, partitions, casings, *(column & shell for column in columns)])
    fittings = [(f["kind"], Polygon(f["outline"])) for f in plan["furniture"] if f["kind"] in ("wc", "bath", "counter")]
    flat = Known(
        rooms,
        holes,
        {0: walls},
        [outline],
        [d & outline for d in ducts if (d & outline).area > 0.05],
        columns,
        [],
        fittings,
    )
    return _on_a_landing(flat, thick) if random.random() < 0.7 else flat


def _in_outer_wall(kind, span, outline, thickness):
    ends = shapely.get_coordinates(shapely.shortest_line(shapely.points(span), outline.exterior))[1::2]
    line = LineString(ends)
    line = line if outline.contains(line.offset_curve(0.1).centroid) else line.reverse()
    return Hole(kind, line.offset_curve(-thickness / 2), thickness)


def _on_a_landing(flat, thick):
    door = next(hole for hole in flat.holes if hole.kind == "front")
    (x, y), (dx, dy) = door.span.centroid.coords[0], np.subtract(*door.span.coords[::-1][:2])
    angle = np.degrees(np.arctan2(dy, dx))
    flat = flat.moved(lambda s: affinity.rotate(affinity.translate(s, -x, -y), -angle, origin=(0, 0)))
    landing = shapely.box(-1.2, -thick / 2 - 2.6, 3.6, -thick / 2)
    built = shapely.union_all([flat.walls[0], *(room.shape for room in flat.rooms)])
    windows = [hole.span for hole in flat.holes if hole.kind in ("window", "french")]
    if (built & landing).area > 0.05 or any(landing.distance(span) < 0.8 for span in windows):
        return flat
    flat.rooms.append(Room("landing", landing, None))
    flat.stairs.append((0, shapely.box(0.9, -thick / 2 - 1.85, 3.5, -thick / 2 - 0.75)))
    twin = flat.moved(lambda s: affinity.scale(s, 1, -1, origin=(0, landing.centroid.y)))
    walls = [flat.walls[0], grown(landing, thick) - landing - flat.outlines[0]]
    if built.bounds[1] > landing.centroid.y + 0.6:
        flat.rooms += [replace(r, home=None if r.home is None else 1) for r in twin.rooms if r.type != "landing"]
        flat.holes += [replace(hole, left=not hole.left) for hole in twin.holes]
        for key in ("outlines", "ducts", "columns", "fittings"):
            getattr(flat, key).extend(getattr(twin, key))
        walls = [walls[0], walls[1] - twin.outlines[0], twin.walls[0]]
    flat.walls[0] = shapely.union_all(shapely.make_valid(walls)).buffer(0)
    return flat
