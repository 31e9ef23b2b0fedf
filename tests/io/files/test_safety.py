import errno
import os
import subprocess
import sys

import pytest

from cloison import InputError
from cloison.io.files.output_folder import write_files
from support.samples import EXAMPLES, one_bedroom, rules_file, written

BOUNDED = (
    "import resource; resource.setrlimit(resource.RLIMIT_AS, (3 << 30, 3 << 30)); "
    "from cloison.apps.cli import main; main()"
)
MANY = [[x / 1000, 0] for x in range(8001)] + [[8, 6], [0, 6]]


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="the limit on address space is Linux's")
@pytest.mark.parametrize(
    ("case", "rules", "said"),
    [
        (one_bedroom(rooms=[{"type": "bedroom", "area": 9, "count": 10_000_000}]), "", "less than or equal to 40"),
        (one_bedroom({"outline": MANY}), "", "at most 5000"),
        (one_bedroom({"entrance": [[float("nan"), 6], [float("inf"), 6]]}), "", "finite"),
        (one_bedroom(floors=one_bedroom()["floors"] * 9), "", "at most 8"),
        ("name: " + "x" * 6_000_000, "", "over 5 MB"),
        (
            one_bedroom(),
            "constraints: [{id: a, require: " + "(" * 20_000 + "true" + ")" * 20_000 + "}]",
            "over 2000 characters",
        ),
        (one_bedroom(), "format: 2", "Upgrade Cloison"),
    ],
    ids=range(7),
)
def test_what_is_past_a_limit_is_refused_in_bounded_memory(tmp_path, case, rules, said):
    arguments = ["generate", written(tmp_path / "c.yaml", case), "--rules", rules_file(tmp_path, rules), "-o", tmp_path]
    done = subprocess.run([sys.executable, "-c", BOUNDED, *arguments], capture_output=True, text=True)
    assert done.returncode == 2 and said in done.stderr and "Traceback" not in done.stderr


@pytest.mark.parametrize(
    "failure", [OSError(errno.ENOSPC, "No space left on device"), KeyboardInterrupt()], ids=["full disk", "Ctrl-C"]
)
def test_a_failure_while_writing_leaves_all_the_earlier_files(tmp_path, monkeypatch, failure):
    write_files(tmp_path, {"a": "old", "b": "old"})
    outcomes = iter([None, failure])

    def fsync(_):
        if error := next(outcomes):
            raise error

    monkeypatch.setattr(os, "fsync", fsync)
    with pytest.raises((InputError, KeyboardInterrupt)):
        write_files(tmp_path, {"a": "new", "b": "new"})
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"a": "old", "b": "old"}


@pytest.mark.slow
def test_a_kill_while_writing_leaves_the_earlier_result(tmp_path):
    written(tmp_path / "result.json", "old")
    script = "import os; os.fsync = lambda _: os._exit(9); from cloison.apps.cli import main; main()"
    arguments = ["generate", EXAMPLES / "studio.yaml", "-o", tmp_path, "--effort", "quick", "--plans", "1"]
    assert subprocess.run([sys.executable, "-c", script, *arguments], capture_output=True).returncode == 9
    assert (tmp_path / "result.json").read_text() == "old" and not (tmp_path / "report.html").exists()
