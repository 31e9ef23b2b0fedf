"""A floor that is divided into flats, as the measures see it. There, the rooms are flats."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import shapely

from cloison.base.geometry import Array, lengths, segments, shared_edges
from cloison.built.room_geometry import RoomGeometry
from cloison.model.draft import Draft
from cloison.model.envelope import Envelope

ACCESS, FACADE, STAIRS, WINDOW_BELOW = "access", "facade", "common_stair", "window_below"
PORCH = "before the access"
"""In a search, the line before each access up to which a flat has to have the floor. No rule can name it."""
PLATE_SIDES = {
    ACCESS: "Where a front door may be.",
    FACADE: "A straight outer wall that has a window.",
    STAIRS: "One of the plate's `stairs`.",
    WINDOW_BELOW: "The wall over a window of another plate further down. Only the search knows of it.",
}


@dataclass(frozen=True, eq=False)
class FrontDoor:
    span: Array
    frontage: float
    core: int | None
    """Its place among the storey's. None for a door in an outer wall."""
    walk: float


class DividedGeometry(RoomGeometry):
    """The geometry of a divided storey, in which each flat is measured between the faces of its party walls."""

    def __init__(
        self, envelope: Envelope, draft: Draft, wall: float, floors: Sequence[Any], doors: Sequence[FrontDoor | None],
        bends: Sequence[int],
    ) -> None:  # fmt: skip
        super().__init__(envelope, draft, wall, 0.0)
        self.floors, self.front_doors, self.bends = floors, doors, bends
        self._faces = [segments(floor) for floor in floors]

    def net(self, body: tuple[int, ...]) -> Any:
        """The floor of some flats, between the faces of their walls."""
        return shapely.union_all([self.floors[flat] for flat in body])

    def walled_up(self, body: tuple[int, ...], line: Any) -> float:
        """The length of a line that lies behind the flats' party walls."""
        return super().held(body, line, 0)

    def held(self, body: tuple[int, ...], line: Any, level: int) -> float:
        """The length of a window or a door that lies along the wall faces of some flats."""
        near = (flat for flat in body if self.floors[flat].distance(line) < self.partition)
        return min(line.length, sum(float(lengths(shared_edges(segments(line), self._faces[f])).sum()) for f in near))
