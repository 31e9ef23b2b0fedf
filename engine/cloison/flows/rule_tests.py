"""Tries a rule set on the examples kept beside it."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from cloison.assess.finish import finish
from cloison.base.document import Document
from cloison.base.errors import InputError, KeyPath, Place, suggestion
from cloison.base.geometry import fused, grown, largest, lengths, polygons, segments, shared_edges
from cloison.base.repairs import solid
from cloison.base.schema_errors import validated
from cloison.base.tolerances import TOUCH
from cloison.base.units import IMPERIAL, METRES
from cloison.flows.divide.example_storeys import judge_example
from cloison.io.files.drawn_plan_reader import read_draft
from cloison.language.load.examples_schema import Example, ExamplesFile
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.language.task_builder import task_of
from cloison.model.case import BriefLine, Case, Floor, Locate
from cloison.model.result_schema import DrawnPlan, DrawnRoom
from cloison.model.verdict import Check
from cloison.search.grid.builder import build_grid
from cloison.search.grid.trace import with_cuts

DOOR_WIDTH = 0.9
_EXPECTED = {"passes": "pass", "fails": "fail", "skips": "not-applicable"}
_SAID = {"pass": "passes", "fail": "fails", "not-applicable": "does not apply"}


@dataclass(frozen=True)
class Trial:
    name: str
    place: Place
    surprises: tuple[str, ...]


def try_examples(rules: RuleSet, storey_rules: RuleSet, path: Path) -> Iterator[Trial]:
    """Judges each example of a file, and yields where the rules did not do what it expects."""
    document = Document.read(path)
    for index, example in enumerate(validated(document, ExamplesFile).examples):

        def locate(steps: KeyPath, index: int = index) -> Place:
            return document.place(("examples", index, *steps))

        if example.flats:
            surprises = tuple(_check_surprises(judge_example(example, rules, storey_rules, locate), example, locate))
        else:
            task = with_cuts(task_of(_example_case(rules, example, locate), rules))
            surprises = (*_verdict_surprises(task, example, locate), *_grid_surprises(task, example))
        yield Trial(example.name, locate(()), surprises)


def _example_case(rules: RuleSet, example: Example, locate: Locate) -> Case:
    """The case of an example: its envelope is what the rooms cover, and its brief what they measure."""
    shapes, requests, origins, unit = [], [], [], METRES[example.units]
    per_area = (unit / METRES["ft"]) ** 2 if example.units in IMPERIAL else unit**2
    for index, room in enumerate(example.rooms):
        if (shape := solid(room.ring)) is None:
            raise InputError.at(locate(("rooms", index)), "this room has no area", "Check its corners.")
        shapes.append(shape)
        if room.area or room.type not in rules.types or not rules.types[room.type].added:
            area = room.area or (shape.area * per_area, shape.area * per_area)
            line = {"type": room.type, "area": area, "open_to": room.open_to, "with": room.holds}
            requests.append(BriefLine.model_validate(line))
            origins.append(index)
    covered = [solid(example.outline)] if example.outline else polygons(fused(shapes, TOUCH / 2 / unit))
    if len(covered) != 1 or covered[0] is None:
        raise InputError.at(locate(()), "this example is not one piece of floor", "Make its rooms touch.")
    outline = tuple(covered[0].exterior.coords)
    floor = Floor(outline=outline, entrance=example.entrance or _front_door(example, covered[0], shapes),
                  windows=example.windows, ducts=example.ducts, walls=example.walls, sides=example.sides)  # fmt: skip
    case = Case.model_construct(
        name=example.name, units=example.units, north=example.north, floors=(floor,), rooms=tuple(requests)
    )

    def place_in_example(path: KeyPath) -> Place:
        if path[0] == "rooms" and len(path) > 1:
            return locate(("rooms", origins[int(path[1])], *path[2:]))
        return locate(path[2:] if path[0] == "floors" else path)

    case._locate = place_in_example
    return case


def _front_door(example: Example, outline: Any, shapes: list[Any]) -> Any:
    """A front door's span, in the middle of the longest blank outer wall of the first room that has one."""
    width, play = DOOR_WIDTH / METRES[example.units], TOUCH / METRES[example.units]
    windows = [shapely.LineString(window.span) for window in example.windows]
    taken = shapely.union_all([*windows, *map(shapely.Polygon, example.ducts)])
    blank = segments(outline.exterior.difference(taken.buffer(play)))
    walls = [*(shared_edges(blank, segments(shape)) for shape in shapes), blank, segments(outline)]
    found = next((w for w in walls if len(w) and lengths(w).max() >= width - play), walls[-1])
    start, end = found[lengths(found).argmax()]
    half = (end - start) * min(0.5, width / 2 / np.hypot(*(end - start)))
    return ((start + end) / 2 - half).tolist(), ((start + end) / 2 + half).tolist()


def _verdict_surprises(task: Task, example: Example, locate: Locate) -> Iterator[str]:
    """Judges an example's rooms, and yields a sentence on each rule that does not do as it expects."""
    if not (example.passes or example.fails or example.skips):
        return
    solids = shapely.union_all([solid(ring) for ring in (*example.ducts, *example.walls)])
    rooms, position = [], 0
    for room in example.rooms:
        shape = largest(shapely.difference(solid(room.ring), solids), shapely.Polygon(room.ring))
        asked = bool(room.area or not task.rules.types[room.type].added)
        rings = tuple((np.array(ring.coords) * METRES[example.units]).tolist() for ring in shapely.get_rings(shape))
        rooms.append(DrawnRoom(type=room.type, polygon=rings, brief=(position,) * asked))
        position += asked
    checks = finish(task, read_draft(task, DrawnPlan(rooms=tuple(rooms)), locate)).verdict.checks
    yield from _check_surprises(checks, example, locate)


def _check_surprises(checks: Sequence[Check], example: Example, locate: Locate) -> Iterator[str]:
    """Yields a message for each rule whose check does not come out as the example expects."""
    for key, expected in _EXPECTED.items():
        for index, rule in enumerate(getattr(example, key)):
            if not (own := [check for check in checks if check.rule == rule]):
                mend = suggestion(rule, (check.rule for check in checks))
                raise InputError.at(locate((key, index)), f"the rule set has no constraint `{rule}`", mend)
            check = next((check for check in own if check.status == "fail"), own[0])
            if check.status != expected:
                rooms_named = f" in {', '.join(check.rooms)}" if check.rooms else ""
                values = ""
                if check.comparison:
                    values = f" ({check.measured:g} {check.comparison} {check.required:g} {check.unit}".rstrip() + "?)"
                yield f"`{rule}` is listed under `{key}`, but it {_SAID[check.status]}{rooms_named}{values}"


def _grid_surprises(task: Task, example: Example) -> Iterator[str]:
    """Yields a sentence on each way in which the grid differs from what an example expects."""
    if example.cells is None and not example.cuts and not example.no_cuts:
        return
    grid = build_grid(task)
    if example.cells not in (None, len(grid)):
        yield f"the grid has {len(grid)} cells, not {example.cells}"
    cuts = shapely.union_all(grown(shapely.linestrings(grid.points[grid.edges[grid.sides[:, 1] >= 0]]), TOUCH / 5))
    for spans, wanted in ((example.cuts, True), (example.no_cuts, False)):
        for span in spans:
            line = shapely.LineString(task.envelope.frame.inward(np.array(span) * METRES[example.units]))
            if (line.difference(cuts).length < TOUCH) != wanted:
                yield f"the grid has {'no' if wanted else 'a'} cut from {list(span[0])} to {list(span[1])}"
