"""What rules can measure of a plan's rooms. Each measure is declared once, with its words and all its forms."""

from cloison.measures import of_access, of_change, of_flats, of_place, of_shape, of_windows
from cloison.measures.declarations import DECLARED
from cloison.measures.drawn_rooms import DrawnRooms

__all__ = ["DECLARED", "DrawnRooms", "of_access", "of_change", "of_flats", "of_place", "of_shape", "of_windows"]
