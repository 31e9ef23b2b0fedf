"""Every example in the manual runs, in the order of its page."""

import re
import shlex
import shutil

import jsonschema
import pytest
import yaml

from cloison.io.files.json_schemas import schema_files
from docs.reference import built_files
from support.command_line import run
from support.samples import EXAMPLES, ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(\w*)\n(.*?)^```", re.MULTILINE | re.DOTALL)
KINDS = {"floors": "case", "plates": "building", "examples": "examples", "": "rules"}


def blocks(page):
    return BLOCK.findall(page.read_text(encoding="utf-8"))


@pytest.mark.slow
@pytest.mark.parametrize("page", [page for page in PAGES if blocks(page)], ids=lambda page: page.name)
def test_the_examples_run(page, tmp_path, monkeypatch):
    shutil.copytree(EXAMPLES, tmp_path / "examples")
    monkeypatch.chdir(tmp_path)
    for language, text in blocks(page):
        assert language in ("yaml", "csv", "sh", "python", "text")
        if language in ("yaml", "csv"):
            titled = re.match(r"# (\S+)\n", text)
            name = titled[1] if titled else "snippet.yaml"
            (tmp_path / name).write_text(text if titled else "extends: default\n" + text, encoding="utf-8")
            assert run("check", name)[::2] == (0, "")
        elif language == "python":
            exec(text, {})
        elif language == "sh":
            for line in text.splitlines():
                command, *arguments = shlex.split(line)
                code, _, errors = run(*arguments)
                assert (command, code) == ("cloison", 0), errors


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)[)#]", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_reference_is_as_the_declarations_say():
    stale = [
        path.name
        for path, text in built_files().items()
        if path.suffix == ".md" and path.read_text(encoding="utf-8") != text
    ]
    assert not stale, "run tests/docs/reference.py"


def schema(kind, folder=None):
    name = f"{kind}.schema.json"
    return yaml.safe_load((folder / name).read_text(encoding="utf-8") if folder else schema_files()[name])


@pytest.mark.slow
@pytest.mark.parametrize("folder", [None, ROOT / "schemas"], ids=["built", "committed"])
def test_the_schemas_take_every_shipped_file_and_refuse_a_slip(folder):
    files = [*EXAMPLES.glob("*.yaml"), *(ROOT / "rules").rglob("*.yaml"), *(ROOT / "catalog").glob("*.yaml")]
    validators = {kind: jsonschema.Draft202012Validator(schema(kind, folder)) for kind in KINDS.values()}
    for path in files:
        data = yaml.safe_load(path.read_text(encoding="utf-8"))
        validator = validators[next(kind for key, kind in KINDS.items() if key in data or not key)]
        validator.validate(data)
        assert not validator.is_valid({**data, "nmae": "a slip"})
    assert set(schema("rules", folder)["properties"]) == set(schema("rules")["properties"])
