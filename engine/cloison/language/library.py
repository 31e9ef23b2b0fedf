"""Finds the shipped grammar, rule sets and catalogs, in a checkout or in an installed wheel."""

from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
_INSTALLED = _PACKAGE.parent / "cloison_data"
ROOT = _INSTALLED if (_INSTALLED / "grammar").is_dir() else _PACKAGE.parents[1]
GRAMMAR = ROOT / "grammar" / "rules.lark"
STARTER = ROOT / "rules" / "starter" / "starter.yaml"


def shipped(folder: str) -> dict[str, Path]:
    """The files of `rules` or `catalog`, by name."""
    return {path.stem: path for path in sorted((ROOT / folder).glob("*.yaml")) if "." not in path.stem}


def is_shipped(file: str) -> bool:
    return Path(file).resolve().parent in (ROOT / "rules", ROOT / "catalog")
