"""Applies one grid action until it settles."""

import math

from cloison.base.errors import InputError, Place, Problem, TooFine
from cloison.base.geometry import QUARTER, XY
from cloison.base.tolerances import COMPARISON, ON_LINE, SNAP
from cloison.language.library import is_shipped
from cloison.language.parse.syntax import Expression
from cloison.language.ruleset import Action
from cloison.language.task import Task
from cloison.model.envelope import MANY_POSTS
from cloison.search.grid.cuts import cut_once, cut_through
from cloison.search.grid.floor_mesh import FloorMesh
from cloison.search.grid.halfedge import HalfEdge, twin
from cloison.search.grid.mesh_edits import CutLine, can_merge, merge
from cloison.search.grid.queries import Query, compile_query
from cloison.search.grid.zones import best_seam, separate

MOST_ROUNDS = 200
MOST_CELLS = 3000
MOST_CELLS_PER_M2 = 30


class Cutter:
    """Carries out one grid action on one floor's mesh."""

    def __init__(self, action: Action, floor: FloorMesh, task: Task) -> None:
        def compiled(node: Expression | None) -> Query:
            """The expression as a function of a half-edge; 0 if the action has none."""
            return compile_query(node, floor, task.rules.parameters) if node else lambda edge: 0.0

        self.action, self.floor, self.mesh, do = action, floor, floor.mesh, action.do
        self.matches, self.point, self.edge = compiled(action.when), compiled(do.point), compiled(do.edge)
        self.distance, self.spacing = compiled(do.distance), compiled(do.spacing)
        self.setting_out = task.setting_out if action.rounded or task.rules.module else None
        self.matched: dict[tuple[XY, XY], None] = {}
        """The edges that the action matched, as they were then."""
        self.most_cells = max(MOST_CELLS, round(MOST_CELLS_PER_M2 * floor.storey.floor.area))

    def settle(self) -> None:
        """Applies the action until no edge matches, or none that matches changes anything."""
        for _ in range(MOST_ROUNDS):
            # Long walls go first: where two cuts crowd each other, the more telling one stays.
            edges = sorted(filter(self.matches, self.mesh.inner_edges()), key=self._precedence)
            self.matched |= dict.fromkeys((self.mesh.start(edge), self.mesh.end(edge)) for edge in edges)
            if self.action.do.verb == "separate":
                changed = self._separate(edges)
            else:
                still_matching = (edge for edge in edges if self.mesh.face[edge] >= 0 and self.matches(edge))
                changed = sum(map(self._apply, still_matching)) > 0
            if not changed:
                return
        raise self._never_settles_error(f"it still changes the grid after {MOST_ROUNDS} rounds")

    def _precedence(self, edge: HalfEdge) -> float:
        """The sort key that puts the edges of the longest walls first."""
        return -round(self.floor.wall_length(self.edge(edge) if self.action.do.edge else edge), 3)

    def _never_settles_error(self, sign: str) -> InputError:
        cause = f"the grid action `{self.action.id}` never settles: {sign}"
        mend = "Narrow its `when`, for instance with `edge.length > 1 m`, or end its `do` with `unless within 30 cm`."
        return InputError(Problem(self.action.place, cause, mend))

    def _separate(self, edges: list[HalfEdge]) -> bool:
        """Splits a zone along the best seam from these edges. Says whether one gained enough."""
        best = {edge: best_seam(self.floor, edge, self.point(edge)) for edge in edges}
        seams = [seam for edge, seam in best.items() if seam and seam.gain >= max(self.distance(edge), SNAP)]
        return bool(seams) and separate(self.floor, max(seams, key=lambda seam: (seam.gain, -seam.length)))

    def _apply(self, matched: HalfEdge) -> bool:
        """Does the action's merge or cuts at one edge. Says whether the grid changed."""
        mesh, do, edge = self.mesh, self.action.do, self.edge(matched)
        if do.verb == "merge":
            if legal := can_merge(mesh, edge) and self.floor.zone_of(edge) == self.floor.zone_of(twin(edge)):
                merge(mesh, edge)
                self.floor.lines.clear()
                self.floor.forget_extents()
            return legal
        heading, size, distance = mesh.heading(edge), mesh.length(edge), self.distance(matched)
        along = CutLine(mesh.start(edge), (math.cos(heading), math.sin(heading)))
        if do.verb == "split":
            points = [self.point(matched)]
        elif do.verb == "divide":
            parts = math.ceil(size / max(distance, SNAP) - COMPARISON)
            points = [along.at(size * step / parts) for step in range(1, parts)]
        elif do.perpendicular:
            points = [along.at(distance)]
        else:
            points = [CutLine(along.at(size / 2), (-along.direction[1], along.direction[0])).at(distance)]
        return bool(sum(self._cut(matched, point, heading + QUARTER * do.perpendicular) for point in points))

    def _cut(self, matched: HalfEdge, point: XY, heading: float) -> bool:
        """Makes one cut through a point, and says whether it did. Raises if the grid has too many cells."""
        if len(self.mesh.rings) > self.most_cells:
            if (posts := self.floor.storey.posts) > MANY_POSTS and is_shipped(self.action.place.file):
                cause = f"the {posts} posts of this floor cut its grid into over {self.most_cells} cells"
                mend = "Put posts that are nearly in line on one line, or leave the thinnest out of `walls`."
                raise TooFine(Problem(Place(f"level {self.floor.storey.level}"), cause, mend))
            raise self._never_settles_error(f"it has made over {self.most_cells} cells")
        zone, spacing, do = self.floor.zone_of(matched), self.spacing(matched), self.action.do
        asked, point = point, self._set_out(zone, point, heading)
        if do.through:
            return cut_through(self.floor, zone, point, heading, spacing)
        anywhere = do.verb != "split" or point != asked
        return cut_once(self.floor, zone, self.mesh.face[matched], point, heading, spacing, anywhere)

    def _set_out(self, zone: int, point: XY, heading: float) -> XY:
        """Moves a cut's point to the nearest round line, unless the cut goes through a corner."""
        x, y = self.floor.axis(zone, heading)[1]
        offset, normal = x * point[1] - y * point[0], (-y, x)
        if not self.setting_out or abs(self.floor.storey.corners @ normal - offset).min() < ON_LINE / 2:
            return point
        shift = float(self.setting_out.nearest(normal, offset)) - offset
        return point[0] - shift * y, point[1] + shift * x
