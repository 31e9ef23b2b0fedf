"""What the page needs to take hold of a plan's walls, doors, rooms and furniture, where its drawing has them."""

from typing import Any

import numpy as np
import shapely

from cloison.api.board import Board, MovableWall
from cloison.assess.faults import piece_name
from cloison.base.geometry import segments
from cloison.base.phrases import capitalised
from cloison.base.tolerances import ABUTTING, FLUSH
from cloison.io.drawing.plan_drawing import sheet_of
from cloison.model.draft import Draft


class _Projection:
    def __init__(self, board: Board) -> None:
        self.size, self._origins = sheet_of(board.task)
        self._types = board.task.rules.types

    def page_points(self, level: int, points: Any) -> Any:
        return (self._origins[level] + np.asarray(points) * (1, -1)).round(4).tolist()

    def room_handles(self, draft: Draft) -> list[dict[str, Any]]:
        return [
            {
                "id": slot.id, "name": slot.name, "locked": slot.locked, "area": round(shape.area, 2),
                "colour": self._types[slot.type].colour,
                "ring": self.page_points(level, shape.exterior.coords[:-1]),
                "heart": self.page_points(level, shapely.maximum_inscribed_circle(shape, 0.1).coords[0]),
            }
            for slot, shape, level in zip(draft.brief.slots, draft.shapes, draft.levels, strict=True)
        ]  # fmt: skip


def handles(board: Board) -> dict[str, Any]:
    """The rooms, walls, doors and pieces that can be dragged, at their places in the plan's drawing."""
    draft, sheet = board.plan.draft, _Projection(board)
    names, ids = [slot.name for slot in draft.brief.slots], [slot.id for slot in draft.brief.slots]
    walls = [
        {
            "index": n, "span": sheet.page_points(wall.level, wall.span), "normal": (wall.normal * (1, -1)).tolist(),
            "sides": [", ".join(dict.fromkeys(names[part[side]] for part in wall.parts)) for side in (0, 1)],
            "stops": _stops(board, wall),
        }
        for n, wall in enumerate(board.walls)
    ]  # fmt: skip
    doors = [
        {
            "index": n, "span": sheet.page_points(draft.levels[door.rooms[0]], door.span), "kind": door.kind,
            "name": f"Door from {names[door.rooms[0]]} to {names[door.rooms[1]]}",
        }
        for n, door in enumerate(draft.doors)
        if draft.brief.walled(*door.rooms)
    ]  # fmt: skip
    pieces = [
        {
            "index": n, "ring": sheet.page_points(draft.levels[piece.room], piece.outline.exterior.coords[:-1]),
            "name": f"{capitalised(piece_name(piece.kind))} of {names[piece.room]}", "room": ids[piece.room],
            "units": piece.parts is not None,
        }
        for n, piece in enumerate(draft.furniture)
    ]  # fmt: skip
    step, rooms = board.task.rules.module.size if board.task.rules.module else None, sheet.room_handles(draft)
    return {"size": sheet.size, "step": step, "rooms": rooms, "walls": walls, "doors": doors, "pieces": pieces}


def _stops(board: Board, wall: MovableWall) -> list[float]:
    """How far the wall has to move to be in line with another wall, a duct or the end of a window."""
    storey, draft = board.task.envelope.on(wall.level), board.plan.draft
    edges = segments([shape for shape, level in zip(draft.shapes, draft.levels, strict=True) if level == wall.level])
    offsets = (edges - wall.span[0]) @ wall.normal
    ends = (shapely.get_coordinates(storey.structures("window")) - wall.span[0]) @ wall.normal
    found = np.concatenate([offsets[np.ptp(offsets, axis=1) < FLUSH, 0], ends])
    return list(np.unique(found[abs(found) > ABUTTING].round(4)).tolist())


def wall_preview(board: Board, wall: int, distance: float) -> dict[str, Any]:
    """The rooms as they would be if a wall moved so far, and the faults that this would make."""
    draft, faults = board.tried(wall, distance)
    return {"rooms": _Projection(board).room_handles(draft), "faults": faults}
