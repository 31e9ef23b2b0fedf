"""A plan that is changed by hand, one edit at a time."""

from cloison.built.movable_walls import MovableWall
from cloison.flows.board.drawing_board import Board, BoardEdit
from cloison.flows.board.wall_edits import Refused

__all__ = ["Board", "BoardEdit", "MovableWall", "Refused"]
