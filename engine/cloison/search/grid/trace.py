"""Records what each grid action matches and draws, for the page that steps through them."""

from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import shapely

from cloison.base.tolerances import EXACT
from cloison.language.parse.syntax import quoted
from cloison.language.ruleset import Action
from cloison.language.task import Task
from cloison.search.grid.actions import Cutter
from cloison.search.grid.builder import actions_before_partitions
from cloison.search.grid.cuts import cut_along_partitions
from cloison.search.grid.floor_mesh import FloorMesh
from cloison.search.grid.halfedge import Mesh, twin


@dataclass(frozen=True)
class ActionTrace:
    """What one action did, by level."""

    action: Action
    matched: dict[int, Any]
    drawn: dict[int, Any]
    removed: dict[int, Any]
    cuts: dict[int, Any]
    """All the cuts that stand after it."""
    cells: int

    @property
    def matches(self) -> int:
        """How many edges the action matched."""
        return sum(len(lines.geoms) for lines in self.matched.values())

    @property
    def fired(self) -> bool:
        """Whether the action drew or removed anything."""
        return any(lines.length for lines in (*self.drawn.values(), *self.removed.values()))


def with_cuts(task: Task) -> Task:
    """The task with the cuts of the actions that its rules name."""
    names = {name for rule in task.rules.rules for name in rule.names}
    named = [action for action in task.rules.actions if quoted(action.id) in names]
    if not named:
        return task
    early = replace(task.rules, actions=task.rules.actions[: task.rules.actions.index(named[-1]) + 1])
    steps = (step for step in trace_grid(replace(task, rules=early)) if step.action in named)
    cuts = {quoted(s.action.id): {level: shapely.line_merge(lines) for level, lines in s.drawn.items()} for s in steps}
    return replace(task, cuts=cuts)


def trace_grid(task: Task) -> list[ActionTrace]:
    """Draws the grid, and returns what each action did."""
    floors, steps = {storey.level: FloorMesh(storey, task.rules.sides) for storey in task.envelope.storeys}, []
    cuts = {level: shapely.MultiLineString() for level in floors}
    for number, action in enumerate(task.rules.actions):
        if number == actions_before_partitions(task):
            for floor in floors.values():
                cut_along_partitions(floor)
            cuts = {level: _inner_lines(floor.mesh) for level, floor in floors.items()}
        matched, before = {}, cuts
        for level, floor in floors.items():
            (cutter := Cutter(action, floor, task)).settle()
            matched[level] = shapely.MultiLineString(list(cutter.matched))
        cuts = {level: _inner_lines(floor.mesh) for level, floor in floors.items()}
        drawn, removed = ({k: _without(a[k], b[k]) for k in floors} for a, b in ((cuts, before), (before, cuts)))
        cells = sum(len(floor.mesh.rings) for floor in floors.values())
        steps.append(ActionTrace(action, matched, drawn, removed, cuts, cells))
    return steps


def _inner_lines(mesh: Mesh) -> Any:
    """The edges that have a cell on both sides, as lines."""
    inner = [edge for edge in mesh.inner_edges() if edge < twin(edge) and mesh.face[twin(edge)] >= 0]
    return shapely.MultiLineString([(mesh.start(edge), mesh.end(edge)) for edge in inner])


def _without(lines: Any, others: Any) -> Any:
    """Those of the lines that do not lie on the others."""
    parts = shapely.get_parts(lines)
    covered = shapely.STRtree(shapely.get_parts(others)).query(shapely.centroid(parts), "dwithin", EXACT)[0]
    return shapely.MultiLineString(list(np.delete(parts, covered)))
