import pytest

from cloison.language.library import shipped
from support.command_line import run
from support.samples import EXAMPLES, one_bedroom, quick, rules_file, written

SETS = [
    "default",
    "paper",
    "open-plan",
    "traditional",
    "social-housing",
    "england",
    "france",
    "france-accessible",
    "us-irc",
    "swiss",
    "nsw",
]


def test_list_names_every_set():
    assert (
        sorted(line.split()[0] for line in run("rules", "list")[1].splitlines())
        == sorted(SETS)
        == sorted(shipped("rules"))
    )


@pytest.mark.slow
@pytest.mark.parametrize("name", SETS)
def test_a_shipped_set_has_no_warnings_passes_its_examples_and_makes_a_plan(name):
    assert run("check", name)[::2] == (0, "")
    assert run("rules", "test", name)[::2] == (0, "")
    assert quick(one_bedroom(), name).plans


def test_show_gives_each_rules_file_and_stages():
    shown = run("rules", "show", EXAMPLES / "my-rules.yaml")[1]
    assert "wide-bedrooms  (my-rules.yaml:7)\n    For each bedroom" in shown
    assert "least-width  (catalog/essentials.yaml:" in shown and "Enforced in: allocation, refiner, verdict." in shown


def test_new_writes_a_starter_that_passes_and_overwrites_nothing(tmp_path):
    assert run("rules", "new", tmp_path / "mine")[0] == 0
    assert run("rules", "test", tmp_path / "mine")[0] == 0
    path = tmp_path / "mine.yaml"
    edited = path.read_text(encoding="utf-8").replace("2.7 m", "2.2 m")
    written(path, edited)
    code, output, errors = run("rules", "test", path)
    assert code == 1 and "1 of 2 examples hold" in output
    assert "mine.examples.yaml:10:5: `wide-bedrooms` is listed under `fails`, but it passes" in errors
    assert run("rules", "new", path)[0] == 2 and path.read_text(encoding="utf-8") == edited


@pytest.mark.parametrize(
    ("example", "code", "said"),
    [
        ({"rooms": [{"type": "living", "box": [0, 0, 4, 4]}], "passes": ["least-widht"]}, 2, "`least-width`"),
        ({"rooms": [{"type": "livng", "box": [0, 0, 4, 4]}], "passes": ["least-width"]}, 2, "`living`"),
        ({"rooms": [{"type": "living", "box": [0, 0, 4, 4]}]}, 2, "expects nothing"),
        ({"rooms": [{"type": "living", "box": [0, 0, 4, 4]}], "passes": ["toilets-apart"]}, 1, "does not apply"),
        ({"outline": [[0, 0], [4, 0], [4, 4], [0, 4]], "cells": 1}, 1, "cells, not 1"),
        ({"outline": [[0, 0], [4, 0], [4, 4], [0, 4]], "cuts": [[[0, 0], [4, 4]]]}, 1, "has no cut"),
    ],
)
def test_a_wrong_example_is_reported(tmp_path, example, code, said):
    written(tmp_path / "rules.examples.yaml", {"examples": [{"name": "x", **example}]})
    found, _, errors = run("rules", "test", rules_file(tmp_path, ""))
    assert found == code and said in errors


def test_check_goes_through_all_files_and_reads_cases_with_the_given_set(tmp_path):
    case = written(tmp_path / "case.yaml", one_bedroom({"entrance": None}, rooms=[{"type": "zorb", "area": 40}]))
    code, output, errors = run("check", case, tmp_path / "none.yaml", EXAMPLES / "studio.yaml")
    assert code == 2 and "studio.yaml: a sound case" in output
    assert all(said in errors for said in ("no front door", "unknown room type `zorb`", "no such file"))
    assert "zorb" not in run("check", case, rules_file(tmp_path, "types: {zorb: {like: living}}"))[2]


def test_a_warning_leaves_the_exit_code_alone(tmp_path):
    code, output, errors = run("check", rules_file(tmp_path, "constraints: [{id: a, when: false, require: true}]"))
    assert code == 0 and "with 1 warning" in output and "rules.yaml:2:" in errors


def test_the_grid_page_shows_what_each_action_did(tmp_path):
    code, output, _ = run("grid", EXAMPLES / "two-bedrooms.yaml", "-o", tmp_path)
    page = (tmp_path / "grid.html").read_text(encoding="utf-8")
    assert code == 0 and "wings: never fired" in output and "wet-strip: never fired" not in output
    assert "<p>wings: it matched, but changed nothing.</p>" in page and "<p>window-joints: no edge matched.</p>" in page
    assert 'class="matched step-1"' in page and 'class="drawn step-1"' in page and 'class="drawn step-0"' not in page
