"""What is said of a plan, or of why there is none."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Literal

Status = Literal["pass", "fail", "not-applicable"]


@dataclass(frozen=True)
class Check:
    """One rule, judged for particular rooms. A rule that is one comparison gives its two sides, in `unit`."""

    rule: str
    status: Status
    strength: str
    rooms: tuple[str, ...] = ()
    measured: float | bool | None = None
    comparison: str | None = None
    required: float | bool | None = None
    unit: str = ""
    fault: str = ""
    """What is wrong, if it fails."""

    @property
    def key(self) -> tuple[str, tuple[str, ...]]:
        """Its rule and its rooms, which name the same check in another plan."""
        return self.rule, self.rooms


@dataclass(frozen=True)
class Verdict:
    checks: tuple[Check, ...]
    criteria: Mapping[str, float]
    score: float
    cost: float
    """The points lost to all objectives and `should` rules, those outside the score included."""
    relaxed: tuple[str, ...]

    @property
    def failed(self) -> list[Check]:
        """The checks that fail, of any strength."""
        return [check for check in self.checks if check.status == "fail"]

    @property
    def broken(self) -> list[Check]:
        """The failed `must` checks, those of relaxed rules aside."""
        return [check for check in self.failed if check.strength == "must" and check.rule not in self.relaxed]


@dataclass(frozen=True)
class Reason:
    """Why there is no plan. `impossible` is proven, `effort` is not, and `broken` is a fault of a given plan."""

    kind: Literal["impossible", "effort", "broken"]
    rules: tuple[str, ...]
    rooms: tuple[str, ...]
    message: str
