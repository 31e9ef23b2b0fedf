"""A flat's plan, taken from its own envelope's frame to the building's upright one."""

from __future__ import annotations

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import shapely

from cloison.base.geometry import XY, Frame
from cloison.built import fabric
from cloison.model.draft import DraftDoor, DraftPiece
from cloison.model.envelope import Opening, Storey
from cloison.results.flat import DraftFlat
from cloison.results.outcome import JudgedPlan


@dataclass(frozen=True, eq=False)
class PlacedFlat:
    planned: DraftFlat
    upright: Frame
    """The building's."""

    @property
    def judged(self) -> JudgedPlan:
        return self.planned.plan.outcome.plans[0]

    @property
    def own(self) -> Storey:
        """In its own frame, as `judged` is."""
        return self.planned.plan.outcome.task.envelope.storeys[0]

    @cached_property
    def frame(self) -> Frame:
        """Its own, as it lies in the upright one."""
        own = self.planned.plan.outcome.task.envelope.frame
        x, y = self.upright.inward(own.origin).tolist()
        return Frame(own.angle - self.upright.angle, (x, y))

    @cached_property
    def outline(self) -> Any:
        """As it was divided. That of `own` has been squared, and may be 2 cm from it."""
        return self.upright.shape_inward(self.planned.outline)

    @cached_property
    def storey(self) -> Storey:
        own, move = self.own, self.frame.shape_outward
        ducts, walls, voids = (tuple(map(move, shapes)) for shapes in (own.ducts, own.walls, own.voids))
        windows, entrance = tuple(map(self._window, own.windows)), self._out_of_the_wall(own.entrance)
        return Storey(
            own.level, shapely.Polygon(self.outline.exterior), move(own.floor), entrance, windows,
            ducts, walls, voids, (), (), tuple((kind, move(shape)) for kind, shape in own.outdoor), None,
        )  # fmt: skip

    @property
    def front_swing(self) -> Any:
        return self.frame.shape_outward(self.own.front_swing)

    def floors(self) -> dict[int, Any]:
        """Between wall faces, by room."""
        geometry = self.judged.geometry
        return {room: self.frame.shape_outward(geometry.net((room,))) for room in geometry.rooms}

    def doorways(self) -> list[DraftDoor]:
        return [self._door(door) for door in fabric.doorways(self.judged, self.own.level)]

    def furniture(self) -> list[DraftPiece]:
        return [self._piece(piece) for piece in self.judged.draft.furniture]

    def _out_of_the_wall(self, line: Any) -> Any:
        """Squaring may have sunk a door or a window into its wall, and its opening would then not cut through."""
        points = self.frame.outward(line.coords)
        ways = shapely.shortest_line(shapely.points(points), self.outline)
        sunk, face = max(ways, key=lambda way: way.length).coords
        return shapely.LineString(points + face - sunk)

    def _window(self, window: Opening) -> Opening:
        x, y = Frame(self.frame.angle).outward(window.outward).tolist()
        return replace(window, line=self._out_of_the_wall(window.line), outward=(x, y))

    def _door(self, door: DraftDoor) -> DraftDoor:
        span: tuple[XY, XY] = tuple(self.frame.shape_outward(shapely.LineString(door.span)).coords)
        return replace(door, span=span, swing=door.swing and self.frame.shape_outward(door.swing))

    def _piece(self, piece: DraftPiece) -> DraftPiece:
        parts = piece.parts and tuple(map(self._piece, piece.parts))
        return replace(piece, outline=self.frame.shape_outward(piece.outline), parts=parts)
