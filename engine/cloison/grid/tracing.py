"""Records what each grid action matches and draws, for the page that steps through them."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Any

import numpy as np
import shapely

from cloison.grid.actions import Cutter
from cloison.grid.floor_mesh import FloorMesh
from cloison.language.ruleset import Action, RuleSet
from cloison.mesh.halfedge import Mesh, twin
from cloison.model.envelope import Envelope
from cloison.model.tolerances import EXACT


@dataclass(frozen=True)
class Step:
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
        return sum(len(lines.geoms) for lines in self.matched.values())

    @property
    def fired(self) -> bool:
        return any(lines.length for lines in (*self.drawn.values(), *self.removed.values()))


def trace_grid(envelope: Envelope, rules: RuleSet) -> list[Step]:
    floors, steps = {storey.level: FloorMesh(storey) for storey in envelope.storeys}, []
    cuts = {level: shapely.MultiLineString() for level in floors}
    for action in rules.actions:
        matched, before = {}, cuts
        for level, floor in floors.items():
            (cutter := Cutter(action, floor, rules.parameters)).settle()
            matched[level] = shapely.MultiLineString(list(cutter.matched))
        cuts = {level: _cuts(floor.mesh) for level, floor in floors.items()}
        drawn, removed = ({k: _without(a[k], b[k]) for k in floors} for a, b in ((cuts, before), (before, cuts)))
        steps.append(Step(action, matched, drawn, removed, cuts, sum(len(s.mesh.rings) for s in floors.values())))
    return steps


def _cuts(mesh: Mesh) -> Any:
    inner = [edge for edge in mesh.inner_edges() if edge < twin(edge) and mesh.face[twin(edge)] >= 0]
    return shapely.MultiLineString([(mesh.start(edge), mesh.end(edge)) for edge in inner])


def _without(lines: Any, others: Any) -> Any:
    parts = shapely.get_parts(lines)
    covered = shapely.STRtree(shapely.get_parts(others)).query(shapely.centroid(parts), "dwithin", EXACT)[0]
    return shapely.MultiLineString(list(np.delete(parts, covered)))
