import logging
import os
import signal
import subprocess
import sys
from contextlib import closing
from functools import partial
from pathlib import Path

import psutil
import pytest

from cloison.base.errors import InputError
from cloison.workers.dask_pool import DaskPool
from cloison.workers.pool import PoolLost, ProcessPool
from cloison.workers.process import TimedOut, WorkerCrashed, WorkerFault, WorkerProcess
from support import pool_jobs as jobs
from support.plates import BAR
from support.pool_jobs import has_ended, until
from support.samples import written

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="it needs POSIX signals or devices")


@pytest.fixture
def scheduler(request, monkeypatch):
    """Its workers can import the jobs."""
    monkeypatch.setenv("PYTHONPATH", str(Path(jobs.__file__).parents[1]), prepend=os.pathsep)
    return request.getfixturevalue("cluster")[0]


@pytest.fixture
def processes():
    with closing(ProcessPool(2, jobs.no_warm_up, print)) as pool:
        yield pool


@pytest.fixture
def dask(scheduler):
    with closing(DaskPool(scheduler, jobs.no_warm_up, print, jobs.version)) as pool:
        yield pool


@pytest.mark.slow
@pytest.mark.parametrize("kind", ["processes", "dask"])
def test_both_pools_keep_the_order_and_a_bad_job_costs_that_job_alone(kind, request, tmp_path):
    pool = request.getfixturevalue(kind)
    every_byte = bytes(range(256)) * 1000
    answers = pool.map([partial(jobs.late, 0.3, "first"), partial(jobs.late, 0, every_byte), partial(int, "3")])
    assert pool.size == 2 and answers == ["first", every_byte, 3]

    given = {
        "refused": jobs.refuse,
        "faulty": partial(int, "three"),
        "crashing": partial(os._exit, 9),
        "slow": partial(jobs.late, 600, None),
        "unlucky": partial(jobs.crash_once, tmp_path / "crashed"),
    }
    ended = dict(pool.as_finished(given.items(), timeout=3))
    assert ended.pop("unlucky").result() == "second try"
    errors = {key: type(future.exception()) for key, future in ended.items()}
    assert errors == {"refused": InputError, "faulty": WorkerFault, "crashing": WorkerCrashed, "slow": TimedOut}
    assert str(ended["refused"].exception()) == "case.yaml:2:3: unknown room type"

    future = pool.submit(partial(jobs.sleep_after_writing_pid, pid := tmp_path / "pid"), lambda **_: None)
    until(pid.exists)
    assert future.cancel() and until(lambda: has_ended(int(pid.read_text())))
    assert pool.map([partial(int, "4")] * 3) == [4] * 3


@pytest.mark.slow
def test_a_worker_with_another_version_is_refused(scheduler):
    pool = DaskPool(scheduler, jobs.no_warm_up, print, jobs.version_by_process)
    with closing(pool), pytest.raises(WorkerFault, match="Install the same on both"):
        pool.map([int])


@pytest.mark.slow
def test_a_lost_scheduler_ends_the_work_with_one_line(dask, scheduler, caplog, monkeypatch):
    monkeypatch.setattr(logging.getLogger("distributed"), "propagate", True)
    port = scheduler.rpartition(":")[2]
    (server,) = (child for child in psutil.Process().children() if port in child.cmdline())
    server.kill()
    with pytest.raises(PoolLost, match="no longer answers"):
        dask.map([partial(jobs.late, 600, None)])
    dask.close()
    assert not [record for record in caplog.records if record.exc_info]


@posix_only
def test_descriptor_0_is_the_null_device_while_a_job_runs(processes):
    """On Windows, numpy would hang as it loads if that were the pipe that a thread is reading."""
    assert processes.map([jobs.standard_input]) == [(True, b"")]


def test_what_the_workers_say_as_they_warm_up_is_told_once():
    with closing(ProcessPool(2, jobs.no_warm_up, (told := []).append)) as pool:
        pool.map([partial(jobs.late, 0.2, None)] * 2)
    assert told == ["Warming up"]


def test_a_cancel_spares_a_process_that_is_warming_up():
    with closing(ProcessPool(1, jobs.slow_warm_up, print)) as pool:
        future = pool.submit(jobs.own_pid, (news := {}).update)
        assert until(lambda: news) and future.cancel()
        assert pool.submit(jobs.own_pid, print).result() == news["pid"]
    assert has_ended(news["pid"])


def test_a_process_that_fails_to_warm_up_ends_instead_of_keeping_the_next_caller_waiting():
    process = WorkerProcess(jobs.broken_warm_up)
    with pytest.raises(WorkerFault, match="a broken install"):
        process.run(jobs.own_pid, print)
    assert not process.alive
    with pytest.raises(WorkerCrashed):
        process.run(jobs.own_pid, print)


@pytest.mark.slow
@posix_only
def test_ctrl_c_during_divide_exits_with_130_and_leaves_no_process(tmp_path):
    command = [
        sys.executable,
        "-m",
        "cloison",
        "divide",
        written(tmp_path / "bar.yaml", BAR),
        "-o",
        tmp_path / "out",
        "--jobs",
        "2",
    ]
    # A shell starts a background command with SIGINT ignored, and a test run may be one.
    as_in_a_terminal = {"start_new_session": True, "preexec_fn": lambda: signal.signal(signal.SIGINT, signal.SIG_DFL)}
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, **as_in_a_terminal) as run:
        assert any(line.startswith("Planning") for line in run.stderr)  # By then CP-SAT has shared out the mix.
        workers = psutil.Process(run.pid).children()
        os.killpg(run.pid, signal.SIGINT)
        assert run.wait(30) == 130 and "Traceback" not in run.stderr.read()
    assert len(workers) == 2 and all(has_ended(worker.pid) for worker in workers)
    assert not (tmp_path / "out").exists()
