"""The exports of a divided building, by file name."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

from cloison.division import Divided
from cloison.model.theme import Theme


def building_writers(formats: str | Iterable[str]) -> dict[str, Any]:
    return {}


def building_files(divided: Divided, formats: str | Iterable[str], theme: Theme) -> dict[str, str | bytes]:
    return {}
