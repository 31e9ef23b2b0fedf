"""Has an office draw a plan, imports that, and lists where the reading differs from what is known."""

import json
from collections import Counter
from random import Random

import shapely
import yaml
from shapely import LineString, Polygon

from support.command_line import run
from support.offices.as_dxf import drawing
from support.offices.as_ifc import model
from support.offices.buildings import from_plan
from support.offices.habits import Habits, some_office

HALLS = ("entrance", "corridor")


def imported(source, folder, *options):
    """Of a path, a drawing or a model: the cases by their file's stem, and what was said."""
    if hasattr(source, "saveas"):
        source.saveas(source := folder / "m.dxf")
    elif hasattr(source, "by_type"):
        source.write(str(source := folder / "m.ifc"))
    code, _, said = run("import", source, "-o", folder, *options)
    assert code == 0, said
    return {path.stem: yaml.safe_load(path.read_text(encoding="utf-8")) for path in sorted(folder.glob("*.yaml"))}, said


def existing(folder, stem="m"):
    return json.loads((folder / f"{stem}.existing.json").read_text(encoding="utf-8"))["plans"][0]


def trial(floor, plan, seed, kind, folder):
    """The habits, the misreadings, and what the import said."""
    random = Random(seed)
    known, habits = from_plan(floor, plan, random), some_office(random)
    for room in known.rooms:
        room.drawn = random.random() >= habits.missing
    cases, said = imported((drawing if kind == "dxf" else model)(known, habits), folder)
    return habits, misreadings(known, habits, cases, folder, kind), said


def misreadings(known, habits: Habits, cases, folder, kind):
    if len(cases) != len(known.outlines):
        return [f"dwellings: {len(cases)}, not {len(known.outlines)}"]
    found = []
    for home, outline in enumerate(map(habits.placed, known.outlines)):
        stem = max(cases, key=lambda stem: (Polygon(cases[stem]["floors"][0]["outline"]) & outline).area)
        (floor,), rooms = cases[stem]["floors"], [room for room in known.rooms if room.home == home]
        solids = shapely.union_all([habits.placed(shape) for shape in (*known.ducts, *known.columns)])
        read = Polygon(floor["outline"]) - shapely.union_all([Polygon(ring) for ring in floor.get("voids", ())])
        if (off := (read ^ outline) - solids).buffer(-0.04).area > 0.3:
            found.append(f"outline: {off.area:.1f} m² differ")
        holes = [(h.kind, habits.placed(h.span)) for h in known.holes if habits.placed(h.span).distance(outline) < 0.25]
        front = next(span for its, span in holes if its == "front")
        if "entrance" not in floor or LineString(floor["entrance"]).centroid.distance(front.centroid) > 0.35:
            found.append("front door: not found" if "entrance" not in floor else "front door: another")
        glass = sum(span.length for its, span in holes if its in ("window", "french"))
        if abs((has := sum(LineString(w["span"]).length for w in floor.get("windows", ()))) - glass) > 0.1 * glass:
            found.append(f"windows: {has:.1f} m, not {glass:.1f}")
        named = habits.names not in ("unknown", "none") and (kind == "dxf" or all(room.drawn for room in rooms))
        types = Counter(room["type"].removesuffix("_kitchen") for room in cases[stem]["rooms"])
        if named and types != (asked := Counter(r.type.removesuffix("_kitchen") for r in rooms if r.type not in HALLS)):
            found.append(f"rooms: {dict(types - asked)} in place of {dict(asked - types)}")
        doors = [LineString(door["span"]) for door in existing(folder, stem).get("doors", ())]
        lost = [
            s for its, s in holes if its in ("door", "sliding") and all(s.centroid.distance(d) > 0.15 for d in doors)
        ]
        found += [f"doors: {len(lost)} lost"] * bool(lost)
        found += ["check: refused"] * (run("check", folder / f"{stem}.yaml")[0] != 0)
    return found
