"""What a plan builds inside one flat, on one level: its spaces, its partitions and their doorways."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely import LineString, Polygon

from cloison.base.geometry import Frame, grown, lengths, polygons, shared_edges, there_and_back, uncovered, union
from cloison.base.tolerances import ABUTTING, ON_WALL, OVERLAP
from cloison.built.construction import Construction
from cloison.built.openings import BuiltOpening, doorway
from cloison.built.room_geometry import RoomGeometry
from cloison.built.works import Works
from cloison.model.brief import Slot
from cloison.model.draft import Draft, DraftDoor, DraftPiece
from cloison.model.envelope import Storey


@dataclass(frozen=True)
class BuiltRoom:
    number: int
    """Its position among the rooms of the plan."""
    slot: Slot
    shape: Polygon
    """To the centre lines of its partitions."""
    floor: Any
    """Between their faces."""


@dataclass(frozen=True)
class BuiltSpace:
    """The floor between real walls: one room, or several that are open to each other."""

    rooms: tuple[int, ...]
    floor: Any


@dataclass(frozen=True, eq=False)
class BuiltFlat:
    """Its shapes are in its own frame, so that labels and sizes can follow its own walls."""

    geometry: RoomGeometry
    draft: Draft
    level: int
    sizes: Construction
    outline: Polygon
    """The inner face of its walls. This alone is in the storey's frame."""
    frame: Frame = field(default_factory=Frame)
    """Its own frame, as that lies on the storey."""

    @property
    def given(self) -> Storey:
        """This level of its envelope."""
        return self.geometry.envelope.on(self.level)

    @cached_property
    def rooms(self) -> list[BuiltRoom]:
        draft = self.draft
        numbers = (room for room in self.geometry.rooms if draft.levels[room] == self.level)
        return [BuiltRoom(n, draft.brief.slots[n], draft.shapes[n], self.geometry.net((n,))) for n in numbers]

    @cached_property
    def spaces(self) -> list[BuiltSpace]:
        """The spaces on this level: each is a room, or several that are open to each other, with its net floor."""
        of_rooms = self.geometry.spaces(self.geometry.open_sides)
        return [BuiltSpace(own, self.geometry.net(own)) for own in sorted({of_rooms[r.number] for r in self.rooms})]

    @property
    def furniture(self) -> list[DraftPiece]:
        return [piece for piece in self.draft.furniture if self.draft.levels[piece.room] == self.level]

    @cached_property
    def doorways(self) -> list[BuiltOpening]:
        """The doors and openings that stand in a partition."""
        doors = (door for door in self.draft.doors if self.draft.levels[door.rooms[0]] == self.level)
        return [doorway(door, self.geometry, self.sizes) for door in doors if self._stands_in_a_wall(door)]

    def _stands_in_a_wall(self, door: DraftDoor) -> bool:
        if frozenset(door.rooms) not in self.geometry.open_sides:
            return self.draft.brief.walled(*door.rooms)
        on_wall = shared_edges(np.array([door.span]), self.geometry.wall_between(*door.rooms), ON_WALL)
        return bool(lengths(on_wall).sum() > ON_WALL)

    @cached_property
    def partitions(self) -> Any:
        """The solid of all its partitions, with no doorways cut."""
        geometry = self.geometry
        return union(geometry.built(geometry.partitions((room.number,)), self.level) for room in self.rooms)

    @property
    def pierced_partitions(self) -> Any:
        """The footprint of the partitions, with the doorways cut out."""
        return self.partitions.difference(self._doorway_holes)

    @cached_property
    def _doorway_holes(self) -> Any:
        return union(door.hole for door in self.doorways)

    @property
    def closed_rooms(self) -> list[BuiltRoom]:
        """The rooms that one does not walk through, which a wall parts from a stair."""
        return [room for room in self.rooms if not room.slot.circulating]

    @property
    def stair_walls(self) -> Any:
        """The solid of the walls between stairs and closed rooms. They stand within the stair's outline."""
        beside = grown(union(room.shape for room in self.closed_rooms), self.geometry.partition)
        return union(self.given.stairs) & beside

    @cached_property
    def works(self) -> Works:
        """Its partitions, by whether they are kept, demolished or new. With none standing, all are new."""
        return self.geometry.works_on(self.level)

    @property
    def is_refurbished(self) -> bool:
        """Whether the flat came with existing partitions."""
        return self.geometry.envelope.has_partitions

    @cached_property
    def work_solids(self) -> dict[str, Any]:
        """In a refurbishment, what is `demolished` and what is `new`. A doorway that is cut or walled up counts."""
        if not self.is_refurbished:
            return {}
        kept, gone, new = (
            union(grown(LineString(own.edge), self.geometry.thickness_of(own) / 2) for own in stretches)
            for stretches in self.works.by_status.values()
        )
        spans = (span for wall in self.given.partitions for span, _ in wall.doors)
        old_holes = union(grown(LineString(span), 1.5 * ON_WALL) for span in spans)
        solids = {
            "demolished": (gone | (kept & self._doorway_holes)).difference(old_holes),
            "new": (new | (kept & old_holes)).difference(self._doorway_holes),
        }
        # A doorway that has shifted by a jamb's width is no work.
        parts = {status: polygons(there_and_back(solid, -ABUTTING)) for status, solid in solids.items()}
        return {status: union(part for part in own if part.area > OVERLAP) for status, own in parts.items()}

    def lines_gone_since(self, before: Draft) -> Any:
        """The centre lines on which an earlier plan had partitions, and this one has none."""
        geometry = self.geometry
        earlier = RoomGeometry(geometry.envelope, before, geometry.partition, geometry.passage).lines_on(self.level)
        return shapely.multilinestrings(np.reshape(uncovered(earlier, geometry.lines_on(self.level)), (-1, 2, 2)))
