"""JSON Schemas of the files that users write, for completion in an editor."""

import json
from typing import Any

from cloison.io.report.theme import ThemeFile
from cloison.language.load.examples_schema import ExamplesFile
from cloison.language.load.rules_schema import RulesFile
from cloison.model.building import Building
from cloison.model.case import Case

_MODELS: dict[str, Any] = {
    "case": Case,
    "building": Building,
    "rules": RulesFile,
    "catalog": RulesFile,
    "examples": ExamplesFile,
    "theme": ThemeFile,
}


def schema_files() -> dict[str, str]:
    """Each schema's text, by its file name."""
    files = {}
    for name, model in _MODELS.items():
        schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **model.model_json_schema()}
        files[f"{name}.schema.json"] = json.dumps({**schema, "title": f"Cloison {name}"}, indent=1) + "\n"
    return files
