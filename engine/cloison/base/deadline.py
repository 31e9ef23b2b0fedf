"""The moment at which a search must stop."""

from __future__ import annotations

import math
import time
from dataclasses import dataclass


@dataclass
class Deadline:
    end: float = math.inf
    """On `time.monotonic`."""

    @property
    def left(self) -> float:
        """The seconds that are left, or 0."""
        return max(self.end - time.monotonic(), 0.0)

    @property
    def passed(self) -> bool:
        """Whether the time has run out."""
        return not self.left

    def share(self, part: float) -> Deadline:
        """An earlier deadline, at the end of a part of the time that is left."""
        return Deadline(time.monotonic() + part * self.left)
