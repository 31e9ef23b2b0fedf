"""Writes `result.json`."""

import json
from dataclasses import asdict
from typing import Any

from cloison.base.schema_errors import FORMAT
from cloison.results.outcome import Outcome
from cloison.results.public import Plan


def result_text(outcome: Outcome, plans: tuple[Plan, ...]) -> str:
    data = {
        "format": FORMAT,
        "case": outcome.name,
        **outcome.settings,
        "plans": [vars(plan) for plan in plans],
        "reasons": [asdict(reason) for reason in outcome.reasons],
        "notes": outcome.notes,
        "seconds": {stage: round(seconds, 3) for stage, seconds in outcome.seconds.items()},
    }
    return laid_out(data, 0) + "\n"


def laid_out(value: Any, depth: int) -> str:
    """JSON with a line for each room, door, piece and check."""
    if depth >= 4 or not value or not isinstance(value, dict | list | tuple):
        return json.dumps(value, ensure_ascii=False, default=vars)
    inside, end = "\n" + " " * (depth + 1), "\n" + " " * depth
    if isinstance(value, dict):
        items = (f"{json.dumps(key, ensure_ascii=False)}: {laid_out(item, depth + 1)}" for key, item in value.items())
        return "{" + ",".join(inside + item for item in items) + end + "}"
    return "[" + ",".join(inside + laid_out(item, depth + 1) for item in value) + end + "]"
