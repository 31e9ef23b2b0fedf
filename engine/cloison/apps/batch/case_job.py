"""One case, as a Dask worker does it: in a warm process, so that a time-out or a crash costs the case alone."""

from __future__ import annotations

import pickle
import queue
import sys
import threading
import time
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cache

from cloison.apps.batch.rows import THUMBNAIL, Row
from cloison.apps.batch.settings import Settings, engine_version
from cloison.base.errors import InputError
from cloison.model.case import Case
from cloison.workers.process import Post, WarmProcess, Work, WorkerFault, WorkerStopped

TRIES = 2
_IDLE: queue.SimpleQueue[WarmProcess] = queue.SimpleQueue()


@dataclass(frozen=True)
class Solved:
    row: Row
    files: dict[str, str]
    answer: bytes | None = None
    """Of a job that is no case, pickled."""


def solve(work: Work, timeout: float) -> Solved:
    """The work is `generate` or `answer`. What they take comes pickled: only the warm process needs it."""
    from distributed import get_worker  # The warm process reads this module too, and needs no Dask.

    from cloison.apps.batch.cancel_watch import Watch

    worker = get_worker()
    key = worker.get_current_task()

    def unwanted() -> bool:
        return Watch.name in worker.plugins and worker.plugins[Watch.name].unwanted(key)

    for _ in range(TRIES):
        process, over = _idle_process(), threading.Event()
        threading.Thread(target=_watch, args=(process, unwanted, over), daemon=True).start()
        timer, start = threading.Timer(timeout, process.kill), None
        timer.daemon = True
        try:
            process.wait_until_warm(_tell)
            start = time.monotonic()
            timer.start()
            solved: Solved = process.call(work, _tell)
            return replace(solved, row=replace(solved.row, seconds=round(time.monotonic() - start, 1)))
        except (InputError, WorkerFault) as error:
            return Solved(Row("bad input" if isinstance(error, InputError) else "failed", str(error)), {})
        except WorkerStopped:
            if unwanted():
                raise
            if start and time.monotonic() - start >= timeout:
                return Solved(Row("timed out", f"It was stopped after {timeout:g} s. Raise `--timeout`."), {})
        finally:
            timer.cancel()
            over.set()
            _IDLE.put(process)
    return Solved(Row("failed", f"Its process was killed or crashed, {TRIES} times."), {})


def _watch(process: WarmProcess, unwanted: Callable[[], bool], over: threading.Event) -> None:
    while not over.wait(0.3):
        if unwanted():
            return process.kill()


def stop_processes() -> None:
    while not _IDLE.empty():
        _IDLE.get().kill()


def _idle_process() -> WarmProcess:
    while True:
        try:
            if (process := _IDLE.get_nowait()).alive:
                return process
        except queue.Empty:
            return WarmProcess()


@cache
def _tell(line: str) -> None:
    """Once, however many workers this process has."""
    print(line, file=sys.stderr, flush=True)


def _other_engine(engine: str) -> Solved | None:
    cause = f"The worker has Cloison {engine_version()}, and this computer {engine}. Install the same on both."
    return Solved(Row("failed", cause), {}) if engine != engine_version() else None


def answer(engine: str, pickled_job: bytes, _: Post) -> Solved:
    return _other_engine(engine) or Solved(Row("done", ""), {}, pickle.dumps(pickle.loads(pickled_job)()))


def generate(pickled_order: bytes, pickled_case: bytes, _: Post) -> Solved:
    from cloison.flows.generate import generate_plans
    from cloison.io.delivery import export_files, result_files
    from cloison.io.drawing.plan_drawing import draw
    from cloison.io.drawing.unit_labels import Speller
    from cloison.io.files.result_file import public_plan
    from cloison.io.report.flat_page import standalone_svg

    settings: Settings = pickle.loads(pickled_order)
    case: Case = pickle.loads(pickled_case)
    if refusal := _other_engine(settings.engine):
        return refusal
    outcome = generate_plans(case, settings.rules, settings.options)
    plans, task = tuple(map(public_plan, outcome.plans)), outcome.task
    drawing = draw(
        task, next(iter(outcome.plans), None), speller=Speller(task.envelope.imperial, settings.theme.language)
    )
    files = export_files(outcome, plans, settings.exports) | result_files(outcome, plans, settings.theme)
    hurried = settings.options.time_limit and any(reason.kind == "effort" for reason in outcome.reasons)
    row = Row(
        "done" if plans else "timed out" if hurried else "no plan",
        " ".join(str(reason.message) for reason in outcome.reasons),
        name=case.name,
        score=plans[0].score if plans else None,
        plans=len(plans),
        floor_m2=round(task.envelope.area, 1),
        relaxed=" ".join(plans[0].relaxed if plans else ()),
    )
    return Solved(row, {**files, THUMBNAIL: standalone_svg(drawing, case.name)})
