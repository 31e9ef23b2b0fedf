import copy
import difflib
import json
import random
import re

import pytest

from cloison.apps.studio.edits import Edit, edited
from cloison.apps.studio.text_splicer import rewritten
from cloison.base.document import Document
from support.samples import EXAMPLES, ROOT

TEXT = """\
# Our house style
extends: default   # for now

adjacency:
  toilet:   {window: avoid,    duct: preferred}  # agreed with the client
constraints:
# The important one
- id: wide
  require: >
    room.width
    >= 3 m
- {id: glazing, weight: 4}
"""


def change(text, *path, **edit):
    return edited("file", text, [Edit(path=list(path), **edit)])


def differences(text, *path, **edit):
    lines = difflib.ndiff(text.splitlines(), change(text, *path, **edit).splitlines())
    return [line for line in lines if line[0] in "+-"]


@pytest.mark.parametrize(
    ("path", "value", "expected"),
    [
        (
            ("adjacency", "toilet", "window"),
            "required",
            [
                "-   toilet:   {window: avoid,    duct: preferred}  # agreed with the client",
                "+   toilet:   {window: required,    duct: preferred}  # agreed with the client",
            ],
        ),
        (("adjacency", "office", "duct"), "avoid", ["+   office: {duct: avoid}"]),
        (("constraints", "wide", "enabled"), False, ["+   enabled: false"]),
        (("constraints", "furnished", "weight"), 2.5, ["+ - {id: furnished, weight: 2.5}"]),
        (("constraints", "glazing", "weight"), None, ["- - {id: glazing, weight: 4}"]),
        (("parameters", "pitch"), "45 cm", ["+ parameters:", "+   pitch: 45 cm"]),
        (("objectives", "area", "enabled"), False, ["+ objectives:", "+   - {id: area, enabled: false}"]),
    ],
)
def test_an_edit_changes_its_own_line_only(path, value, expected):
    assert differences(TEXT, *path, value=value) == expected


def test_editing_one_level_leaves_the_level_that_repeats_it():
    text = (EXAMPLES / "duplex.yaml").read_text(encoding="utf-8")
    before, outline = Document("", text).data["floors"], [[0, 0], [6, 0], [6, 9], [0, 9]]
    for level in (0, 1):
        after = Document("", change(text, "floors", level, "outline", value=outline)).data["floors"]
        assert (after[level]["outline"], after[1 - level]) == (outline, before[1 - level])


def test_json_stays_json():
    text = json.dumps({"rooms": [{"type": "living", "area": 20}]}, indent="\t")
    text = change(change(text, "rooms", 1, value={"type": "office", "area": 9}), "rooms", 0, "name", value="Salón")
    assert json.loads(text) == {
        "rooms": [{"type": "living", "area": 20, "name": "Salón"}, {"type": "office", "area": 9}]
    }


VALUES = [
    3,
    2.5,
    True,
    "no",
    "12",
    "null",
    "a: b # c",
    "<b>é</b>",
    "2 m",
    [1, [2, 3]],
    {"x": {"y": 1}},
    [{"id": "z"}],
    [],
]
FILES = ["examples/duplex.yaml", "examples/my-rules.yaml", "rules/open-plan.yaml", "catalog/settings.yaml"]


def mutate(data, chance):
    keys = list(data) if isinstance(data, dict) else list(range(len(data)))
    key, value, draw = chance.choice(keys), copy.deepcopy(chance.choice(VALUES)), chance.random()
    if isinstance(data[key], dict | list) and data[key] and draw < 0.7:
        mutate(data[key], chance)
    elif (draw := chance.random()) < 0.3 and len(keys) > 1:
        del data[key]
    elif draw < 0.6 and isinstance(data, list):
        data.insert(chance.randrange(len(data) + 1), value)
    else:
        data[f"new{chance.randrange(99)}" if draw < 0.6 else key] = value


@pytest.mark.parametrize("seed", range(12))
def test_any_change_reads_back_and_keeps_the_comment_lines(seed):
    chance = random.Random(seed)
    text = TEXT if seed % 3 == 0 else (ROOT / FILES[seed % 4]).read_text(encoding="utf-8")
    comments = re.findall(r"^ *(#.*)", text, re.MULTILINE)
    for _ in range(25):
        mutate(data := Document("", text).data, chance)
        text = rewritten("", text, data)
        assert Document("", text).data == data
    assert re.findall(r"^ *(#.*)", text, re.MULTILINE) == comments
