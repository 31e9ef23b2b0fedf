"""An office's theme: the keys of its file, and what a report takes from it."""

import re
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field, model_validator

from cloison.base.errors import Place, Problem
from cloison.base.phrases import Language
from cloison.model.fields import Entry, Text

PAPERS = {"A4": (210, 297), "A3": (297, 420)}
"""Upright, in millimetres."""
MAIN_TEMPLATE = "report.html"
SHIPPED = "cloison/"
"""An office's template reaches ours as `cloison/report.html`."""
BLOCKS = ("style", "header", "introduction", "comparison", "title_block", "checks", "making", "footer")
_OF_THE_THEME = ("say", "language", "office_name", "logo", "colours")
VARIABLES = (*_OF_THE_THEME, "case", "run", "scale", "notes", "reasons", "plans", "plan")
"""Like the blocks, they are promised to offices: none may go or change its meaning."""
_HEX = "#([0-9a-fA-F]{3}){1,2}"


def _checked_hex_colour(value: Any) -> Any:
    if not (isinstance(value, str) and re.fullmatch(_HEX, value.strip())):
        raise ValueError('this is no colour|Write it as "#2f5d73", with the quotes: a bare # starts a comment.')
    return value.strip()


def _upper_cased(value: Any) -> Any:
    return value.strip().upper() if isinstance(value, str) else value


Colour = Annotated[str, Field(pattern=f"^{_HEX}$"), BeforeValidator(_checked_hex_colour)]


class Colours(Entry):
    accent: Colour = Field(default="#2f5d73", description="Rules, bars and charts.")
    ink: Colour = Field(default="#23262b", description="Text and walls.")
    alert: Colour = Field(default="#a8371f", description="What fails.")

    @model_validator(mode="before")
    @classmethod
    def _drop_blank_keys(cls, data: Any) -> Any:
        """Replaces `Entry`'s, and keeps blank values so that they are refused: most are colours without quotes."""
        return data


class ThemeFile(Entry):
    """How an office's reports look and read. Paths start from this file's folder."""

    format: Literal[1] = 1
    office: Annotated[Text, Field(max_length=200)] = ""
    logo: Text = Field(default="", description="A PNG, JPEG or SVG file.")
    colours: Colours = Colours()
    language: str = Field(default="en", description="`en`, `fr`, or one that `phrases` gives.")
    paper: Annotated[Literal["A4", "A3"], BeforeValidator(_upper_cased)] = "A4"
    templates: Text = Field(default="", description=f"A folder of Jinja2 templates, with a `{MAIN_TEMPLATE}`.")
    phrases: dict[str, dict[str, Text]] = Field(default={}, description="By language, then by the English phrase.")


@dataclass(frozen=True)
class Template:
    file: str
    text: str

    def problem(self, line: int, cause: str, mend: str = "") -> Problem:
        """A problem placed at a line of this template."""
        text = "".join(self.text.split("\n")[line - 1 : line])
        place = Place(self.file, line, len(text) - len(text.lstrip()) + 1, text)
        return Problem(place, cause, mend or "The manual's page on the report lists the blocks and the variables.")


@dataclass(frozen=True)
class Theme:
    """How an office's reports look and read. It holds all that its files said, so a report reads none."""

    office: str = ""
    logo: str = ""
    """A `data:` address."""
    colours: Colours = field(default_factory=Colours)
    language: Language = field(default_factory=Language)
    paper: str = "A4"
    templates: Mapping[str, Template] = field(default_factory=dict)
