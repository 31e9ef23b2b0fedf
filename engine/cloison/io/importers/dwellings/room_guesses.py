"""Gives a type to each room of a dwelling whose name says none, by the catalog's guesses."""

from collections.abc import Sequence

from cloison.io.importers.source_building import SourceBuilding, SourceSpace
from cloison.io.importers.space_graph import SpaceGraph
from cloison.io.importers.space_kinds import furnished_area, is_hall
from cloison.language.ruleset import GuessEntry, RuleSet

SPARE = 1.2
"""How much larger than its furniture needs a room must be, to be taken for that type by its fittings."""


def settle_types(
    building: SourceBuilding,
    rooms: Sequence[SourceSpace],
    entered: SourceSpace | None,
    access: SpaceGraph,
    rules: RuleSet,
) -> None:
    """Gives a type to each of a dwelling's rooms, and remarks on the doubtful. `entered` has the front door."""
    halls = {kind.added: name for name, kind in reversed(list(rules.types.items())) if is_hall(name, rules)}
    for room in rooms:
        if room.meaning and room.meaning not in rules.types:
            room.meaning = halls.get("as_needed")
    _guess(rooms, entered, access, rules)
    for room in rooms:
        fitting = "at_entrance" if room is entered else "as_needed"
        if entered and is_hall(room.meaning, rules) and rules.types[room.meaning or ""].added != fitting:
            room.meaning = halls.get(fitting, room.meaning)
        if not room.meaning:
            building.fail(f"{room.title} has no known type. Write one in place of `unknown`.", room)
        elif room.doubt:
            how = "guessed to be" if room.guessed else "taken for"
            building.note(f"{room.title} is {how} `{room.meaning}`, {room.doubt}.", room)


def _guess(rooms: Sequence[SourceSpace], entered: SourceSpace | None, access: SpaceGraph, rules: RuleSet) -> None:
    """Gives each room that has no type the first of the catalog's guesses that suits it."""
    ways, ground = dict(access.graph(rooms).degree), min(0, entered.level if entered else 0)

    def room_suits_guess(guess: GuessEntry, room: SourceSpace) -> bool:
        lit = _is_lit(room, rooms, entered, access)
        facts = {"window": lit, "front_door": room is entered, "cellar": room.level < ground}
        present = {kind for other in rooms if other.meaning for kind in rules.types[other.meaning].kinds}
        return (
            all(getattr(guess, fact) in (None, true) for fact, true in facts.items())
            and guess.fittings in (None, *access.fittings(room))
            and (not guess.area or guess.area[0] <= room.shape.area < guess.area[1])
            and ways[room] + (room is entered and ways[room] == 1) >= guess.ways
            and not (guess.only_one and present & _type_and_parents(guess, rules))
        )

    for guess in _guesses_for_fittings({kind for room in rooms for kind in access.fittings(room)}, rules):
        for room in sorted(rooms, key=lambda room: room.shape.area, reverse=not guess.smallest):
            if room.meaning is None and room_suits_guess(guess, room):
                room.meaning, room.guessed = guess.type, True
                room.doubt = "from its fittings and its size" if guess.fittings else "from its size, doors and windows"


def _is_lit(room: SourceSpace, rooms: Sequence[SourceSpace], entered: SourceSpace | None, access: SpaceGraph) -> bool:
    """Whether a room has a window or a French window in an outer wall."""
    apertures = (*access.windows[room], *access.doors[room])
    return sum(access.sides[aperture].beyond(room) not in rooms for aperture in apertures) > (room is entered)


def _type_and_parents(guess: GuessEntry, rules: RuleSet) -> set[str]:
    """A guess's room type, and the types that this is like."""
    return {kind for kind in rules.types[guess.type].kinds if kind in rules.types}


def _guesses_for_fittings(fittings: set[str], rules: RuleSet) -> list[GuessEntry]:
    """The catalog's guesses, after some for other fittings, such as beds: the largest type of theirs that fits."""
    listed, further = rules.importing.guesses, []
    for kind in sorted(fittings - {guess.fittings or "" for guess in listed}):
        types = sorted((rules.types[name] for name in rules.types_among((kind,))), key=furnished_area, reverse=True)
        further += [GuessEntry(type=t.name, fittings=kind, area=(SPARE * furnished_area(t), 1e6)) for t in types[:-1]]
        further += [GuessEntry(type=t.name, fittings=kind) for t in types[-1:]]
    return [*further, *listed]
