"""Every measure, query and function of the language, declared once with its types and its meaning."""

from __future__ import annotations

from dataclasses import dataclass

from cloison.model.units import ANGLE, AREA, LENGTH, NUMBER, Dimension

TRUTH, ROOM, DWELLING, KIND = "true or false", "a room", "the dwelling", "a room type or group"
STRUCTURE, BEARING = "a structure such as `window` or `duct`", "a point of the compass"
DOOR, PIECE, PIECE_KIND = "a door", "a piece of furniture", "a kind of furniture"
SUBJECTS = (ROOM, DOOR, PIECE)
EVERY_DOOR, EVERY_PIECE = "doors", "furniture"
EDGE, CELL, POINT = "an edge", "a cell", "a point"
Type = Dimension | str

COMPASS = ("north", "north_east", "east", "south_east", "south", "south_west", "west", "north_west")
EDGE_PLACES = {
    "outline": "An enclosing wall, with its windows and doors.",
    "void": "The edge of a void or courtyard.",
    "stairwell": "Any side of a stair.",
    "boundary": "Any edge of the floor.",
}


@dataclass(frozen=True)
class Word:
    name: str
    """A name that starts with a dot is written after its first argument: `room.area`."""
    takes: tuple[Type, ...]
    gives: Type
    meaning: str
    sizes_vary: bool = False
    """Whether a length that it takes may depend on the plan."""


def _of(owner: Type, *rows: tuple[str, Type, str]) -> list[Word]:
    return [Word(f".{name}", (owner,), gives, meaning) for name, gives, meaning in rows]


MEASURES = [
    *_of(
        ROOM,
        ("area", AREA, "The area of its polygon, up to the centre line of its partitions."),
        ("net_area", AREA, "Its area between wall faces."),
        ("min_area", AREA, "The least area in the brief, scaled down if the brief is too large for the floor."),
        ("max_area", AREA, "The greatest area in the brief, scaled up if the brief is too small for the floor."),
        ("asked_area", AREA, "The least area in the brief, as written."),
        ("width", LENGTH, "The side of the largest square that fits in it, parallel to a wall."),
        ("net_width", LENGTH, "Its width between wall faces."),
        ("circle", LENGTH, "The diameter of the largest circle between its wall faces, furniture aside."),
        ("box_length", LENGTH, "The longer side of the rectangle around it."),
        ("box_depth", LENGTH, "The shorter side of the rectangle around it."),
        ("perimeter", LENGTH, "The length of its outline, around ducts and pillars too."),
        ("slanted_wall", LENGTH, "The length of its walls that are not square to its main direction."),
        ("corners", NUMBER, "How many corners it has. A turn under 35° is none."),
        ("inner_corners", NUMBER, "How many corners its partitions make that point into it."),
        ("sharp_corners", NUMBER, "How many of its corners are under 50°."),
        ("windows", NUMBER, "How many windows it has."),
        ("glazing", AREA, "The area of its windows."),
        ("daylight", NUMBER, "The share of its floor that sees one of its windows within `daylight_reach`."),
        ("outdoor_area", AREA, "The area of the largest outdoor space that its French windows give on."),
        ("level", NUMBER, "The level that it is on."),
        ("reachable", TRUTH, "Someone as wide as `passage` gets to it from the front door."),
        ("en_suite", TRUTH, "It is entered from a room that is not circulating."),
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
        ("levels", NUMBER, "How many levels it has."),
        ("entrance_level", NUMBER, "The level of the front door."),
        ("wall_lines", NUMBER, "How many lines its partitions stand on, those of the envelope's walls aside."),
    ),
    Word("adjacent", (ROOM, ROOM), TRUTH, "They share more than 10 cm of wall."),
    Word("wall", (ROOM, ROOM), LENGTH, "The length over which they meet."),
    Word("straight_wall", (ROOM, ROOM), LENGTH, "The longest straight stretch over which they meet."),
    Word("open_to", (ROOM, ROOM), TRUTH, "The brief makes them open to each other."),
    Word("door", (ROOM, ROOM), TRUTH, "One is entered from the other, by a door or an opening."),
    Word("same_hall", (ROOM, ROOM), TRUTH, "Both open on, or are part of, one circulating space with no wall in it."),
    Word("distance", (ROOM, ROOM), LENGTH, "The gap between them; 99 m if they are on different levels."),
    Word(
        "walk", (ROOM, ROOM), LENGTH, "The shortest way from a door of one to a door of the other; 99 m between levels."
    ),
    Word("distance", (ROOM, STRUCTURE), LENGTH, "The gap to the nearest one, in plan; 99 m if there is none."),
    Word("touches", (ROOM, STRUCTURE), TRUTH, "It runs along one for more than 10 cm."),
    Word("contact", (ROOM, STRUCTURE), LENGTH, "The length over which it runs along them."),
    Word(
        "cut_off",
        (ROOM, STRUCTURE, LENGTH),
        LENGTH,
        "Where its edge lands in a window, door or step up to this long: the length of the smaller part.",
    ),
    Word("faces", (ROOM, BEARING), TRUTH, "One of its windows looks within 45° of that direction."),
    Word("fits", (ROOM, LENGTH, LENGTH), TRUTH, "A rectangle of these sides fits between its wall faces."),
    Word(
        "wide_share",
        (ROOM, LENGTH),
        NUMBER,
        "The share of its floor that is this wide, to the centre line of partitions.",
    ),
    Word("main_share", (ROOM, LENGTH), NUMBER, "The share of its floor in its largest piece of at least this width."),
    Word("window_gap", (ROOM, LENGTH), LENGTH, "The gap between its windows and its floor of at least this width."),
    Word("holds", (ROOM, KIND), TRUTH, "It is of that type, or has that type's fittings by `with`."),
    Word("is", (ROOM, KIND), TRUTH, "It is of that type or group."),
    Word("count", (KIND,), NUMBER, "How many rooms of that type or group the plan has."),
    Word("count", (STRUCTURE,), NUMBER, "How many of them the envelope has."),
]

_OF_FIXTURES = (DOOR, PIECE)
NEWER = [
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
    ),
    Word("behind", (ROOM, ROOM), TRUTH, "Every way from the front door to the first leads through the second."),
    Word("windows_under", (ROOM, LENGTH), NUMBER, "How many of its windows are narrower than this, French ones aside."),
    *_of(
        DOOR,
        ("width", LENGTH, "Its span, as drawn."),
        ("sliding", TRUTH, "It slides."),
        ("inward", TRUTH, "It swings into the room that it serves."),
        ("clearance", LENGTH, "The depth of floor on its tighter side, up to a wall or a duct."),
        ("corner_gap", LENGTH, "The gap to the nearest corner of the room that it serves."),
        ("room", ROOM, "The room that it serves."),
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
    *(Word("has", (ROOM, own), TRUTH, "It stands in the room, or opens on it.") for own in _OF_FIXTURES),
    *(
        Word("distance", (own, other), LENGTH, "The gap between them; 99 m if there is none on that level.")
        for own in _OF_FIXTURES
        for other in (*_OF_FIXTURES, ROOM, STRUCTURE)
    ),
]
"""Words that a user's files may have had as figures or tables before the language had them."""
YIELDING = {word.name for word in NEWER if word.name[0] != "." or word.takes[0] == ROOM} - {w.name for w in MEASURES}

NEAR_MISSES = {
    "window_area": "Write `glazing`.",
    "depth": "`box_length` and `box_depth` are its longer and shorter sides. For depth from a window, see `daylight`.",
    "length": "`box_length` is its longer side.",
    "name": "Rules pick rooms by type, not by name. Make a type with `like`.",
    "type": "Write `room is TYPE`.",
}
KNOWN_FROM_THE_BRIEF = {
    ".min_area",
    ".max_area",
    ".asked_area",
    ".open",
    ".added",
    ".space",
    "open_to",
    "holds",
    "is",
    "count",
    "has",
    ".room",
}
AFTER_FITTING = {"missing_furniture", "run", "clear_circle", "blocked_windows", "blocked_doors", "dead_end"}
"""The measures of a room that exist only once it is fitted out."""
SECOND_DOOR = 10
"""A rule that weighs more than this is worth a door beyond the one way into each room."""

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
