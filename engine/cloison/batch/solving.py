"""One case, as a Dask worker does it: in a warm process, so that a time-out or a crash costs the case alone."""

from __future__ import annotations

import pickle
import queue
import sys
import threading
import time
from dataclasses import dataclass, replace
from functools import partial

from cloison.batch.order import Order, engine_version
from cloison.batch.rows import THUMBNAIL, Row
from cloison.model.case import Case
from cloison.model.errors import InputError
from cloison.warm import Fault, Post, Stopped, WarmProcess

TRIES = 2
_IDLE: queue.SimpleQueue[WarmProcess] = queue.SimpleQueue()


@dataclass(frozen=True)
class Solved:
    row: Row
    files: dict[str, str]


def solve(order: bytes, case: bytes, timeout: float) -> Solved:
    """Both come pickled: only the warm process needs them."""
    for _ in range(TRIES):
        process = _idle_process()
        timer, start = threading.Timer(timeout, process.kill), None
        timer.daemon = True
        try:
            process.wait_until_warm(_tell)
            start = time.monotonic()
            timer.start()
            solved: Solved = process.call(partial(_generate, order, case), _tell)
            return replace(solved, row=replace(solved.row, seconds=round(time.monotonic() - start, 1)))
        except (InputError, Fault) as error:
            return Solved(Row("bad input" if isinstance(error, InputError) else "failed", str(error)), {})
        except Stopped:
            if start and time.monotonic() - start >= timeout:
                return Solved(Row("timed out", f"It was stopped after {timeout:g} s. Raise `--timeout`."), {})
        finally:
            timer.cancel()
            _IDLE.put(process)
    return Solved(Row("failed", f"Its process was killed or crashed, {TRIES} times."), {})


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


def _tell(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


def _generate(pickled_order: bytes, pickled_case: bytes, _: Post) -> Solved:
    from cloison.formats.result_file import public_plan
    from cloison.pipeline.delivering import export_files, result_files
    from cloison.pipeline.generating import generate_plans
    from cloison.report.drawing import draw
    from cloison.report.page import standalone_svg
    from cloison.report.spelling import Speller

    order: Order = pickle.loads(pickled_order)
    case: Case = pickle.loads(pickled_case)
    if order.engine != engine_version():
        cause = (
            f"The worker has Cloison {engine_version()}, and this computer {order.engine}. Install the same on both."
        )
        return Solved(Row("failed", cause), {})
    outcome = generate_plans(case, order.rules, order.options)
    plans, task = tuple(map(public_plan, outcome.plans)), outcome.task
    drawing = draw(task, next(iter(outcome.plans), None), speller=Speller(task.envelope.imperial, order.theme.language))
    files = export_files(outcome, plans, order.exports) | result_files(outcome, plans, order.theme)
    row = Row(
        "done" if plans else "no plan",
        " ".join(str(reason.message) for reason in outcome.reasons),
        name=case.name,
        score=plans[0].score if plans else None,
        plans=len(plans),
        floor_m2=round(task.envelope.area, 1),
        relaxed=" ".join(plans[0].relaxed if plans else ()),
    )
    return Solved(row, {**files, THUMBNAIL: standalone_svg(drawing, case.name)})
