"""Fills in each line of a mix from the catalog, and works out what its rooms need."""

from cloison.base.errors import KeyPath, Place, Problem, suggestion
from cloison.base.phrases import listed, phrase
from cloison.base.units import IMPERIAL, METRES
from cloison.io.files.mix_file import scaled
from cloison.language.brief_words import BriefWords, understood_rooms
from cloison.language.ruleset import RuleSet
from cloison.language.task_builder import brief_problems, partners
from cloison.model.building import Building, MixLine, place_in_building
from cloison.model.case import MOST_ROOMS, BriefLine
from cloison.model.case_checks import FLOOR_AREAS
from cloison.model.site import FlatKind

ROUNDING = 0.015
"""Shares that add up to within this of the whole were meant to be all of it."""


def read_mix(building: Building, words: BriefWords, storeys: RuleSet, problems: list[Problem]) -> tuple[FlatKind, ...]:
    """The types of flat in a building's mix. What is wrong with it is added to `problems`."""
    place, known = place_in_building(building, "mix"), {name.casefold(): name for name in storeys.flat_types}
    if not building.mix:
        problems.append(Problem(place, "there is no mix", "Add one, such as `mix: 30% T2, 70% T3`, or give `--mix`."))
    lines, unit = list(building.mix), METRES["ft"] ** 2 if building.units in IMPERIAL else 1.0
    shared = sum(line.share or 0 for line in lines)
    if shared > 1 + ROUNDING:
        problems.append(Problem(place, f"the shares add up to {shared:.0%}", "Make them add up to 100%, or less."))
    elif lines and shared < 1 - ROUNDING and all(line.share is not None for line in lines):
        rest = [name for key, name in known.items() if key not in (line.name.casefold() for line in lines)]
        lines += [MixLine(name=name) for name in rest]
        said = "The shares of the mix add up to {0}%. The other flats may be {1}."
        words.notes += [phrase(said, f"{100 * shared:.0f}", listed(rest))] * bool(rest)
    kinds: dict[str, FlatKind] = {}
    for index, line in enumerate(lines):

        def locate(path: KeyPath, index: int = index) -> Place:
            return place_in_building(building, "mix", index, *path)

        usual = storeys.flat_types.get(known.get(line.name.casefold(), ""))
        usual = usual and scaled(usual, 1 / unit)
        area, rooms = line.area or (usual and usual.area), line.rooms or (usual and usual.rooms)
        if line.name.casefold() in kinds:
            problems.append(Problem(locate(("name",)), f"`{line.name}` is in the mix twice", "Give each its own name."))
        elif not area and line.name.lower().endswith((".csv", ".xlsx", ".yaml")):
            problems.append(Problem(place, f"`{line.name}` is a file", "Give a mix that is in a file with `--mix`."))
        elif not (area and rooms):
            cause = f"`{line.name}` has no `{'rooms' if area else 'area'}`, and no catalog knows it"
            mend = f"Give its `area` and its `rooms`, or name a known type. {suggestion(line.name, storeys.flat_types)}"
            problems.append(Problem(locate(("name",)), cause, mend))
        elif not FLOOR_AREAS[0] <= area[0] * unit <= area[1] * unit <= FLOOR_AREAS[1]:
            mend = f"A flat has {FLOOR_AREAS[0]:g} to {FLOOR_AREAS[1]:g} m²."
            problems.append(Problem(locate(("area",)), f"this flat has {area[0]:g} to {area[1]:g}", mend))
        else:
            before = len(problems)
            rooms = understood_rooms(rooms, words, locate, problems)
            problems += [*brief_problems(rooms, words.rules, locate), *_flat_type_problems(rooms, locate(("rooms",)))]
            tolerance = next(t for t in (line.tolerance, building.tolerance, storeys["mix_tolerance"]) if t is not None)
            name = line.name if line.rooms else known[line.name.casefold()]
            kinds[line.name.casefold()] = FlatKind(
                name, (area[0] * unit, area[1] * unit), line.count, line.share, tolerance, rooms,
                line.circulation or (usual.circulation if usual and not line.rooms else None),
                _total_needs(rooms, words.rules, storeys) if len(problems) == before else {},
            )  # fmt: skip
    return tuple(kinds.values())


def _flat_type_problems(rooms: tuple[BriefLine, ...], place: Place) -> list[Problem]:
    if (total := sum(room.count for room in rooms)) > MOST_ROOMS:
        return [Problem(place, f"this flat has {total} rooms", f"A flat has at most {MOST_ROOMS}.")]
    if any(room.at is not None or room.level is not None for room in rooms):
        return [Problem(place, "a type of flat has no place of its own", "Remove `at` and `level` from its rooms.")]
    return []


def _total_needs(rooms: tuple[BriefLine, ...], rules: RuleSet, storeys: RuleSet) -> dict[str, float]:
    """Adds up what some rooms need. Of rooms that are open to each other, the one that needs most counts."""
    requests = [room for room in rooms for _ in range(room.count)]
    open_to, figures = partners(requests, rules), {}
    for figure, row in storeys.needs.items():
        own = [next((row[kind] for kind in rules.types[room.type].kinds if kind in row), 0.0) for room in requests]
        counted = (n for n, need in enumerate(own) if all((need, n) > (own[other], other) for other in open_to[n]))
        figures[figure] = sum(own[n] for n in counted)
    return figures
