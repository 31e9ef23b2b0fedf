"""Lengths and areas as the case's author reads them: in metres, or in feet and inches."""

from dataclasses import dataclass, field

from cloison.base.phrases import Amount, Figure, Language, Phrase, capitalised, phrase
from cloison.base.units import METRES


@dataclass(frozen=True)
class Speller:
    """Writes numbers, lengths and areas in the reader's units and language."""

    imperial: bool
    language: Language = field(default_factory=Language)

    @property
    def area_unit(self) -> str:
        return "ft²" if self.imperial else "m²"

    def number(self, value: float, digits: int = 1) -> str:
        """Writes a value to so many decimals, as the reader's language spells figures."""
        return self.language.say(Figure(f"{value:.{digits}f}"))

    def figure(self, area: float) -> str:
        """An area without its unit. It is rounded as in the result first, so that the two never disagree."""
        return self.number(round(area, 3) / METRES["ft"] ** 2, 0) if self.imperial else self.number(round(area, 3))

    def area(self, value: float) -> str:
        """An area as text, with its unit."""
        return f"{self.figure(value)} {self.area_unit}"

    def length(self, value: float) -> str:
        """A length as text, with its unit."""
        feet, inches = divmod(round(abs(value) / METRES["in"]), 12)
        return f"{'-' * (value < 0)}{feet} ft {inches} in" if self.imperial else f"{self.number(value, 2)} m"

    def dimension(self, value: float) -> str:
        """A length as short as a chain of dimensions needs it."""
        feet, inches = divmod(round(value / METRES["in"]), 12)
        return f"{feet}'-{inches}\"" if self.imperial else self.number(value, 2)

    def converted(self, text: str) -> str:
        """A phrase with its amounts in the reader's units."""
        if self.imperial and isinstance(text, Amount) and text.unit in ("m", "m²"):
            return self.length(text.value) if text.unit == "m" else self.area(text.value)
        if self.imperial and isinstance(text, Phrase):
            values = tuple(map(self.converted, text.values))
            made = phrase(text.pattern, *values)
            return text if values == text.values else made.reading(capitalised(made)) if text[:1].isupper() else made
        return text

    def checked(self, value: float, unit: str) -> str:
        """A check's value, with enough digits to show a near miss."""
        if self.imperial and unit in ("m", "m²"):
            value, unit = value / METRES["ft"] ** len(unit), unit.replace("m", "ft")
        return self.language.say(Figure(f"{round(value, 3 if abs(value) < 10 else 2):g} {unit}".strip()))
