"""Says in words how the case and the rule set of one run differ from those of the run before."""

from collections import Counter
from collections.abc import Iterator
from typing import Any

from cloison.base.document import Document
from cloison.base.errors import InputError

_PARTS = {
    "outline": "outline", "entrance": "front door", "windows": "window", "ducts": "duct", "walls": "bearing wall",
    "voids": "void", "stairs": "stair", "outdoor": "outdoor space", "sides": "side", "partitions": "standing partition",
}  # fmt: skip
_OF_A_ROOM = {"area": "area", "count": "count", "level": "level", "open_to": "open side", "with": "fittings"}
_LISTS = {"constraints": "rule", "objectives": "aim", "grid": "grid action", "score": "criterion"}
_WISHES = {"required": "must", "preferred": "should", "possible": "may", "avoid": "should not", "forbidden": "must not"}


def _data(text: str) -> dict[str, Any]:
    try:
        data = Document("", text).data if text else {}
    except InputError:
        return {}
    return data if isinstance(data, dict) else {}


def _plain(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{_plain(key)} {_plain(own)}" for key, own in value.items())
    if isinstance(value, list):
        return (" to " if all(isinstance(own, int | float) for own in value) else ", ").join(
            map(_plain, value)
        ) or "none"
    return "none" if value is None else str(value).replace("_", " ")


def _changed(old: Any, new: Any) -> Iterator[tuple[str, Any, Any]]:
    old, new = (own if isinstance(own, dict) else {} for own in (old, new))
    return ((key, old.get(key), new.get(key)) for key in {**old, **new} if old.get(key) != new.get(key))


def case_differences(before: str, after: str) -> Iterator[str]:
    for key, old, new in _changed(_data(before), _data(after)):
        if key == "floors":
            yield from _floors(old or [], new or [])
        elif key == "rooms":
            yield from _rooms(old or [], new or [])
        elif key == "circulation":
            yield f"The halls may now take {_plain(new)}."
        else:
            yield f"The case has another {key}."


def _floors(old: list[Any], new: list[Any]) -> Iterator[str]:
    yield from [f"It now has {len(new)} level{'s' * (len(new) > 1)}."] * (len(old) != len(new))
    for was, now in zip(old, new, strict=False):
        where = f" on level {now.get('level', 0)}" * (len(new) > 1)
        for key, first, second in _changed(was, now):
            name, more = (
                _PARTS.get(key, key),
                0 if key not in _PARTS or key[-1] == "e" else len(second or ()) - len(first or ()),
            )
            if more:
                yield f"{abs(more)} {name}{'s' * (abs(more) > 1)} {'added' if more > 0 else 'removed'}{where}."
            else:
                yield f"{'A' if key[-1] == 's' else 'The'} {name} was changed{where}."


def _rooms(old: list[Any], new: list[Any]) -> Iterator[str]:
    def by_name(rooms: list[Any]) -> dict[str, Any]:
        seen, found = Counter[str](), {}
        for room in rooms:
            seen[kind := _plain(room.get("type")).capitalize()] += 1
            found[room.get("name") or kind + f" {seen[kind]}" * (seen[kind] > 1)] = room
        return found

    for name, was, now in _changed(by_name(old), by_name(new)):
        if not (was and now):
            yield f"{name} was {'added to' if now else 'taken out of'} the brief."
        for key, first, second in _changed(was, now) if was and now else ():
            if key == "at":
                yield f"{name} is {'pinned' if second else 'no longer pinned'}."
            elif key in _OF_A_ROOM:
                yield f"The {_OF_A_ROOM[key]} of {name} went from {_plain(first)} to {_plain(second)}."


def rule_differences(before: str, after: str) -> Iterator[str]:
    for key, old, new in _changed(_data(before), _data(after)):
        if key in _LISTS:
            yield from _entries(_LISTS[key], *({e.get("id"): e for e in own or ()} for own in (old, new)))
        elif key in ("adjacency", "neighbours") and not isinstance(new, str):
            cells = ((row, *cell) for row, first, second in _changed(old, new) for cell in _changed(first, second))
            for row, column, _, wish in cells:
                verb = f"{_WISHES[wish]} now" if wish in _WISHES else "is back to its inherited wish to"
                yield f"A {_plain(row)} {verb} {'touch' if key == 'adjacency' else 'lie beside'} a {_plain(column)}."
        elif key == "parameters":
            yield from (
                f"{_plain(name).capitalize()} is now {_plain(value or 'as inherited')}."
                for name, _, value in _changed(old, new)
            )
        elif key not in ("format", "name", "description", "extends"):
            yield f"The rule set's {key} changed."


def _entries(noun: str, old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
    for name, was, now in _changed(old, new):
        subject, keys = f"The {noun} “{name}”", {key: value for key, _, value in _changed(was, now) if key != "id"}
        if not now:
            yield f"{subject} is gone from your file."
        elif keys.keys() & {"require", "minimize", "maximize", "do"}:
            yield f"{subject} {'was rewritten' if was else 'is new'}." + f" {now.get('because')}" * bool(
                now.get("because")
            )
        else:
            said = {
                "enabled": "is switched " + ("off" if keys.get("enabled") is False else "on"),
                "weight": f"weighs {_plain(keys.get('weight'))}",
                "strength": f"is a “{keys.get('strength')}”",
            }
            yield f"{subject} {' and '.join(said[key] for key in said if keys.get(key) is not None) or 'was changed'}."
