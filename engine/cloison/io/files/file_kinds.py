"""Tells what a YAML or JSON file is for, in a folder that holds all sorts."""

import re
from pathlib import Path

from cloison.base.errors import InputError
from cloison.base.text import read_text

DOCUMENTS = (".yaml", ".yml", ".json")
_TELLING_KEYS = {
    "other": r"examples|\$schema|plans|case_text",
    "buildings": "plates",
    "cases": "floors",
    "rules": "extends|catalogs",
    "divisions": "options",
    "mixes": "mix",
    "themes": "office|logo|colours|language|paper|templates",
    "catalogs": "constraints|objectives|types|adjacency|furniture|parameters|flat_types",
}


def kind_of(path: Path) -> str | None:
    """The kind of a file, such as `cases` or `rules`. None if it is unknown or unreadable."""
    try:
        return kind_of_text(read_text(path))
    except InputError:
        return None


def kind_of_text(text: str) -> str | None:
    """The kind of file that a text's keys tell of, or None. It parses nothing, so a faulty file has one too."""
    lead = r"""(^|[{,])\s*["']?""" if text.lstrip().startswith("{") else r"""^["']?"""
    patterns = {kind: rf"""{lead}({keys})["']?\s*:""" for kind, keys in _TELLING_KEYS.items()}
    return next((kind for kind, pattern in patterns.items() if re.search(pattern, text, re.MULTILINE)), None)
