"""Edits the first plan of each case at random on the drawing board: how long a dragged wall and each edit take."""

import argparse
import tempfile
import time
from collections import defaultdict
from pathlib import Path

import numpy as np

from benchmarks.harness import case_files
from cloison.apps.studio.boards import Boards
from cloison.apps.studio.drafts import Drafts
from cloison.apps.studio.folder import Folder
from cloison.apps.studio.runs import RunRecord, Runs
from cloison.apps.studio.views import Views
from cloison.base.document import Document

ODDS = {"wall": 0.36, "slide": 0.12, "door": 0.12, "piece": 0.16, "lock": 0.12, "units": 0.06, "swap": 0.06}


def taken_up(root, case, result):
    """The studio's boards, and the run of a result's first plan."""
    folder = Folder(root)
    boards = Boards(Runs(folder), Views(Drafts(folder)))
    record = RunRecord(case=case.name, case_text=case.read_text("utf-8"), rules="default", rules_text="", started=0)
    return boards, boards.take_up(record, Document.read(result))


def random_stroke(view, random):
    what = str(random.choice([*ODDS], p=[*ODDS.values()]))
    things = view[{"wall": "walls", "piece": "pieces"}.get(what, "doors")]
    rooms = [str(name) for name in random.choice([room["id"] for room in view["rooms"]], 2, replace=False)]
    kitchens = [piece["room"] for piece in view["pieces"] if piece["units"]]
    return {
        "what": what,
        "index": things[random.integers(len(things))]["index"],
        "distance": round(random.uniform(-0.6, 0.6), 2),
        "shift": random.uniform(-0.3, 0.3, 2).round(2).tolist(),
        "turns": int(random.random() < 0.3),
        "how": str(random.choice(["hinge", "swing", "sliding"])),
        "rooms": kitchens if what == "units" else rooms[: 1 + (what == "swap")],
    }


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cases", nargs="+", type=Path)
    parser.add_argument("--results", type=Path, required=True, help="has CASE/result.json")
    parser.add_argument("--edits", type=int, default=6)
    arguments, seconds, random = parser.parse_args(), defaultdict(list), np.random.default_rng(0)

    def timed(name, call, *given):
        began, answer = time.perf_counter(), call(*given)
        seconds[name] += [time.perf_counter() - began] * ("refused" not in answer)

    for path in case_files(arguments.cases):
        with tempfile.TemporaryDirectory() as root:
            boards, run = taken_up(Path(root), path, arguments.results / path.stem / "result.json")
            for _ in range(arguments.edits):
                stroke = random_stroke(view := boards.view(run, 1), random)
                timed("dragging", boards.try_wall, run, 1, int(random.integers(len(view["walls"]))), stroke["distance"])
                timed(stroke["what"], boards.change, run, 1, view["revision"], stroke)
    for name, taken in ((name, taken) for name, taken in seconds.items() if taken):
        median, most = 1000 * np.percentile(taken, (50, 95))
        print(f"{name}: {len(taken)} times, median {median:.0f} ms, 95% within {most:.0f} ms")


if __name__ == "__main__":
    main()
