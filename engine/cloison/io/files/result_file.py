"""Writes `result.json`."""

import json
from dataclasses import asdict
from typing import Any

from cloison.base.schema_errors import FORMAT
from cloison.results.division import DivisionOutcome
from cloison.results.outcome import Outcome
from cloison.results.public import Plan


def result_text(outcome: Outcome, plans: tuple[Plan, ...]) -> str:
    """The text of `result.json`. `plans` are the public forms of the outcome's."""
    return outcome_text(outcome, {"case": outcome.name, **outcome.settings, "plans": [vars(plan) for plan in plans]})


def outcome_text(outcome: Outcome | DivisionOutcome, content: dict[str, Any]) -> str:
    """The JSON of a result or a division: its `content`, between the format and the reasons, notes and timings."""
    reasons = [asdict(reason) for reason in outcome.reasons]
    seconds = {stage: round(seconds, 3) for stage, seconds in outcome.seconds.items()}
    data = {"format": FORMAT, **content, "reasons": reasons, "notes": outcome.notes, "seconds": seconds}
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
