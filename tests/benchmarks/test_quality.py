import json
import shutil
from dataclasses import replace

import numpy as np
import pytest

import cloison
from benchmarks import quality
from benchmarks.quality_comparison import changes, losses, moved_floor, report
from benchmarks.quality_runs import Run, read_runs, write_runs
from cloison.search.anneal.annealer import Annealer
from support.samples import EXAMPLES

SPREADS = {"easy": 0.3, "plain": 1, "ell": 1, "round": 2, "duplex": 3, "hard": 5}


def rooms(wall, types=("living", "bedroom")):
    """Two rooms in a flat 10 m long."""
    return [
        {"type": kind, "level": 0, "polygon": [[[left, 0], [right, 0], [right, 4], [left, 4]]]}
        for kind, (left, right) in zip(types, [(0, wall), (wall, 10)], strict=True)
    ]


def drawn(draw):
    """Made-up runs. Each draw has other plans, from the same lottery: a few are short of a plan, or needed a retry."""
    random = np.random.default_rng(draw)
    return [
        Run(
            flat,
            seed,
            (90 - np.cumsum(random.exponential(spread, 3))).tolist()[: 3 - (random.random() < 0.02 * spread)],
            400_000 * (1 + (random.random() < 0.02 * spread)),
            rooms(3 + draw % 50 / 10),
        )
        for flat, spread in SPREADS.items()
        for seed in range(4)
    ]


def lowered(runs, points, flats=SPREADS):
    return [replace(run, scores=[score - points * (run.flat in flats) for score in run.scores]) for run in runs]


def test_the_same_run_passes_and_is_said_to_be_the_same():
    assert losses(drawn(0), drawn(0)) == []
    assert "24 of 24 first plans are as saved, 24 with the same scores and moves." in report(drawn(0), drawn(0))


def test_other_plans_of_the_same_quality_seldom_fail():
    assert sum(bool(losses(drawn(2 * draw), drawn(2 * draw + 1))) for draw in range(30)) <= 1


def test_scores_that_are_only_rounded_otherwise_pass():
    saved = [replace(run, scores=[90.0]) for run in drawn(0)]
    assert losses(saved, lowered(saved, 0.1)) == []


def test_a_worse_run_fails_and_a_better_one_passes():
    assert losses(drawn(0), lowered(drawn(1), 3))[0].startswith("score of the first plan: -")
    assert losses(lowered(drawn(1), 3), drawn(0)) == []
    assert changes(lowered(drawn(1), 3), drawn(0))[0].verdict == "better"


def test_worse_alternatives_fail():
    runs = [replace(run, scores=[run.scores[0], *(score - 5 for score in run.scores[1:])]) for run in drawn(0)]
    assert {loss.partition(":")[0] for loss in losses(drawn(0), runs)} == {"score of the other plans"}


def test_one_flat_that_falls_fails_though_the_others_gain():
    runs = lowered(lowered(drawn(1), -2), 10, ["easy"])
    assert "on easy" in losses(drawn(0), runs)[0]


def test_one_unlucky_seed_passes():
    *others, last = drawn(0)
    assert losses(drawn(0), [*others, replace(last, scores=[60, 55, 50], moves=3_000_000, rooms=rooms(8))]) == []


def test_a_clear_rise_in_moves_fails():
    saved = [replace(run, moves=400_000) for run in drawn(0)]
    assert losses(saved, [replace(run, moves=408_000) for run in saved]) == []
    (loss,) = losses(saved, [replace(run, moves=440_000) for run in saved])
    assert loss.startswith("moves: +10.0%")


def test_a_missing_flat_fails_and_so_does_one_that_was_never_saved():
    fewer = [run for run in drawn(0) if run.flat != "hard"]
    assert losses(drawn(0), fewer) == ["hard is in the saved run, and missing from this one."]
    assert losses(fewer, drawn(0)) == ["hard is not in the saved run. Save a new one."]


@pytest.mark.parametrize("left", [0, 2], ids=["the only ones", "an alternative"])
def test_a_lost_plan_fails(left):
    first, *others = saved = [replace(run, scores=[90, 88, 86]) for run in drawn(0)]
    runs = [replace(first, scores=first.scores[:left], rooms=first.rooms if left else []), *others]
    assert losses(saved, runs) == [f"easy, seed 0, has lost a plan: {left} found, against 3."]


def test_fewer_alternatives_from_another_search_fail_only_if_it_is_often():
    saved, runs = ([replace(run, scores=[90, 88, 88]) for run in drawn(draw)] for draw in (0, 1))
    assert losses(saved, [replace(runs[0], scores=[90, 88]), *runs[1:]]) == []
    (loss,) = losses(saved, [replace(run, scores=[90, 88]) if run.seed < 2 else run for run in runs])
    assert loss.startswith("plans found: -0.50")


def test_moved_floor_is_the_share_that_has_gone_to_another_room():
    def moved(before, after):
        return moved_floor(Run("flat", 0, rooms=before), Run("flat", 0, rooms=after))

    twins = ("bedroom", "bedroom")
    assert moved(rooms(5), rooms(6)) == pytest.approx(0.1)
    assert moved(rooms(5), rooms(5, ("bedroom", "living"))) == 1
    assert moved(rooms(5, twins), rooms(5, twins)[::-1]) == 0
    assert moved(rooms(5, twins), rooms(6, twins)) == pytest.approx(0.1)


def test_the_saved_run_has_our_own_flats_and_each_has_a_plan():
    settings, runs = read_runs(quality.SAVED)
    expected = [(flat, seed) for flat in quality.own_flats() for seed in settings["seeds"]]
    assert [(run.flat, run.seed) for run in runs if run.scores and run.moves] == expected


def test_the_moves_counted_are_those_made(monkeypatch):
    allowed, burst = [], Annealer.burst

    def noted(self, labels, moves, heat, *more):
        found = burst(self, labels, moves, heat, *more)
        allowed.append(moves if found else 0)
        return found

    monkeypatch.setattr(Annealer, "burst", noted)
    with quality.counted_moves() as counts:
        cloison.generate(EXAMPLES / "studio.yaml", plans=2, effort="quick", jobs=1)
    assert counts == allowed
    assert sum(counts) > 10_000


def test_a_folder_is_saved_compared_and_found_worse(tmp_path, capsys):
    (cases := tmp_path / "cases").mkdir()
    shutil.copy(EXAMPLES / "studio.yaml", cases)
    saved, out = tmp_path / "saved.json", tmp_path / "last.json"
    words = [str(cases), f"--saved={saved}", f"--out={out}", "--processes=1"]
    assert quality.main([*words, "--save", "--effort=quick", "--plans=1", "--seeds=3"]) == 0
    assert quality.main(words) == 0
    assert "3 of 3 first plans are as saved, 3 with the same scores and moves." in capsys.readouterr().out

    # As if the saved run had been scored by kinder rules.
    settings, runs = read_runs(saved)
    write_runs(saved, settings, lowered(runs, -30, ["studio"]))
    assert quality.main([*words, f"--reuse={out}"]) == 1
    assert "FAILED: score of the first plan: -30.00 on studio" in capsys.readouterr().out
    assert quality.main([*words, f"--reuse={out}", "--rejudge"]) == 0
    assert "3 of 3 first plans are as saved" in capsys.readouterr().out


def test_a_bad_case_fails_and_is_not_saved(tmp_path, capsys):
    (case := tmp_path / "bad.yaml").write_text("floors: 3\n", encoding="utf-8")
    saved = tmp_path / "saved.json"
    assert quality.main([str(case), f"--saved={saved}", f"--out={tmp_path}/last.json", "--processes=1", "--save"]) == 1
    assert f"FAILED: bad, seed 0: {case}:1:" in capsys.readouterr().out
    assert not saved.exists()


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--saved=absent.json"], "Save a run there first"),
        (["--saved=other.json"], "holds no run of this benchmark"),
        (["--only", "nowhere"], "There is no flat nowhere"),
        (["--small", "--save"], "cannot be saved"),
        (["other.json", "--save"], "name its file with --saved"),
    ],
)
def test_bad_input_is_refused_before_any_search(words, said, tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "other.json").write_text(json.dumps({"plans": []}), encoding="utf-8")
    with pytest.raises(SystemExit, match=r"^2$"):
        quality.main(words)
    assert said in capsys.readouterr().err
