"""What to write in place of a word that the language does not have."""

from collections.abc import Collection, Sequence

from cloison.base.errors import did_you_mean
from cloison.language.vocabulary import DOOR, DWELLING, PIECE, ROOM, Type, Word


def _by_single_name(table: dict[str, str]) -> dict[str, str]:
    """Spreads a table whose keys are several names, so that each name is a key."""
    return {name: mend for names, mend in table.items() for name in names.split()}


_ATTRIBUTES: dict[Type | None, dict[str, str]] = {
    ROOM: _by_single_name({
        "min_width minimum_width clear_width narrowest_point narrowest_width pinch": "Write `narrowest`.",
        "window_area glass glass_area glazed_area": "Write `glazing`.",
        "depth": "`window_depth` is its depth from a window; `box_length` and `box_depth` are its two sides.",
        "length": "`box_length` is its longer side.",
        "ratio proportion aspect_ratio": "Write `room.box_length / room.box_depth`.",
        "name label": 'Write `room is "NAME"`.',
        "type kind": "Write `room is TYPE`.",
        "largest is_largest biggest main master smallest": "`room.rank` is 1 for the largest of its type.",
        "orientation facing direction": "Write `faces(room, south)`.",
        "sector position quadrant": "Write `lies(room, south_east)`.",
        "facades orientations exposures dual_aspect aspect": "Write `aspects`.",
        "storage cupboards storage_area": "`built_in` is the floor that its cupboards cover.",
        "free_wall solid_wall wall_length furnishable_wall": "Write `blank_wall`.",
        "turning_circle": "`clear_circle` is clear of furniture and swings.",
        "door_count entrances": "Write `doors`.",
        "worktop counter_length units": "`run` is the length of its kitchen units.",
        "floor storey": "Write `level`.",
        "height ceiling ceiling_height volume": "Cloison plans floors, and has no heights. Give one as a parameter.",
    }),
    PIECE: _by_single_name({
        "seats places": "Ask for a size: a table of 1.35 m² seats six, as in `piece.area >= 1.35 m2`.",
        "length": "`width` runs along its back, and `depth` from back to front.",
        "clearance free_space": "Write `front`, or `sides`.",
        "head back headboard": "Write `backs_on(piece, window)`.",
        "facing orientation": "Write `faces(piece, window)`; `facing_wall` is the blank wall that it looks at.",
    }),
    DOOR: _by_single_name({
        "outward opens_out": "Write `not door.inward and not door.sliding`.",
        "swing swings": "Write `inward`, `sliding`, `past_leaf`, `swings_into(door, room)` or `swing_gap(a, b)`.",
        "hinge corner": "Write `corner_gap`.",
        "host from other_room": "Write `entered_from`.",
    }),
    DWELLING: _by_single_name({"storage built_in": "Add up `room.built_in`, and the `net_area` of the storage rooms."}),
    None: _by_single_name({
        "see visible visible_from views view overlooks sight sight_line line_of_sight": "Write `sees(a, b)`.",
        "aligned inline in_axis enfilade opposite centred centered": "Write `in_line(a, b)`.",
        "over below under beneath stacked stacks": "Write `above(a, b)`, with the upper room first.",
        "sector in_sector located quadrant": "Write `lies(room, south_east)`.",
        "next_to beside neighbours shares_wall adjoins": "Write `adjacent(a, b)`.",
        "against borders abuts": "Write `touches(room, lift)`, or for furniture `backs_on(piece, lift)`.",
        "connected opens_on opens_onto opens_to opens_into access": "Write `door(a, b)`.",
        "largest biggest smallest": "Write `when: room.rank == 1` for the largest room of a type.",
        "named name": 'Write `room is "NAME"`.',
        "contains": "Write `has(room, piece)`.",
        "near close_to within": "Compare `distance(a, b)`, or `walk(a, b)`, with a length.",
    }),
}  # fmt: skip
_NAMES = _by_single_name({
    "front_door main_door": "entrance_door", "elevator": "lift", "party_wall neighbour": "party",
    "common_stair stairwell": "landing", "facade external_wall exterior_wall outline": "outer_wall",
    "balcony terrace loggia": "outdoor", "stack shaft riser": "duct", "daylight": "window",
})  # fmt: skip


def structure_synonym_hint(name: str) -> str:
    """A mend for a common other name of a structure, such as `elevator` for `lift`. Otherwise empty."""
    return f"Did you mean `{_NAMES[name]}`?" if name in _NAMES else ""


def unknown_word_hint(name: str, choices: Collection[str], words: Sequence[Word], owner: Type | None = None) -> str:
    """A mend for an unknown attribute of `owner`, or an unknown function. A likeness in spelling has to be close."""
    if name in _ATTRIBUTES.get(owner, {}):
        return _ATTRIBUTES[owner][name]
    if owner and any(word.name == name and word.takes[0] == owner for word in words):
        return f"It takes its values in brackets: `{name}(...)`."
    if not owner and any(word.name == f".{name}" for word in words):
        return f"It comes after a dot: `room.{name}`."
    return did_you_mean(name, choices, 0.75) or f"Use one of: {', '.join(sorted({*map(str.strip, choices)}))}."
