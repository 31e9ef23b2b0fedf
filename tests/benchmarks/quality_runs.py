"""What the quality benchmark keeps of each run, and the file that holds it."""

import json
from dataclasses import asdict, dataclass, field

from benchmarks.harness import stop


@dataclass(frozen=True)
class Run:
    """One flat with one seed."""

    flat: str
    seed: int
    scores: list = field(default_factory=list)
    """Of its plans, best first."""
    moves: int = 0
    rooms: list = field(default_factory=list)
    """Of its first plan, as `result.json` has them."""
    error: str = ""


def write_runs(path, settings, runs):
    """Writes JSON with a line for each run, so that a diff shows which runs have changed."""
    lines = ",\n".join(json.dumps(asdict(run), separators=(",", ":")) for run in runs)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f'{{"settings": {json.dumps(settings)}, "runs": [\n{lines}\n]}}\n', encoding="utf-8")


def read_runs(path):
    """The settings and the runs in a file."""
    try:
        data = json.loads(path.read_text(encoding="utf-8"))
        settings, runs = data["settings"], [Run(**run) for run in data["runs"]]
    except OSError as error:
        stop(f"{path}: {error.strerror}. Save a run there first, with --save.")
    except (ValueError, KeyError, TypeError) as error:
        stop(f"{path} holds no run of this benchmark: {error!r}.")
    if not runs:
        stop(f"{path} holds no run.")
    return settings, runs
