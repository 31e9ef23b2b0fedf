"""Tells rooms from what is no room: balconies, shafts, lifts and stairs. A known name counts, and else the geometry."""

from collections.abc import Sequence
from typing import Any

import networkx as nx
import shapely

from cloison.base.geometry import share_under
from cloison.base.repairs import is_wider
from cloison.base.tolerances import THICKEST_WALL
from cloison.io.importers.source_building import OUTDOOR, SourceBuilding, SourcePart, SourceSpace
from cloison.io.importers.space_graph import SpaceGraph
from cloison.io.importers.spatial_index import SpatialIndex, united
from cloison.language.ruleset import RoomType, RuleSet
from cloison.language.synonyms import Glossary, Meaning

LEAST_DWELLING, LARGEST_DOORLESS_DUCT = 12.0, 1.5
UNWALLED, WAYS_OF_A_HALL = 0.25, 3
CAR, GARAGE_GLASS = (2.2, 4.5), 1.3
BY_NAME, BY_GARAGE_DOOR = "from a part of its name", "since its door is as wide as a garage's"


def is_hall(meaning: str | None, rules: RuleSet) -> bool:
    """Whether a meaning is a type of hall that the generator adds by itself."""
    return bool((kind := rules.types.get(meaning or "")) and kind.added and kind.circulating)


def is_indoors(space: SourceSpace | None, rules: RuleSet) -> bool:
    """Whether a space is a room, of a dwelling or common to several."""
    return space is not None and space.meaning in (None, "stair", "common", *rules.types)


def furnished_area(kind: RoomType | None) -> float:
    """The floor that the furniture of a type of room needs; nil for no type."""
    return kind.figures.get("furnished_width", 0) * kind.figures.get("furnished_length", 0) if kind else 0


def set_aside_wholes(building: SourceBuilding, glossary: Glossary) -> None:
    """Takes out the spaces that are no rooms: a whole dwelling becomes an outline, one that covers others goes."""
    spaces, kept = SpatialIndex(building.spaces), []
    for space in building.spaces:
        found = [glossary.look_up(text) for text in (space.name, space.number) if text]
        smaller = [other for other in spaces.near(space) if other.shape.area < space.shape.area]
        inside = [other for other in smaller if space.shape.contains(other.shape.centroid)]
        # `Flat 3` may be only the number of a room.
        if found and found[0] == Meaning("dwelling", True) and space.shape.area >= LEAST_DWELLING:
            building.outlines.append(SourcePart(space.level, space.shape, space.label))
        elif len(inside) > 1 and share_under(space.shape, united(inside)) > 0.6:
            building.note(f"The space `{space.label}` is left out, since it covers other spaces.")
        else:
            kept.append(space)
    building.spaces = kept


def find_meanings(building: SourceBuilding, access: SpaceGraph, glossary: Glossary, rules: RuleSet) -> None:
    """Gives each space its `meaning`, a room type or what else it is, from its name or else from its shape."""
    graph = access.graph(building.spaces)
    for space in building.spaces:
        passed = graph.degree(space) >= WAYS_OF_A_HALL or access.has_stair(space)
        if found := _meaning_by_name(space, passed, glossary, rules):
            space.meaning, space.doubt = found.name, "" if found.exact else BY_NAME
    _mark_outdoor_spaces(building, access, graph, rules)
    drawn = {"lift": building.lifts, "duct": building.ducts, "void": building.voids}
    solids = {meaning: SpatialIndex(parts) for meaning, parts in drawn.items()}
    for space in building.spaces:
        if space.meaning is None:
            space.meaning, space.doubt = _by_shape(space, access, solids)
    # What the source does not tell from a window is a door where it joins two rooms.
    for door in [door for door in building.doors if door.kind == "either"]:
        if sum(is_indoors(space, rules) for space in access.sides[door].spaces) == 2:
            door.kind = "sliding"
    access.sort_apertures()
    for space in building.spaces:
        if space.doubt and space.meaning not in rules.types:
            # A garage may well be a room with a wide French window, and its floor is then lost.
            say = building.fail if space.doubt == BY_GARAGE_DOOR else building.note
            say(f"{space.title} is taken for `{space.meaning}`, {space.doubt}.", space)


def _meaning_by_name(space: SourceSpace, passed: bool, glossary: Glossary, rules: RuleSet) -> Meaning | None:
    # Cloison's own export gives the type itself, and a room may then have any name.
    texts = (space.use,) if space.use in rules.types else tuple(filter(None, (space.name, space.use, space.number)))
    found = [(m, text) for text in texts if (m := glossary.look_up(text)) and m.name != "dwelling"]
    found = found or [(m, text) for text in texts[:1] if (m := glossary.misspelt(text)) and m.name != "dwelling"]
    if not found:
        return None
    meaning, text = min(found, key=lambda pair: not pair[0].exact)
    # `Cellar hall` or `Hall closet`: whether one passes through it says which word counts.
    options = [name for name in glossary.parts_of(text) if name in rules.types and is_hall(name, rules) == passed]
    if not meaning.exact and meaning.name in rules.types and is_hall(meaning.name, rules) != passed and options:
        return Meaning(options[0], False)
    return meaning


def _by_shape(space: SourceSpace, access: SpaceGraph, solids: dict[str, SpatialIndex[Any]]) -> tuple[str | None, str]:
    """What a nameless space is from its shape, doors and contents, and why. None if it may be a room."""
    for meaning, parts in solids.items():
        if share_under(space.shape, united(parts.near(space))) > (0.2 if meaning == "lift" else 0.6):
            return meaning, f"since a {meaning} is drawn in it"
    if share_under(space.shape, united(access.flights.near(space))) > 0.6:
        return "stair", "since a stair fills it"
    outer = [door for door in access.doors[space] if not access.sides[door].beyond(space)]
    dead_end = len(access.doors[space]) - len(outer) < 2 and not access.open_to[space] and space.level <= 0
    widths = (door.shape.length for door in outer if door.kind != "sliding")
    driven_in = any(CAR[0] < width and space.shape.area > CAR[1] * width for width in widths)
    # An outer door too wide for a person and too narrow for a car is a French window.
    glazed = [*access.windows[space], *(door for door in outer if GARAGE_GLASS <= door.shape.length <= CAR[0])]
    if dead_end and driven_in and sum(aperture.shape.length for aperture in glazed) < GARAGE_GLASS:
        return "unused", BY_GARAGE_DOOR
    # The casing of a shaft may be too thin to be drawn.
    reached = access.doors[space] or (access.open_to[space] and is_wider(space.shape, 0.65)) or access.has_stair(space)
    if reached or access.fittings(space):
        return None, ""
    if space.shape.area < LARGEST_DOORLESS_DUCT and not access.windows[space]:
        return "duct", "since it is small, and has no door"
    # Where few rooms have a door, the lack of one says nothing.
    neighbours = access.spaces.near(space, THICKEST_WALL)
    if not access.windows[space] and 2 * sum(bool(access.doors[other]) for other in neighbours) >= len(neighbours):
        return "void", "since it has neither door nor window"
    return None, ""


def _mark_outdoor_spaces(building: SourceBuilding, access: SpaceGraph, graph: nx.Graph, rules: RuleSet) -> None:
    unwalled = _unwalled_shares(building.spaces, access)
    ways_through = set(nx.articulation_points(graph))

    def behind_windows(space: SourceSpace) -> list[SourceSpace | None]:
        """Returns the space on the far side of each of a space's windows, or None where there is none."""
        return [access.sides[window].beyond(space) for window in access.windows[space]]

    unknown = [space for space in building.spaces if space.meaning is None or (space.outdoors and space.doubt)]
    unknown = [space for space in unknown if space.meaning not in OUTDOOR]
    unknown.sort(key=lambda s: (not s.outdoors, -len({*behind_windows(s)} - {None}), -unwalled[s], s.shape.area))
    for space in unknown:
        around = behind_windows(space)
        if space.outdoors and not space.drawn:
            space.meaning, space.doubt = OUTDOOR[0], ""
        elif not all(is_indoors(other, rules) for other in around) or access.fittings(space):
            continue
        elif space.outdoors:
            space.meaning, space.doubt = OUTDOOR[0], "since the source puts it outside"
        elif access.has_stair(space):
            continue
        elif unwalled[space] > UNWALLED and (around or access.doors[space]):
            space.meaning, space.doubt = OUTDOOR[0], "since it is not walled in"
        elif around and (space not in ways_through or len({*around}) > 1):
            space.meaning = OUTDOOR[0] if access.doors[space] or space.drawn else "void"
            space.doubt = "since windows give on it, and it has none of its own"


def _unwalled_shares(spaces: Sequence[SourceSpace], access: SpaceGraph) -> dict[SourceSpace, float]:
    """The share of each space's edge that is free of walls and neighbours. Nil where the source has few walls."""
    found = {}
    for space in spaces:
        ring = space.shape.exterior
        points = shapely.line_interpolate_point(ring, [step / 24 for step in range(24)], normalized=True)
        shapes = [part.shape for part in access.masonry.near(space, 0.3)]
        shapes += [other.shape for other in access.spaces.near(space, 0.3)]
        found[space] = 1 - shapely.dwithin(shapely.geometrycollections(shapes), points, 0.3).mean() if shapes else 1.0
    trusted = access.building.masonry and sum(share < 0.05 for share in found.values()) > 0.6 * len(found)
    return found if trusted else dict.fromkeys(found, 0.0)
