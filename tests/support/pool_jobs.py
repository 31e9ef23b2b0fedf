"""Small jobs for the tests of pools. A worker imports them by name, so they are in a module of their own."""

import os
import time

import psutil

from cloison.base.errors import InputError, Place, Problem


def no_warm_up(post):
    post(line="Warming up")


def slow_warm_up(post):
    post(pid=os.getpid())
    time.sleep(1)


def broken_warm_up(post):
    raise ImportError("a broken install")


def own_pid(post):
    return os.getpid()


def sleep_after_writing_pid(path, post):
    path.with_suffix(".part").write_text(str(os.getpid()))
    path.with_suffix(".part").rename(path)
    time.sleep(600)


def late(seconds, answer):
    time.sleep(seconds)
    print("what a library prints", flush=True)
    return answer


def refuse():
    raise InputError(Problem(Place("case.yaml", 2, 3), "unknown room type"))


def crash_once(mark):
    if not mark.exists():
        mark.touch()
        os._exit(9)
    return "second try"


def standard_input():
    """Whether descriptor 0 is the null device, and what reading it gives."""
    return os.path.samestat(os.fstat(0), os.stat(os.devnull)), os.read(0, 1)


def version():
    return "1"


def version_by_process():
    return str(os.getpid())


def until(condition, seconds=120):
    """Waits for a condition to hold, and returns its value."""
    end = time.monotonic() + seconds
    while not (value := condition()):
        assert time.monotonic() < end
        time.sleep(0.02)
    return value


def has_ended(pid):
    try:
        return psutil.Process(pid).status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True
