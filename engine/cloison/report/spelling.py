"""Lengths and areas as the case's author reads them: in metres, or in feet and inches."""

from __future__ import annotations

from dataclasses import dataclass

from cloison.model.units import METRES


@dataclass(frozen=True)
class Speller:
    imperial: bool

    @property
    def area_unit(self) -> str:
        return "ft²" if self.imperial else "m²"

    def figure(self, area: float) -> str:
        """An area without its unit. It is rounded as in the result first, so that the two never disagree."""
        return f"{round(area, 3) / METRES['ft'] ** 2:.0f}" if self.imperial else f"{round(area, 3):.1f}"

    def area(self, value: float) -> str:
        return f"{self.figure(value)} {self.area_unit}"

    def length(self, value: float) -> str:
        feet, inches = divmod(round(abs(value) / METRES["in"]), 12)
        return f"{'-' * (value < 0)}{feet} ft {inches} in" if self.imperial else f"{value:.2f} m"

    def checked(self, value: float, unit: str) -> str:
        """A check's value, with enough digits to show a near miss."""
        if self.imperial and unit in ("m", "m²"):
            value, unit = value / METRES["ft"] ** len(unit), unit.replace("m", "ft")
        return f"{round(value, 3 if abs(value) < 10 else 2):g} {unit}".strip()
