"""A case as the page's drawing and table need it, even one that is half drawn or has a wrong value in its brief."""

import contextlib
from collections.abc import Iterable
from typing import Any

from cloison.base.document import Document
from cloison.base.errors import InputError, KeyPath, Problem
from cloison.language.brief_words import BriefWords, understood, understood_rooms
from cloison.language.ruleset import RuleSet
from cloison.model.case import BriefLine, Case
from cloison.model.envelope_cleanup import clean

_TRIANGLE, _ANY_ROOM = [[0, 0], [1, 0], [0, 1]], {"type": "", "area": 1}


def case_forms(document: Document, rules: RuleSet) -> dict[str, Any]:
    """A case's `data` in plain forms and its floor's `area`, as far as they can be read."""
    data = document.data
    if not isinstance(data, dict) or not isinstance(data.get("floors"), list):
        return {}
    rooms = data.get("rooms") or []
    if not isinstance(rooms, list) or not all(isinstance(entry, dict) for entry in (*rooms, *data["floors"])):
        return {}
    floors = [floor | {"outline": floor.get("outline") or _TRIANGLE} for floor in data["floors"]]
    try:
        bare = Case.model_validate({"floors": floors, "units": data.get("units"), "rooms": [_ANY_ROOM]})
        envelope, _ = understood(bare, rules)
    except ValueError:
        return {}

    def plain(key: str, value: Any, inner: str = "") -> Any:
        """What a value of the case, or of a room, stands for; the value itself if it cannot be read."""
        parts = value if isinstance(value, list) else [value]
        if key != "north" and not any(isinstance(part, str) for part in parts):
            return value
        with contextlib.suppress(ValueError):
            given = [_ANY_ROOM | {inner: value}] if inner else value
            stub = {"floors": [{"outline": _TRIANGLE}], "units": bare.units, "rooms": [_ANY_ROOM], key: given}
            case = Case.model_validate(stub)
            read = getattr(case.rooms[0], inner) if inner else getattr(case, key)
            return [round(part, 4) for part in read] if isinstance(read, tuple) else read
        return value

    words = BriefWords(rules)
    rooms = [room | {k: plain("rooms", room[k], k) for k in ("area", "count") if k in room} for room in rooms]
    data = data | {key: plain(key, data[key]) for key in ("north", "circulation") if key in data}
    data |= {"rooms": [_with_known_names(room, words, document) for room in rooms]} if rooms else {}
    data["floors"] = [
        floor | ({"level": read.level} if "level" in floor else {})
        for floor, read in zip(data["floors"], envelope.floors, strict=True)
    ]
    with contextlib.suppress(InputError):
        return {"data": data, "area": clean(envelope).area}
    return {"data": data}


def _with_known_names(room: dict[str, Any], words: BriefWords, document: Document) -> dict[str, Any]:
    """The room with the rule set's own names, if all of its names can be read."""
    problems: list[Problem] = []
    with contextlib.suppress(ValueError):
        given = BriefLine.model_validate(room | {"area": 1})
        (read,) = understood_rooms((given,), words, document.place, problems)
        fields = {"type": "type", "count": "count", "level": "level", "open_to": "open_to", "with": "holds"}
        renamed = [(key, name) for key, name in fields.items() if getattr(read, name) != getattr(given, name)]
        return room if problems else room | {key: getattr(read, name) for key, name in renamed}
    return room


def faulty_shapes(document: Document, problems: Iterable[Problem]) -> list[KeyPath]:
    """The paths of the shapes at which there is a problem."""
    places, paths = {problem.place for problem in problems}, list[KeyPath]()
    for number, floor in enumerate(document.data["floors"]):
        paths += [("floors", number, key) for key in ("outline", "entrance") if floor.get(key)]
        for key in ("windows", "ducts", "walls", "voids", "stairs", "outdoor", "sides", "partitions"):
            paths += [("floors", number, key, index) for index in range(len(floor.get(key) or ()))]
    parts = ("span", "outline", "step")
    return [path for path in paths if any(document.place((*path, part)) in places for part in parts)]
