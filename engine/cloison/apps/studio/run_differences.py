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
_VERBS = {"required": "must", "preferred": "should", "possible": "may", "avoid": "should not", "forbidden": "must not"}


def _mapping_in(text: str) -> dict[str, Any]:
    """Parses a YAML text to its mapping; empty if the text is faulty or holds no mapping."""
    try:
        data = Document("", text).data if text else {}
    except InputError:
        return {}
    return data if isinstance(data, dict) else {}


def _spelt(value: Any) -> str:
    """A value of a file as it reads in a sentence, such as `9 to 11`."""
    if isinstance(value, dict):
        return ", ".join(f"{_spelt(key)} {_spelt(own)}" for key, own in value.items())
    if isinstance(value, list):
        separator = " to " if all(isinstance(item, int | float) for item in value) else ", "
        return separator.join(map(_spelt, value)) or "none"
    return "none" if value is None else str(value).replace("_", " ")


def _changed_keys(old: Any, new: Any) -> Iterator[tuple[str, Any, Any]]:
    """Each key whose value differs between two mappings, with its old value and its new."""
    old, new = (own if isinstance(own, dict) else {} for own in (old, new))
    return ((key, old.get(key), new.get(key)) for key in {**old, **new} if old.get(key) != new.get(key))


def case_differences(before: str, after: str) -> Iterator[str]:
    for key, old, new in _changed_keys(_mapping_in(before), _mapping_in(after)):
        if key == "floors":
            yield from _floor_differences(old or [], new or [])
        elif key == "rooms":
            yield from _room_differences(old or [], new or [])
        elif key == "circulation":
            yield f"The halls may now take {_spelt(new)}."
        else:
            yield f"The case has another {key}."


def _floor_differences(old: list[Any], new: list[Any]) -> Iterator[str]:
    yield from [f"It now has {len(new)} level{'s' * (len(new) > 1)}."] * (len(old) != len(new))
    for was, now in zip(old, new, strict=False):
        where = f" on level {now.get('level', 0)}" * (len(new) > 1)
        for key, first, second in _changed_keys(was, now):
            name, is_list = _PARTS.get(key, key), key in _PARTS and key not in ("outline", "entrance")
            more = len(second or ()) - len(first or ()) if is_list else 0
            if more:
                yield f"{abs(more)} {name}{'s' * (abs(more) > 1)} {'added' if more > 0 else 'removed'}{where}."
            else:
                yield f"{'A' if key[-1] == 's' else 'The'} {name} was changed{where}."


def _room_differences(old: list[Any], new: list[Any]) -> Iterator[str]:
    def by_name(rooms: list[Any]) -> dict[str, Any]:
        seen, found = Counter[str](), {}
        for room in rooms:
            seen[kind := _spelt(room.get("type")).capitalize()] += 1
            found[room.get("name") or kind + f" {seen[kind]}" * (seen[kind] > 1)] = room
        return found

    for name, was, now in _changed_keys(by_name(old), by_name(new)):
        if not (was and now):
            yield f"{name} was {'added to' if now else 'taken out of'} the brief."
        for key, first, second in _changed_keys(was, now) if was and now else ():
            if key == "at":
                yield f"{name} is {'pinned' if second else 'no longer pinned'}."
            elif key in _OF_A_ROOM:
                yield f"The {_OF_A_ROOM[key]} of {name} went from {_spelt(first)} to {_spelt(second)}."


def rule_differences(before: str, after: str) -> Iterator[str]:
    for key, old, new in _changed_keys(_mapping_in(before), _mapping_in(after)):
        if key in _LISTS:
            yield from _entry_differences(_LISTS[key], *({e.get("id"): e for e in own or ()} for own in (old, new)))
        elif key in ("adjacency", "neighbours") and not isinstance(new, str):
            yield from _table_differences("touch" if key == "adjacency" else "lie beside", old, new)
        elif key == "parameters":
            for name, _, value in _changed_keys(old, new):
                yield f"{_spelt(name).capitalize()} is now {_spelt(value or 'as inherited')}."
        elif key not in ("format", "name", "description", "extends"):
            yield f"The rule set's {key} changed."


def _table_differences(relation: str, old: Any, new: Any) -> Iterator[str]:
    """Yields a sentence on each changed cell of the table of adjacency or of neighbours."""
    for row, first, second in _changed_keys(old, new):
        for column, _, cell in _changed_keys(first, second):
            verb = f"{_VERBS[cell]} now" if cell in _VERBS else "is back to its inherited wish to"
            yield f"A {_spelt(row)} {verb} {relation} a {_spelt(column)}."


def _entry_differences(noun: str, old: dict[str, Any], new: dict[str, Any]) -> Iterator[str]:
    """Yields a sentence on each entry of a rule set's list that is new, gone or changed."""
    for name, was, now in _changed_keys(old, new):
        subject, keys = f"The {noun} “{name}”", {key: value for key, _, value in _changed_keys(was, now) if key != "id"}
        if not now:
            yield f"{subject} is gone from your file."
        elif keys.keys() & {"require", "minimize", "maximize", "do"}:
            because = f" {now['because']}" if now.get("because") else ""
            yield f"{subject} {'was rewritten' if was else 'is new'}.{because}"
        else:
            said = {
                "enabled": "is switched " + ("off" if keys.get("enabled") is False else "on"),
                "weight": f"weighs {_spelt(keys.get('weight'))}",
                "strength": f"is a “{keys.get('strength')}”",
            }
            yield f"{subject} {' and '.join(said[key] for key in said if keys.get(key) is not None) or 'was changed'}."
