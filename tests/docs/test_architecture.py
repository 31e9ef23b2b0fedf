"""The architecture page names only what exists."""

import re
from pathlib import Path

ROOT = Path(__file__).parents[2]
PAGE = (ROOT / "docs" / "architecture.md").read_text(encoding="utf-8")
SOURCE = ROOT / "engine" / "cloison"


def test_every_file_that_it_names_exists():
    folders = ("engine", "rules", "catalog", "grammar", "tests", "docs", "schemas", "examples")
    paths = [
        f"/{path.relative_to(ROOT).as_posix()}" for top in folders for path in (ROOT / top, *(ROOT / top).rglob("*"))
    ]
    named = {name.rstrip("/") for name in re.findall(r"`([a-z_][\w/]*(?:/|\.(?:py|yaml|lark|css|js)))`", PAGE)}
    assert len(named) > 50 and [name for name in named if not any(path.endswith(f"/{name}") for path in paths)] == []


def test_its_table_has_every_package():
    table = PAGE.partition("## The packages")[2].partition("## Words")[0]
    assert {*re.findall(r"^\| `(\w+)` \|", table, re.M)} == {path.parent.name for path in SOURCE.glob("*/__init__.py")}
