"""The words of the language, with their types and meanings. Those that measure rooms come from `measures`."""

from cloison.base.units import ANGLE, AREA, LENGTH, NUMBER, Dimension
from cloison.measures import DECLARED
from cloison.measures.declarations import BEARING, CUT, DWELLING, ROOM, STRUCTURE, TRUTH, Type, Word
from cloison.measures.protocols import AFTER_FITTING

__all__ = ["BEARING", "CUT", "DWELLING", "ROOM", "STRUCTURE", "TRUTH", "Type", "Word"]

KIND = "a room type or group"
DOOR, PIECE, PIECE_KIND = "a door", "a piece of furniture", "a kind of furniture"
SUBJECTS = (ROOM, DOOR, PIECE)
EVERY_DOOR, EVERY_PIECE = "doors", "furniture"
EDGE, CELL, POINT = "an edge", "a cell", "a point"

COMPASS = ("north", "north_east", "east", "south_east", "south", "south_west", "west", "north_west")
EDGE_PLACES = {
    "outline": "An enclosing wall, with its windows and doors.",
    "void": "The edge of a void or courtyard.",
    "stairwell": "Any side of a stair.",
    "boundary": "Any edge of the floor.",
}


def _of(owner: Type, *rows: tuple[str, Type, str]) -> list[Word]:
    """The attributes of one type, from rows of a name, what it gives and what it means."""
    return [Word(f".{name}", (owner,), gives, meaning) for name, gives, meaning in rows]


def _forms(name: str, firsts: tuple[Type, ...], seconds: tuple[Type, ...], gives: Type, meaning: str) -> list[Word]:
    """A function of two values, once for each pair of types that it takes."""
    return [Word(name, (first, second), gives, meaning) for first in firsts for second in seconds]


_DECLARED = [declared.word for declared in DECLARED.values() if declared.word and not declared.word.of_flats]
OF_FLATS = [declared.word for declared in DECLARED.values() if declared.word and declared.word.of_flats]
MEASURES = [
    *(word for word in _DECLARED if not word.newer),
    *_of(
        ROOM,
        ("min_area", AREA, "The least area in the brief, scaled down if the brief is too large for the floor."),
        ("max_area", AREA, "The greatest area in the brief, scaled up if the brief is too small for the floor."),
        ("asked_area", AREA, "The least area in the brief, as written."),
        ("missing_furniture", NUMBER, "How many essential pieces found no place. Known only on the finished plan."),
        ("open", TRUTH, "The brief makes it open to another room."),
        ("added", TRUTH, "The generator added it, as it does halls; it is no room of the brief."),
        ("space", ROOM, "It and the rooms open to it, measured as one, with the type and figures of the largest."),
    ),
    *_of(
        DWELLING,
        ("area", AREA, "The area of all its rooms."),
        ("gross_area", AREA, "The area inside its enclosing walls, with ducts, walls and stairs, but without voids."),
        ("glazing", AREA, "The area of all its windows."),
        ("outdoor_area", AREA, "The area of the largest outdoor space that a French window gives on."),
        ("circulation", AREA, "The greatest area that the brief expects for halls."),
        ("aspects", NUMBER, "How many ways its windows look."),
        ("levels", NUMBER, "How many levels it has."),
        ("entrance_level", NUMBER, "The level of the front door."),
    ),
    Word("adjacent", (ROOM, ROOM), TRUTH, "They share more than 10 cm of wall."),
    Word("open_to", (ROOM, ROOM), TRUTH, "The brief makes them open to each other."),
    Word("touches", (ROOM, STRUCTURE), TRUTH, "It runs along one for more than 10 cm."),
    Word("holds", (ROOM, KIND), TRUTH, "It is of that type, or has that type's fittings by `with`."),
    Word("is", (ROOM, KIND), TRUTH, "It is of that type or group."),
    Word("count", (KIND,), NUMBER, "How many rooms of that type or group the plan has."),
    Word("count", (STRUCTURE,), NUMBER, "How many of them the envelope has."),
]

_OF_FIXTURES = (DOOR, PIECE)
_THINGS = (*_OF_FIXTURES, ROOM, STRUCTURE)
# The words that came after the first release, so that a user's files may have them as figures or tables.
NEWER = [
    *(word for word in _DECLARED if word.newer),
    *_of(
        ROOM,
        ("run", LENGTH, "The length of its kitchen units, fridge included. A corner counts once."),
        ("clear_circle", LENGTH, "The diameter of the largest circle clear of its furniture and of door swings."),
        (
            "blocked_windows",
            NUMBER,
            "How many of its windows have a tall piece before them, or, if French, no way out.",
        ),
        ("blocked_doors", NUMBER, "How many of its doors furniture cuts off for someone as wide as `passage`."),
        ("dead_end", LENGTH, "How far it runs on past its last door or piece of furniture."),
        ("blank_wall", LENGTH, "Its longest straight wall with no door or window in it."),
        ("built_in", AREA, "The floor that its built-in cupboards and wardrobes cover."),
        ("rank", NUMBER, "Its place by area among the rooms of its type: 1 is the largest."),
        ("doors", NUMBER, "How many rooms a door or an opening joins it to."),
    ),
    *_of(
        DOOR,
        ("width", LENGTH, "Its span, as drawn."),
        ("sliding", TRUTH, "It slides."),
        ("inward", TRUTH, "It swings into the room that it serves."),
        ("clearance", LENGTH, "The depth of floor on its tighter side, up to a wall or a duct."),
        ("corner_gap", LENGTH, "The gap to the nearest corner of the room that it serves."),
        ("past_leaf", LENGTH, "The width that is left beside its open leaf; 99 m if it slides."),
        ("room", ROOM, "The room that it serves."),
        ("entered_from", ROOM, "The room on its other side."),
    ),
    *_of(
        PIECE,
        ("width", LENGTH, "Its length along its back."),
        ("depth", LENGTH, "Its length from back to front."),
        ("area", AREA, "The floor that it covers."),
        ("front", LENGTH, "The free floor before it, up to a wall or another piece."),
        ("sides", LENGTH, "The free floor on its tighter side."),
        ("in_corner", TRUTH, "It has a wall behind it and another at one end."),
        ("in_the_way", TRUTH, "A way from door to door crosses the floor that it keeps free."),
        ("facing_wall", LENGTH, "The length of the blank wall that it looks at."),
        ("room", ROOM, "The room that it stands in."),
    ),
    Word("is", (PIECE, PIECE_KIND), TRUTH, "It is of that kind."),
    Word("way_to", (PIECE, LENGTH), TRUTH, "Someone this wide gets to it from the door of its room."),
    Word(
        "space_beside",
        (PIECE, LENGTH),
        LENGTH,
        "The floor on its freer side, this deep from its back, clear of swings.",
    ),
    *_forms("has", (ROOM,), _OF_FIXTURES, TRUTH, "It stands in the room, or opens on it."),
    *_forms("distance", _OF_FIXTURES, _THINGS, LENGTH, "The gap between them; 99 m if there is none on that level."),
    *_forms(
        "sees",
        _THINGS,
        _THINGS,
        TRUTH,
        "From the middle of the first, some of the second is in sight. Doors stand open, and tall furniture hides.",
    ),
    *_forms(
        "off_axis",
        _OF_FIXTURES,
        (*_OF_FIXTURES, STRUCTURE),
        LENGTH,
        "How far the second's middle, or a structure's end, is from the first's axis; 99 m unless they are parallel.",
    ),
    *_forms("in_line", _OF_FIXTURES, (*_OF_FIXTURES, STRUCTURE), TRUTH, "`off_axis` is at most 5 cm."),
    *_forms(
        "faces",
        _OF_FIXTURES,
        (*_THINGS, BEARING),
        TRUTH,
        "The second lies straight before it, with no wall between; or it looks within 45° of that direction.",
    ),
    *_forms("backs_on", (PIECE,), (ROOM, STRUCTURE), TRUTH, "Its back, such as the head of a bed, is against it."),
    *_forms(
        "swing_gap",
        (DOOR,),
        _OF_FIXTURES,
        LENGTH,
        "The gap from the square that its leaf sweeps to a piece, or to another such square; 99 m if it slides.",
    ),
    Word("swings_into", (DOOR, ROOM), TRUTH, "Its leaf swings into that room."),
]
_RELEASED_FIRST = {word.name for word in MEASURES if word.name != ".aspects"}
YIELDING = {word.name for word in NEWER if word.name[0] != "." or word.takes[0] == ROOM} - _RELEASED_FIRST
"""The names of words that give way to a user's figure or table of the same name."""

KNOWN_FROM_THE_BRIEF = {
    *(".min_area", ".max_area", ".asked_area", ".open", ".added", ".space", ".room", ".entered_from"),
    *("open_to", "holds", "is", "count", "has"),
}
INDOORS = {
    *(declared.word.name for declared in DECLARED.values() if declared.word and declared.by_doors),
    *(f".{name}" for name in AFTER_FITTING),
    *(".reachable", ".doors", ".moved", "sees"),
    *(".level", ".levels", ".entrance_level", "above", "area_above"),
}
"""The words that need the doors, the furniture or the levels of a plan, which the rules for storeys do not see."""

QUERIES = [
    *_of(
        EDGE,
        ("next", EDGE, "The edge after it, going round its cell anticlockwise."),
        ("previous", EDGE, "The edge before it."),
        ("twin", EDGE, "The same edge, seen from its other side."),
        ("start", POINT, "Where it starts."),
        ("middle", POINT, "Its middle."),
        ("end", POINT, "Where it ends."),
        ("length", LENGTH, "Its length."),
        ("wall_length", LENGTH, "The length of the whole straight wall that it is part of."),
        ("skew", ANGLE, "How far it is from square to its zone's direction."),
        ("cell", CELL, "The cell on its left."),
    ),
    *_of(
        CELL,
        ("area", AREA, "Its area."),
        ("width", LENGTH, "The shorter side of the rectangle around it."),
        ("length", LENGTH, "The longer side of the rectangle around it."),
    ),
    Word("angle", (EDGE, EDGE), ANGLE, "The angle inside the cell between two edges that follow each other."),
    Word("on", (EDGE, STRUCTURE), TRUTH, "The edge lies on that structure."),
    Word("between", (EDGE, STRUCTURE, STRUCTURE), TRUTH, "It is blank wall, with those structures at its two ends."),
]

OPERATIONS = {
    "split at POINT perpendicular to EDGE": "Cuts the edge's cell in two, from a point. `parallel to` works too.",
    "split every LENGTH along EDGE": "Cuts across the edge at even steps, none longer than this.",
    "slice parallel to EDGE at LENGTH": "Cuts off a strip this deep. `perpendicular to` cuts this far along the edge.",
    "separate at POINT gaining LENGTH": "Starts a zone of its own direction, if that makes this much more wall square.",
    "merge across EDGE": "Joins the cells on the two sides of the edge.",
}
REACHES = {
    "through": "The cut goes on across the whole zone, not just the cell.",
    "unless within LENGTH": "The cut is left out if a parallel one is this close.",
}

TRUTHS = {"true": True, "false": False}
AGGREGATES = ("any", "all", "count", "sum", "min", "max")
ARITHMETIC = ("abs", "sqrt", "min", "max")
COMPARISONS = (">=", "<=", ">", "<", "==", "!=")

SETTINGS: dict[str, tuple[Dimension, float, float, str]] = {
    "partition": (LENGTH, 0, 0.5, "The thickness of partitions."),
    "passage": (LENGTH, 0.3, 3, "The clear width that someone needs to walk from the front door to each room."),
    "doorway": (LENGTH, 0.5, 3, "The least length of wall that takes a door; a wide door needs more."),
    "doorway_slack": (LENGTH, 0, 0.3, "How much shorter it may be in a recess, or where nothing else gives a plan."),
    "way": (LENGTH, 0.1, 3, "The clear width that furniture leaves from a door to the windows and to each piece."),
    "door_clearance": (LENGTH, 0, 3, "The depth of free floor on both sides of a door."),
    "window_height": (LENGTH, 0.1, 10, "The height of a window for which the case gives none."),
    "french_window_height": (LENGTH, 0.1, 10, "The same for a French window."),
    "door_height": (LENGTH, 1, 5, "The height of doors in an IFC export."),
    "storey_height": (LENGTH, 2, 10, "From floor to floor in an IFC export, where the case gives no `elevation`."),
    "daylight_reach": (LENGTH, 1, 100, "How far daylight goes from a window."),
    "circulation_share": (NUMBER, 0, 0.5, "The share of the floor expected for halls when the brief gives none."),
    "seed_width": (LENGTH, 0.1, 50, "A seed grows no wider than this, unless it starts so."),
    "seed_area": (AREA, 0.1, 500, "A window's seed grows to this area."),
    "door_seed_area": (AREA, 0.1, 500, "The seed at the front door or a stair grows to this area."),
    "duct_seed_area": (AREA, 0.1, 500, "A duct's seed grows to this area."),
    "least_macro_cell": (AREA, 0, 500, "A smaller macro-cell is merged with a neighbour."),
    "allocation_slack": (NUMBER, 0, 1, "How far a layout's areas may be from what the brief and the rules ask."),
    "cluster_radius": (NUMBER, 0.001, 6, "Layouts closer than this, by the weighted distance, are of one kind."),
    "corridor_width": (LENGTH, 0.3, 5, "The width to which new corridors are grown."),
    "corridor_past_window": (NUMBER, 1, 1e4, "How many times dearer a corridor's path is along a window."),
    "corridor_past_duct": (NUMBER, 1, 1e4, "The same along a duct that a room needs."),
    "corridor_through_room": (NUMBER, 1, 1e4, "The same through the middle of a room."),
    "slide_step": (LENGTH, 0, 1, "The step by which partitions leave the grid in the last pass; 0 m keeps them on it."),
    "distinct_share": (NUMBER, 0, 1, "Two plans are alternatives when this share of the floor changes its use."),
    "alternative_gap": (NUMBER, 0, 100, "An alternative scores at most this many points under the best plan."),
    "should_weight": (NUMBER, 0, 1e4, "The points that a broken `should` rule costs if it gives no weight."),
    "table_weight": (NUMBER, 0, 1e4, "The points that a missed `preferred` or `avoid` in a table costs."),
}
"""The parameters that the engine itself reads: dimension, least and greatest value, meaning."""
STOREY_SETTINGS: dict[str, tuple[Dimension, float, float, str]] = {
    "party_wall": (LENGTH, 0.05, 1, "The thickness of party walls, where the building gives none."),
    "party_wall_pitch": (LENGTH, 0.1, 10, "The step of the grid for party walls. It grows on a floor of over 500 m²."),
    "front_door_width": (LENGTH, 0.6, 2, "The width of a front door, where the access has room for it."),
    "front_door_clearance": (LENGTH, 0.5, 3, "The depth of free floor behind a front door."),
    "front_door_from_windows": (LENGTH, 0, 20, "A front door is better this far from the windows, which rooms need."),
    "common_corridor_width": (LENGTH, 0.8, 5, "The clear width of a corridor that is laid."),
    "common_corridor_reach": (NUMBER, 0.3, 5, "It ends this many sides of a square mean flat from the furthest floor."),
    "mix_tolerance": (NUMBER, 0, 1, "How far a share of the mix may be missed, where the building does not say."),
    "most_flats_on_a_stair": (NUMBER, 1, 1000, "The flats are shared out so that few storeys have more to a stair."),
    "stacking_weight": (NUMBER, 0, 1e4, "The points that a metre of party wall costs if it stands on none."),
    "flat_plan_weight": (NUMBER, 0.01, 1e4, "The points that each point lost by the plan of a flat costs its storey."),
    "broken_wish_weight": (NUMBER, 0, 1, "A flat's score loses this share of the weights of its broken wishes again."),
    "stacked_plan_loss": (NUMBER, 0, 100, "The points that a flat gives up to follow the plan of a like one below."),
    "poor_flat_score": (NUMBER, 0, 100, "A flat whose plan scores less tries another front door, and other walls."),
}
"""The same, for dividing a storey."""
