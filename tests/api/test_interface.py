import json
import subprocess
import sys
import typing

import pytest
import yaml

import cloison
from support.command_line import run
from support.drawn_reports import ROOMS, plans_file
from support.samples import EXAMPLES, one_bedroom, rules_file, written

SLOW_TO_LOAD = {"sklearn", "numba", "ortools"}


def types_in(annotation, found):
    """Adds Cloison's classes in an annotation, and those of their attributes. A case is only ever handed back."""
    for inner in typing.get_args(annotation):
        types_in(inner, found)
    if isinstance(annotation, type) and annotation.__module__.startswith("cloison") and annotation not in found:
        found.add(annotation)
        for name, inner in () if annotation is cloison.Case else typing.get_type_hints(annotation).items():
            if not name.startswith("_"):
                types_in(inner, found)


def test_the_exported_types_are_those_that_the_interface_returns():
    public, returned = [getattr(cloison, name) for name in cloison.__all__], set()
    for function in (item for item in public if not isinstance(item, type)):
        types_in(typing.get_type_hints(function)["return"], returned)
    assert returned == {item for item in public if isinstance(item, type)} - {cloison.InputError}
    assert all(getattr(cloison, kind.__name__) is kind for kind in returned) and cloison.Work in returned


@pytest.mark.parametrize("arguments", [["--help"], ["check", EXAMPLES / "studio.yaml", EXAMPLES / "block.yaml"]])
def test_help_and_check_load_no_solver(arguments):
    command = [sys.executable, "-X", "importtime", "-m", "cloison", *arguments]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stderr.splitlines()
    loaded = {line.rpartition("|")[2].strip() for line in lines}
    assert "typer" in loaded and not loaded & SLOW_TO_LOAD


@pytest.fixture
def case(tmp_path):
    return written(tmp_path / "case.yaml", one_bedroom())


def test_score_takes_a_file_or_a_result_and_gives_what_the_command_writes(case, tmp_path):
    result = cloison.score(case, drawn := plans_file(tmp_path / "drawn.json"))
    result.save(tmp_path / "python")
    run("score", case, drawn, "-o", tmp_path / "command")
    assert (tmp_path / "python/result.json").read_bytes() == (tmp_path / "command/result.json").read_bytes()
    again = cloison.score(cloison.load_case(case), result)
    assert again.plans[0].score == result.plans[0].score and again.plans[0].doors == result.plans[0].doors
    wide = rules_file(tmp_path, "constraints: [{id: wide, for: room in bedroom, require: room.width >= 3.5 m}]")
    assert [reason.rules for reason in cloison.score(case, result, wide).reasons] == [("wide",)]


def test_a_result_may_be_yaml(case, tmp_path):
    drawn = written(tmp_path / "drawn.yaml", yaml.safe_dump({"plans": [{"rooms": ROOMS, "checks": []}]}))
    assert cloison.score(case, drawn).plans == cloison.score(case, plans_file(tmp_path / "drawn.json")).plans


@pytest.mark.parametrize("function", ["score", "revise"])
@pytest.mark.parametrize(
    ("extra", "said"),
    [
        ('"plans": []', r"2:1: `plans` is already given at line 1"),
        ('"notes": ' + "[" * 33 + "]" * 33, r"2:42: values are nested over 32 deep"),
        ('"notes": [' + "0," * 20_000 + "0]", r"2:10: this holds over 20000 values"),
    ],
    ids=["repeated key", "too deep", "too many"],
)
def test_a_result_past_the_limits_is_refused_with_its_place(function, extra, said, case, tmp_path, monkeypatch):
    monkeypatch.setattr("cloison.base.document.MOST_VALUES", 20_000)
    text = json.dumps({"plans": [{"rooms": ROOMS, "checks": []}]})[:-1] + f",\n{extra}}}"
    with pytest.raises(cloison.InputError, match=rf"result\.json:{said}"):
        getattr(cloison, function)(case, written(tmp_path / "result.json", text))
