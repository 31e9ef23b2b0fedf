"""The mix of a building's present flats."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from typing import Any

from cloison.io.importers.plates.existing_flats import ExistingFlat
from cloison.language.ruleset import RuleSet


def present_mix(flats: Sequence[ExistingFlat], by_shares: bool, rules: RuleSet, storeys: RuleSet) -> list[Any]:
    """The `mix` entries that describe the present flats. The usual types of flat in `storeys` give their names."""
    groups = defaultdict[str, list[ExistingFlat]](list)
    for flat in sorted(flats, key=lambda flat: (_size(_room_types(flat, rules), rules), flat.area)):
        groups[_nearest_flat_type(flat, rules, storeys)].append(flat)
    mix, play = [], rules.details["mix_play"]
    for name, group in groups.items():
        low, high = min(f.area for f in group) * (1 - play), max(f.area for f in group) * (1 + play)
        wanted = {"share": f"{100 * len(group) / len(flats):.3g}%"} if by_shares else {"count": len(group)}
        mix.append({"name": name, **wanted, "area": _range(low, high), **_brief(group, low, high, rules)})
    return mix


def _sorted_room_entries(flat: ExistingFlat, rules: RuleSet) -> list[dict[str, Any]]:
    order = list(rules.types)
    known = [room for room in flat.imported.case["rooms"] if room["type"] in rules.types]
    return sorted(known, key=lambda room: (order.index(room["type"]), -room["area"]))


def _room_types(flat: ExistingFlat, rules: RuleSet) -> tuple[str, ...]:
    return tuple(room["type"] for room in _sorted_room_entries(flat, rules))


def _size(types: Iterable[str], rules: RuleSet) -> int:
    """How many of these rooms are of the kinds that flats are counted by, such as bedrooms."""
    return sum(name in rules.types and bool({*rules.types[name].kinds} & {*rules.importing.flats_by}) for name in types)


def _nearest_flat_type(flat: ExistingFlat, rules: RuleSet, storeys: RuleSet) -> str:
    usual = storeys.flat_types
    if not (types := _room_types(flat, rules)):
        middles = {name: sum(kind.area) / 2 for name, kind in usual.items() if kind.area and kind.rooms}
        return min(middles, key=lambda name: abs(middles[name] - flat.area), default="flat")
    size = _size(types, rules)
    sizes = {name: _size((r.type for r in kind.rooms for _ in range(r.count)), rules) for name, kind in usual.items()}
    return next((name for name in usual if sizes[name] == size), f"{'/'.join(rules.importing.flats_by)} × {size}")


def _brief(group: Sequence[ExistingFlat], low: float, high: float, rules: RuleSet) -> dict[str, Any]:
    """The `rooms` and `circulation` of a type of flat: the commonest rooms, each with its share of the area."""
    if not (lists := Counter(types for flat in group if (types := _room_types(flat, rules)))):
        return {}
    usual = lists.most_common(1)[0][0]
    alike, rooms = [flat for flat in group if _room_types(flat, rules) == usual], []
    for index, room in enumerate(_sorted_room_entries(alike[0], rules)):
        shares = [_sorted_room_entries(flat, rules)[index]["area"] / flat.area for flat in alike]
        more = {key: value for key, value in room.items() if key in ("open_to", "with")}
        rooms.append({"type": room["type"], "area": _range(min(shares) * low, max(shares) * high), **more})
    halls = [[area / flat.area for area in flat.imported.case.get("circulation", (0, 0))] for flat in alike]
    least, most = min(own[0] for own in halls) * low, max(own[1] for own in halls) * high
    return {"rooms": rooms, "circulation": _range(least, most)} if most else {"rooms": rooms}


def _range(low: float, high: float) -> list[float]:
    """A range of areas, rounded outward to a tenth."""
    return [max(math.floor(10 * low), 1) / 10, math.ceil(10 * high) / 10]
