"""Goes through all the declared measures, and holds the kernel to the verdict."""

from collections import defaultdict
from dataclasses import replace
from itertools import combinations, permutations, product

import numpy as np
import pytest
import shapely

from benchmarks.envelopes import make_case
from cloison.assess.finish import finish
from cloison.assess.measurer import Measurer
from cloison.base.units import LENGTH
from cloison.built.movable_walls import walls_of
from cloison.built.room_geometry import RoomGeometry
from cloison.language.compile.clauses import Clause
from cloison.language.compile.terms import Formula, Measure
from cloison.language.task import TILED
from cloison.measures import DECLARED, of_flats
from cloison.measures.declarations import BEARING, CUT, ROOM, STRUCTURE, TRUTH
from cloison.model.brief import EarlierRoom
from cloison.model.envelope import StandingPartition
from cloison.search.anneal.annealer import Annealer
from cloison.search.anneal.program import assemble
from cloison.search.grid.trace import trace_grid
from support.random_plans import shaken
from support.samples import EXAMPLES, task_for

pytestmark = pytest.mark.slow

CASES = [EXAMPLES / "two-bedrooms.yaml", EXAMPLES / "duplex.yaml", make_case(2)]
OF_ROOMS = [name for name, declared in DECLARED.items() if declared.exact.__module__ != of_flats.__name__]
BAND = '"wet-strip"'
OPTIONS = {
    LENGTH: (0.53, 1.23, 2.87),
    STRUCTURE: ("window", "duct", "entrance_door"),
    BEARING: ("south", "east"),
    CUT: (BAND,),
}
MOSTLY = 0.85
"""The share of the samples on which an estimate must be near."""


def asked(task, name):
    """The measure for every room, space or pair of the brief, with some values of its options."""
    declared, rooms = DECLARED[name], [room for room, slot in enumerate(task.brief.slots) if not slot.optional]
    takes = declared.word.takes if declared.word else () if name == "pulled_down" else (ROOM,)
    alone = [(room,) for room in rooms]
    spaces = [] if declared.joined or name == "exists" else [task.brief.space(room) for room in rooms]
    pairs = permutations if declared.ordered else combinations
    bodies = {0: [()], 1: [(body,) for body in dict.fromkeys([*alone, *spaces])], 2: list(pairs(alone, 2))}
    options = list(product(*(OPTIONS[kind] for kind in takes if kind in OPTIONS)))
    options = [task.brief.slots[0].at] if name == "holds_point" else options
    return [Measure(name, some, more) for some in bodies[takes.count(ROOM)] for more in options]


def is_truth(name):
    return DECLARED[name].word.gives == TRUTH if DECLARED[name].word else name != "pulled_down"


def is_plain(draft, bodies):
    """On one level, and touching itself nowhere: at such a point the kernel sees no corners."""
    shapes = [shapely.union_all([draft.shapes[room] for room in body]) for body in bodies]
    level = all(len({draft.levels[room] for room in body}) == 1 for body in bodies)
    return level and all(shape.minimum_clearance > 1e-3 and shape.boundary.is_simple for shape in shapes)


def with_all_walls(task, plan):
    """A plan's geometry without the sides that a refurbishment's fit-out opens, which the kernel cannot foresee."""
    if not plan.geometry.open_sides:
        return plan.geometry
    return RoomGeometry(task.envelope, plan.draft, task.rules["partition"], task.rules["passage"])


def with_a_past(task):
    """With the rooms and the partitions of another plan, every other one of them to keep."""
    refiner, plans = shaken(task, 1, 1)
    was = finish(task, refiner.draft(plans[0]))
    rooms = {
        slot.id: EarlierRoom(*room)
        for slot, *room in zip(was.draft.brief.slots, was.draft.shapes, was.draft.levels, strict=True)
    }
    slots = tuple(replace(slot, earlier=rooms.get(slot.id)) for slot in task.brief.slots)
    storeys = tuple(
        replace(
            storey,
            partitions=tuple(
                StandingPartition(wall.span[None], None, n % 2 == 0, ())
                for n, wall in enumerate(walls_of(was.geometry, task.rules.details["shortest_movable_wall"]))
                if wall.level == storey.level
            ),
        )
        for storey in task.envelope.storeys
    )
    return replace(task, brief=replace(task.brief, slots=slots), envelope=replace(task.envelope, storeys=storeys))


@pytest.fixture(scope="module")
def errors():
    """For each measure, the true value and the kernel's on each sample."""
    found = defaultdict(list)
    for task in (*map(task_for, CASES), with_a_past(task_for(CASES[0]))):
        pin = tuple(np.add(task.envelope.storeys[0].floor.point_on_surface().coords[0], 0.113))
        task = replace(
            task, brief=replace(task.brief, slots=(replace(task.brief.slots[0], at=pin), *task.brief.slots[1:]))
        )
        (band,) = (step for step in trace_grid(task) if step.action.id == BAND.strip('"'))
        task = replace(task, cuts={BAND: band.drawn}, envelope=replace(task.envelope, north=(0.6, 0.8)))
        refiner, plans = shaken(task, 0, 9)
        measures = [
            measure for name in OF_ROOMS if task.is_revision or name != "moved" for measure in asked(task, name)
        ]
        terms = {Formula("if", (m, 1.0, 0.0)) if is_truth(m.name) else m: m for m in measures}
        clauses = [Clause(replace(TILED, role="minimize"), (), True, term, 1.0) for term in terms]
        kernel = Annealer(refiner.coarse.floor, assemble(task, refiner.coarse.floor, clauses))
        for plan in plans[2:]:
            kernel.measure(plan.labels)
            judged = finish(task, refiner.draft(plan))
            exact = Measurer(replace(task, brief=judged.draft.brief), with_all_walls(task, judged), judged.draft)
            for clause, value in zip(kernel.program.clauses, kernel.state["cost"][0], strict=False):
                measure, form = terms[clause.term], DECLARED[terms[clause.term].name].kernel
                if is_plain(judged.draft, measure.bodies) and (plan.sound or not form.estimate):
                    found[measure.name].append((min(float(exact(measure)), form.most), min(value, form.most)))
    return found


@pytest.mark.parametrize("name", OF_ROOMS)
def test_the_kernel_measures_as_the_verdict_does(errors, name):
    true, read = np.array(errors[name]).T
    form, near = DECLARED[name].kernel, abs(true - read) <= DECLARED[name].kernel.within
    assert len(true) >= 10
    assert near.mean() >= (MOSTLY if form.estimate else 1), sorted(zip(true[~near], read[~near], strict=True))[:5]
