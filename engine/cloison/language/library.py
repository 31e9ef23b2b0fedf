"""Finds the shipped grammar, rule sets, catalogs and examples, in a checkout or in an installed wheel."""

from functools import lru_cache
from pathlib import Path

from cloison.base.errors import Place

_PACKAGE = Path(__file__).resolve().parents[1]
_INSTALLED = _PACKAGE.parent / "cloison_data"
ROOT = _INSTALLED if (_INSTALLED / "grammar").is_dir() else _PACKAGE.parents[1]
GRAMMAR = ROOT / "grammar" / "rules.lark"
EXAMPLES = ROOT / "examples"
STARTER = ROOT / "rules" / "starter" / "starter.yaml"
DIVIDING = ROOT / "rules" / "storeys" / "dividing.yaml"
_FOLDERS = [ROOT / top / inner for top in ("rules", "catalog") for inner in ("", "storeys")]


def shipped(folder: str) -> dict[str, Path]:
    """The files that come with Cloison in the folder `rules` or `catalog`, by name."""
    return {path.stem: path for path in sorted((ROOT / folder).glob("*.yaml")) if "." not in path.stem}


@lru_cache(256)
def is_shipped(file: str) -> bool:
    """Whether a file lies in one of the folders of rule sets and catalogs that come with Cloison."""
    return Path(file).resolve().parent in _FOLDERS


def source(place: Place) -> str:
    """Where a rule stands, without the user's folders, since a report may be handed on."""
    path = Path(place.file)
    name = f"{path.parent.name}/{path.name}" if is_shipped(place.file) else path.name
    return f"{name}:{place.line}" if place.line else name
