"""A case as the page's drawing and table need it, even one that is half drawn or has a wrong value in its brief."""

from __future__ import annotations

import contextlib
from collections.abc import Iterable
from typing import Any

from cloison.language.document import Document
from cloison.model.case import Case
from cloison.model.cleaning import clean
from cloison.model.errors import InputError, KeyPath, Problem

_TRIANGLE, _ANY_BRIEF = [[0, 0], [1, 0], [0, 1]], [{"type": "", "area": 1}]


def case_forms(document: Document) -> dict[str, Any]:
    """Its `data` and its floor's `area`, as far as it has them."""
    data = document.data
    if not isinstance(data, dict) or not isinstance(data.get("floors"), list):
        return {}
    rooms = data.get("rooms") or []
    if not isinstance(rooms, list) or not all(isinstance(entry, dict) for entry in (*rooms, *data["floors"])):
        return {}
    floors = [floor | {"outline": floor.get("outline") or _TRIANGLE} for floor in data["floors"]]
    try:
        envelope = Case.model_validate({"floors": floors, "units": data.get("units"), "rooms": _ANY_BRIEF})
    except ValueError:
        return {}
    with contextlib.suppress(InputError):
        return {"data": data, "area": clean(envelope).area}
    return {"data": data}


def faulty_shapes(document: Document, problems: Iterable[Problem]) -> list[KeyPath]:
    """The paths of the shapes at which there is a problem."""
    places, paths = {problem.place for problem in problems}, list[KeyPath]()
    for number, floor in enumerate(document.data["floors"]):
        paths += [("floors", number, key) for key in ("outline", "entrance") if floor.get(key)]
        for key in ("windows", "ducts", "walls", "voids", "stairs", "outdoor"):
            paths += [("floors", number, key, index) for index in range(len(floor.get(key) or ()))]
    parts = ("span", "outline", "step")
    return [path for path in paths if any(document.place((*path, part)) in places for part in parts)]
