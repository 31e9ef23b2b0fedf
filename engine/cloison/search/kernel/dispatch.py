"""Writes the function that picks a reading by its number, so that a new reading needs only its own function."""

from typing import Any, get_type_hints

from cloison.search.kernel import readings
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.records import FloorRecord, PlanRecord, RulesRecord

_GIVEN = {name: name for name in ("floor", "rules", "plan")} | {
    "body": "rules.reading_body[number, 0]",
    "room": "rules.reading_body[number, 0]",
    "other": "rules.reading_body[number, 1]",
}


def _call_source(name: str) -> str:
    """The source text of a call of one reading, with the arguments that its parameters ask for."""
    takes = {key: kind for key, kind in get_type_hints(getattr(readings, name).py_func).items() if key != "return"}
    options = [key for key in takes if key not in _GIVEN]
    arguments = (
        _GIVEN.get(key) or f"{kind.__name__}(rules.reading_option[number, {options.index(key)}])"
        for key, kind in takes.items()
    )
    return f"{name}({', '.join(arguments)})"


def _generated_read() -> Any:
    """Writes and compiles `read`, which calls the function of the reading that has a given number."""
    lines = ["def read(floor: FloorRecord, rules: RulesRecord, plan: PlanRecord, number: int) -> float:"]
    lines += ["    function = rules.reading_function[number]"]
    lines += [f"    if function == {index}: return {_call_source(name)}" for index, name in enumerate(readings.TIER_OF)]
    scope = {**vars(readings), "FloorRecord": FloorRecord, "RulesRecord": RulesRecord, "PlanRecord": PlanRecord}
    exec("\n".join([*lines, "    return 0.0"]), scope)
    return compiled(scope["read"])


read = _generated_read()
