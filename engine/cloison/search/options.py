"""The options of a run, as its caller gives them."""

import os
from dataclasses import dataclass

from cloison.base.errors import InputError, Place, Problem, suggestion
from cloison.search.effort import EFFORTS

MOST_PLANS = 20


@dataclass(frozen=True)
class Options:
    """How many plans a run gives, with what seed, effort, time and cores. Bad values raise `InputError`."""

    plans: int = 3
    seed: int = 0
    effort: str = "normal"
    time_limit: float | None = None
    jobs: int | None = None
    stubborn: bool = True
    """After a search that fails, it searches harder."""

    def __post_init__(self) -> None:
        problems = []
        for name, least, most in (("plans", 1, MOST_PLANS), ("seed", 0, 2**63), ("jobs", 1, 1024)):
            value = getattr(self, name)
            whole = hasattr(value, "__index__") and not isinstance(value, bool)
            if not (whole and least <= value <= most) and (name, value) != ("jobs", None):
                mend = f"Give a whole number from {least}" + (f" to {most}." if name != "seed" else " up.")
                problems.append(Problem(Place(name), f"{value!r} is out of range", mend))
        if self.effort not in EFFORTS:
            mend = suggestion(str(self.effort), EFFORTS)
            problems.append(Problem(Place("effort"), f"unknown effort `{self.effort}`", mend))
        if self.time_limit is not None and not (isinstance(self.time_limit, int | float) and self.time_limit > 0):
            problems.append(Problem(Place("time limit"), f"{self.time_limit!r} is no time", "Give seconds, above 0."))
        if problems:
            raise InputError(*problems)

    def settings(self, rules: str) -> dict[str, str | int]:
        """What a result records of how it was made, under the rule set of this name."""
        return {"rules": rules, "seed": int(self.seed), "effort": self.effort}

    @property
    def threads(self) -> int:
        """How many threads the search uses: `jobs`, or else one a core, up to eight."""
        return self.jobs or min(cores(), 8)


def cores() -> int:
    """How many cores this process may use."""
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
