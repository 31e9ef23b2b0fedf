"""No two classes of the source share a name."""

import ast
from collections import Counter
from pathlib import Path


def test_each_class_has_a_name_of_its_own():
    files = (Path(__file__).parents[1] / "engine" / "cloison").rglob("*.py")
    nodes = (node for file in files for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))))
    names = Counter(node.name.lstrip("_") for node in nodes if isinstance(node, ast.ClassDef))
    assert len(names) > 100 and [name for name, count in names.items() if count > 1] == []
