import json
import subprocess
import sys

import pytest
import yaml

from support.command_line import run
from support.samples import EXAMPLES, ONE_BEDROOM, one_bedroom, written

BOW_TIE = [[0, 0], [8, 6], [8, 0], [0, 6]]


@pytest.mark.slow
def test_generate_writes_a_result_and_a_report(tmp_path):
    command = [
        sys.executable,
        "-m",
        "cloison",
        "generate",
        EXAMPLES / "studio.yaml",
        "-o",
        tmp_path,
        "--effort",
        "quick",
    ]
    done = subprocess.run(command, capture_output=True, text=True)
    assert done.returncode == 0 and "Allocating rooms" in done.stderr and "report.html" in done.stdout
    result = json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))
    assert (result["format"], result["case"], result["reasons"]) == (1, "Studio", [])
    plan = result["plans"][0]
    assert {"score", "rooms", "doors", "furniture", "checks", "relaxed"} <= set(plan)
    assert max(y for room in plan["rooms"] for _, y in room["polygon"][0]) == 6.5
    assert (tmp_path / "report.html").read_text(encoding="utf-8").count('class="plan"') == len(result["plans"])


@pytest.mark.parametrize(
    ("content", "said"),
    [
        ("", "case.yaml:1:1: the file is empty"),
        ("floors: [\nrooms: 3", "not valid YAML"),
        (one_bedroom(nroth=[0, 1]), "Did you mean `north`?"),
        (one_bedroom(rooms=[{"type": "bedrom", "area": 9}]), "Did you mean `bedroom`?"),
        (one_bedroom({"outline": BOW_TIE}), "crosses itself at [4, 3]"),
        (one_bedroom({"windows": [{"span": [[2, 2], [3, 2]]}]}), "on no outer or courtyard wall"),
        (one_bedroom({"entrance": None}), "there is no front door"),
        (one_bedroom(format=2), "format"),
        (one_bedroom(units="mm"), "Check `units`"),
    ],
)
def test_a_bad_case_names_its_place_and_leaves_earlier_output(tmp_path, content, said):
    written(tmp_path / "result.json", "earlier")
    code, _, errors = run("generate", written(tmp_path / "case.yaml", content), "-o", tmp_path)
    assert code == 2 and said in errors and errors.startswith(f"{tmp_path / 'case.yaml'}:")
    assert (tmp_path / "result.json").read_text() == "earlier"


@pytest.mark.parametrize(
    ("options", "said"),
    [
        (["--rules", "defualt"], "Did you mean `default`?"),
        (["--effort", "thorogh"], "Did you mean `thorough`?"),
        (["--plans", "0"], "out of range"),
        (["--seed", "-1"], "out of range"),
        (["--time-limit", "nan"], "is no time"),
        (["-o", EXAMPLES / "studio.yaml" / "out"], "is a file, not a folder"),
    ],
)
def test_a_bad_option_is_refused(tmp_path, options, said):
    code, _, errors = run("generate", EXAMPLES / "studio.yaml", "-o", tmp_path / "out", *options)
    assert code == 2 and said in errors and not (tmp_path / "out").exists()


def test_a_missing_case_is_named(tmp_path):
    code, _, errors = run("generate", tmp_path / "none.yaml", "-o", tmp_path)
    assert code == 2 and "none.yaml" in errors


def test_no_plan_exits_1_and_writes_why(tmp_path):
    case = written(tmp_path / "case.json", json.dumps(one_bedroom({"windows": []})))
    code, _, errors = run("generate", case, "-o", tmp_path)
    (reason,) = json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))["reasons"]
    assert code == 1 and reason["message"] in errors and "window" in reason["rules"][0]
    assert "No plan is possible" in (tmp_path / "report.html").read_text(encoding="utf-8")


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_case_reads_the_same_however_it_is_saved(tmp_path, encoding):
    from cloison import Case, load_case

    text = yaml.safe_dump(one_bedroom(name="Côté cour"), allow_unicode=True).replace("\n", "\r\n")
    (tmp_path / "case.yaml").write_bytes(text.encode(encoding))
    assert load_case(tmp_path / "case.yaml").model_dump() == Case(**{**ONE_BEDROOM, "name": "Côté cour"}).model_dump()


@pytest.mark.parametrize(
    "raw", ["name: Квартира".encode("cp1251"), "name: Côté".encode() + b" \xe9"], ids=["Cyrillic", "mixed"]
)
def test_a_doubtful_encoding_is_named_and_not_guessed(tmp_path, raw):
    (tmp_path / "case.yaml").write_bytes(b"format: 1\n" + raw)
    code, _, errors = run("generate", tmp_path / "case.yaml", "-o", tmp_path)
    assert code == 2 and "case.yaml:2:" in errors and "Save it as UTF-8" in errors
