import json

import cloison
from cloison.flows.score import judge_compared
from support.command_line import run
from support.drawn_reports import ROOMS, plans_file, room
from support.samples import ONE_BEDROOM, default_rules, usual_result, written


def test_a_faulty_existing_plan_stands_in_the_report_and_changes_nothing_else(tmp_path):
    case, existing = written(tmp_path / "case.yaml", ONE_BEDROOM), plans_file(tmp_path / "a.existing.json", ROOMS[:2])
    options = ("--plans", "1", "--effort", "quick", "--export", "csv", "--compare", existing)
    code, said, _ = run("generate", case, "-o", tmp_path / "out", *options)
    result = json.loads((tmp_path / "out" / "result.json").read_text(encoding="utf-8"))
    report = (tmp_path / "out" / "report.html").read_text(encoding="utf-8")
    assert (code, result["reasons"]) == (0, []) and "Plan 2" not in said + report
    assert [plan["score"] for plan in result["plans"]] == [usual_result().plans[0].score]
    assert [file.name for file in (tmp_path / "out").glob("*.csv")] == ["plan-1.csv"]
    assert '<polygon class="series-1"' in report and ">absent<" in report
    assert all(part in report.split('id="plan-2"')[1] for part in ("Existing plan", "brief-rooms", "Checks that fail"))


def test_a_bad_file_is_refused_before_the_search(tmp_path):
    case, bad = written(tmp_path / "case.yaml", ONE_BEDROOM), plans_file(tmp_path / "b.json", [room("den", 0, 0, 2, 2)])
    code, _, errors = run("generate", case, "-o", tmp_path / "out", "--compare", bad)
    assert code == 2 and errors.startswith(f"{bad}:1:") and not (tmp_path / "out").exists()
    code, _, errors = run("generate", case, "-o", tmp_path, "--compare", plans_file(tmp_path / "result.json"))
    assert code == 2 and "would overwrite" in errors


def test_each_compared_plan_has_a_title_of_its_own(tmp_path):
    files = [
        plans_file(tmp_path / "one.json", title="As built"),
        plans_file(tmp_path / "two.json", title="As built"),
        plans_file(tmp_path / "sketch.json", ROOMS, ROOMS),
        plans_file(tmp_path / "result.json"),
    ]
    compared = judge_compared(cloison.Case(**ONE_BEDROOM), default_rules(), files)
    assert [one.title for one in compared] == ["As built", "As built (2)", "sketch 1", "sketch 2", tmp_path.name]
