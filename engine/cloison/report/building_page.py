"""Turns a divided building into its report."""

from __future__ import annotations

from cloison.division import Divided
from cloison.model.theme import Theme


def render_building_report(divided: Divided, theme: Theme) -> str:
    return ""
