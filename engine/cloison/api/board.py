"""A plan that is changed by hand, one edit at a time."""

from cloison.flows.board.drawing_board import Board, BoardEdit
from cloison.flows.board.wall_edits import MovableWall, Refused

__all__ = ["Board", "BoardEdit", "MovableWall", "Refused"]
