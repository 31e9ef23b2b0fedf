import json

import pytest

from cloison.base import document
from cloison.base.document import DEEPEST, Document
from cloison.base.errors import InputError


def as_yaml(text):
    """A comment in front makes it no JSON."""
    return Document("a.json", f"# YAML\n{text}")


def nested(depth):
    return '{"a": ' + "[" * (depth - 1) + "1" + "]" * (depth - 1) + "}"


@pytest.mark.parametrize(
    "text",
    [
        '{"a": [1, -2.5, 1e3, true, null, "NO", {}], "b": {"c": []}}',
        '{"id": 3.10, "rooms": [1.50, "a"], "name": 12}',
        '{"a": NaN, "b": -Infinity, "c": 12345678901234567890123}',
        '{"name": "no\u00a0break", "b": "é\\u00e9"}',
        '{"<<": {"a": 1}, "b": 2}',
        nested(DEEPEST),
    ],
)
def test_json_gives_the_data_that_the_yaml_reader_gives(text):
    assert repr(Document("a.json", text).data) == repr(as_yaml(text).data)


def test_json_is_read_without_yaml_until_a_place_is_asked_for(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(document, "yaml", None)
        read = Document("a.json", '{"plans": [\n  {"score": 9}]}')
    assert str(read.place(("plans", 0, "score"))) == "a.json:2:13"


def test_json_that_is_no_yaml_is_read_and_placed_at_its_start():
    read = Document("a.json", '{"name"\n: "\x7f"}')
    assert read.data == {"name": "\x7f"} and str(read.place(("name",))) == "a.json:1:1"


@pytest.mark.parametrize("read", [lambda text: Document("a.json", f"\n{text}"), as_yaml])
def test_the_limits_are_the_same_in_json_and_yaml_and_keys_are_no_values(read, monkeypatch):
    monkeypatch.setattr(document, "MOST_VALUES", 10)
    assert len(read(json.dumps(dict.fromkeys("abcdefghi", 1))).data) == 9
    with pytest.raises(InputError, match=r"a.json:2:1: this holds over 10 values"):
        read(json.dumps(dict.fromkeys("abcdefghij", 1)))
    monkeypatch.undo()
    with pytest.raises(InputError, match=r"a.json:2:\d+: values are nested over 32 deep"):
        read(nested(DEEPEST + 1))
    with pytest.raises(InputError, match=r"a.json:2:\d+: .*nest"):  # libyaml may be the first to refuse it.
        read(nested(5000))
    with pytest.raises(InputError, match=r"a.json:3:2: `a` is already given at line 2"):
        read('{"a": 1,\n "a": 2}')
