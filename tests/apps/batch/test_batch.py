import contextlib
import csv
import json
import re
import subprocess
import sys
import time

import psutil
import pytest

from benchmarks.envelopes import make_case
from cloison.apps.batch import settings
from support.command_line import run
from support.samples import one_bedroom, rules_file, written

QUICK = ("--effort", "quick", "--plans", 1)
TOO_MANY = [{"type": "bedroom", "area": 9, "count": 5}]


def rows(out):
    with (out / "summary.csv").open(encoding="utf-8-sig", newline="") as file:
        return {row["case"]: row for row in csv.DictReader(file)}


def statuses(out):
    return {case: row["status"] for case, row in rows(out).items()}


def plans(folder):
    return json.loads((folder / "result.json").read_bytes())["plans"]


def cases_in(folder, **cases):
    folder.mkdir()
    for name, case in cases.items():
        written(folder / f"{name}.yaml", case)
    return folder


@pytest.fixture(scope="module")
def mixed(tmp_path_factory):
    home = tmp_path_factory.mktemp("batch")
    small = one_bedroom(name="<b>=Small</b>", rooms=[{"type": "living", "area": 40}, {"type": "bedroom", "area": 4}])
    kinds = {"good": one_bedroom(), "poor": small, "crowded": one_bedroom(rooms=TOO_MANY), "torn": "floors: [[0,"}
    cases = cases_in(home / "cases", **kinds, sauna=one_bedroom(rooms=[{"type": "sauna", "area": 9}]))
    rules_file(cases, "")
    return cases, home / "out", run("batch", cases, "-o", home / "out", *QUICK, "--export", "csv", "--jobs", 1)


@pytest.mark.slow
def test_a_bad_case_costs_that_case_alone_and_plans_equal_generates(mixed, tmp_path):
    cases, out, (code, _, said) = mixed
    expected = {"crowded": "no plan", "good": "done", "poor": "done", "sauna": "bad input", "torn": "bad input"}
    assert (code, statuses(out)) == (1, expected) and "rules.yaml is no case" in said
    assert re.search(r"sauna.yaml:\d+:\d+: unknown room type", rows(out)["sauna"]["message"])
    run("generate", cases / "good.yaml", "-o", tmp_path, *QUICK, "--export", "csv")
    assert plans(out / "good") == plans(tmp_path) and float(rows(out)["good"]["score"]) == plans(tmp_path)[0]["score"]
    assert (out / "good" / "plan-1.csv").read_bytes() == (tmp_path / "plan-1.csv").read_bytes()


def test_the_index_shows_thumbnails_and_sorts_by_score(mixed, page, barriers):
    page.goto((mixed[1] / "index.html").as_uri())
    assert barriers() == [] and page.get_by_text("<b>=Small</b>").count() == 1
    page.wait_for_function("document.images.length == 3 && [...document.images].every(image => image.naturalWidth)")
    by_score = sorted(["good", "poor"], key=lambda case: -float(rows(mixed[1])[case]["score"]))
    page.get_by_label("Sort by").select_option("Score, best first")
    assert page.locator("h2 span").all_text_contents()[:2] == by_score
    page.get_by_label("Sort by").select_option("Score, worst first")
    assert page.locator("h2 span").all_text_contents()[-2:] == by_score[::-1]


@pytest.mark.slow
def test_a_second_run_redoes_only_what_changed(tmp_path):
    cases, out = cases_in(tmp_path / "cases", a=one_bedroom(), b=one_bedroom(), c=one_bedroom()), tmp_path / "out"

    def redone():
        code, _, said = run("batch", cases, "-o", out, *QUICK, "--jobs", 1)
        assert code == 0 and set(statuses(out).values()) == {"done"}
        return sorted(re.findall(r"\] (\w): score", said))

    assert redone() == ["a", "b", "c"] and redone() == []
    written(cases / "a.yaml", one_bedroom(name="Changed"))
    (out / "c" / "report.html").unlink()
    assert redone() == ["a", "c"]


def test_the_fingerprint_follows_the_rules_their_tables_the_options_and_the_version(tmp_path, monkeypatch):
    from cloison.io.report.theme_file import load_theme
    from cloison.search.options import Options

    case, rules = written(tmp_path / "a.yaml", one_bedroom()), rules_file(tmp_path, "adjacency: table.csv\n")

    def fingerprint(exports=(), language="en", **options):
        theme = load_theme(language=language)
        made = settings.load_batch_settings(str(rules), None, Options(**options), exports, theme, 9)
        return made.fingerprint(case)

    written(tmp_path / "table.csv", "type,window\ntoilet,avoid\n")
    seen = [fingerprint(), fingerprint(seed=1), fingerprint(("svg",)), fingerprint(language="fr")]
    assert fingerprint(jobs=2) == seen[0]
    written(tmp_path / "table.csv", "type,window\ntoilet,required\n")
    seen.append(fingerprint())
    monkeypatch.setattr(settings, "engine_version", lambda: "9")
    assert len({*seen, fingerprint()}) == 6


@pytest.mark.slow
def test_a_time_out_stops_the_case(tmp_path):
    cases = cases_in(tmp_path / "cases", slow=one_bedroom())
    code, _, _ = run("batch", cases, "-o", tmp_path / "out", "--effort", "thorough", "--timeout", 0.05)
    assert (code, statuses(tmp_path / "out")) == (1, {"slow": "timed out"})


@pytest.mark.slow
def test_a_case_that_a_time_limit_left_without_a_plan_is_tried_again(tmp_path):
    nearly = "constraints: [{id: odd, for: room in bedroom, require: room.corners == 2}]"
    options = ["--rules", rules_file(tmp_path, nearly), "--time-limit", 0.1, "-o", tmp_path / "out", *QUICK]
    cases = cases_in(tmp_path / "cases", slow=one_bedroom())
    assert all("slow: timed out" in run("batch", cases, *options)[2] for _ in range(2))


def test_cases_of_one_name_get_folders_of_their_own(tmp_path):
    folders = [cases_in(tmp_path / floor, flat="floors: 1") for floor in ("ground", "first")]
    run("batch", *folders, "-o", tmp_path / "out")
    assert list(rows(tmp_path / "out")) == ["ground-flat", "first-flat"]


def test_a_worker_killed_in_mid_run_loses_no_case(cluster, tmp_path):
    (address, workers), out = cluster, tmp_path / "out"
    cases = cases_in(tmp_path / "cases", **{name: one_bedroom(name=name) for name in "abcdefgh"})
    command = [sys.executable, "-m", "cloison", "batch", "cases", "-o", "out", "--scheduler", address, *map(str, QUICK)]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE, text=True) as batch:
        assert "[1/8]" in batch.stderr.readline()
        (process,) = psutil.Process(workers[0].pid).children()
        workers[0].kill()
        assert "[8/8]" in batch.stderr.read()
    assert batch.returncode == 0 and list(statuses(out).values()) == ["done"] * 8
    run("generate", cases / "a.yaml", "-o", tmp_path / "alone", *QUICK)
    assert all(plans(out / name) == plans(tmp_path / "alone") for name in "abcdefgh")
    with contextlib.suppress(psutil.NoSuchProcess):
        assert process.status() == psutil.STATUS_ZOMBIE


def test_a_worker_drops_its_case_when_the_batch_is_gone(cluster, tmp_path):
    address, workers = cluster
    case = written(tmp_path / "slow.yaml", make_case(8))
    options = ["-o", tmp_path / "out", "--scheduler", address, "--effort", "thorough", "--plans", "20"]
    with subprocess.Popen([sys.executable, "-m", "cloison", "batch", case, *options]) as batch:
        while not (running := [child for worker in workers for child in psutil.Process(worker.pid).children()]):
            assert batch.poll() is None
            time.sleep(0.1)
        batch.kill()
    assert psutil.wait_procs(running, timeout=60)[1] == []
