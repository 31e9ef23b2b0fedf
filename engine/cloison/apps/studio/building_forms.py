"""A building as the page's drawing and table need it, even one with a fault in its mix."""

import contextlib
from typing import Any

from cloison.api.checks import site_of
from cloison.base.errors import InputError
from cloison.language.ruleset import RuleSet
from cloison.model.building import Building, WithMix
from cloison.model.site import Site

_FIELDS = ("name", "count", "share", "tolerance", "area")


def mix_forms(data: Any, storey_rules: RuleSet) -> dict[str, Any] | None:
    """A building's mix as the page's table needs it, or None if it cannot be read.

    `entries` is the mix as a list of mappings, which the file must have before a single value of it can be set.
    """
    if not isinstance(data, dict):
        return None
    given = data.get("mix") or []
    try:
        units, entries = WithMix.model_validate({"units": data.get("units")}).units, _mix_entries(given)
    except ValueError:
        return None
    tolerance = data.get("tolerance")
    with contextlib.suppress(ValueError):
        tolerance = WithMix.model_validate({"tolerance": tolerance}).tolerance
    return {
        "units": units,
        "entries": entries,
        "listed": entries == given,
        "lines": [{key: _plain_value(entry, key, units) for key in _FIELDS} for entry in entries],
        "tolerance": tolerance,
        "usual_tolerance": storey_rules["mix_tolerance"],
        "types": {name: kind.area for name, kind in storey_rules.flat_types.items()},
    }


def _mix_entries(mix: Any) -> list[dict[str, Any]]:
    """A mix as a list of mappings, in whichever form the file gives it."""
    if isinstance(mix, list):
        return [entry for part in mix for entry in ([part] if isinstance(part, dict) else _shorthand_entries([part]))]
    if isinstance(mix, dict):
        return [
            {"name": name, **given} if isinstance(given, dict) else _shorthand_entries({name: given})[0]
            for name, given in mix.items()
        ]
    return _shorthand_entries(mix)


def _shorthand_entries(mix: Any) -> list[dict[str, Any]]:
    """Expands a mix written in shorthand to entries with a name, and a count or a share in percent."""
    return [
        line.model_dump(include={"name", "count"}, exclude_none=True)
        | ({} if line.share is None else {"share": f"{100 * line.share:g}%"})
        for line in WithMix.model_validate({"mix": mix}).mix
    ]


def _plain_value(entry: dict[str, Any], key: str, units: str) -> Any:
    """What a value of a mix's entry stands for, or its text if it cannot be read."""
    if entry.get(key) is None:
        return None
    try:
        return getattr(WithMix.model_validate({"units": units, "mix": [{"name": "any", key: entry[key]}]}).mix[0], key)
    except ValueError:
        return str(entry[key])


def site_without_mix(data: Any, rules: RuleSet, storey_rules: RuleSet) -> Site | None:
    """The site of a building's plates alone, if they are sound, so that a faulty mix does not hide them."""
    if not isinstance(data, dict):
        return None
    drawn = {key: data[key] for key in ("units", "north", "plates") if key in data}
    try:
        return site_of(Building.model_validate(drawn | {"mix": [*storey_rules.flat_types][:1]}), rules, storey_rules)
    except (ValueError, InputError):
        return None
