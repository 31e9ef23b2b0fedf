"""The order of the tests, and what several folders share: a page in Chromium, a divided building and a Dask cluster."""

import gc
import os
import socket
import subprocess
import sys

import pytest

from cloison.workers.process_settings import tune_process
from support.browser import browser_path, chromium

tune_process()  # Before the heavy imports, so keep those out of this file's head.

HOW = "no browser: install Chromium (`apt-get install chromium`), or set CLOISON_BROWSER to Chrome's path"
SLOW_FIXTURES = {"browser", "cluster", "divided"}


def pytest_itemcollected(item):
    if SLOW_FIXTURES.intersection(item.fixturenames):
        item.add_marker("slow")


def pytest_collection_modifyitems(items):
    """Puts the files that have slow tests first, so that the short ones even out the workers at the end."""
    slow_files = {item.path for item in items if item.get_closest_marker("slow")}
    items.sort(key=lambda item: item.path not in slow_files)


def pytest_collection_finish():
    gc.freeze()  # What is imported stays, so no search for garbage need look through it.


@pytest.fixture(scope="module")
def browser():
    if not browser_path():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(HOW)
    with chromium() as launched:
        yield launched


@pytest.fixture
def page(browser):
    """Any error in its console fails the test. Nothing is animated, since a turning spinner keeps a core busy."""
    context = browser.new_context(viewport={"width": 1440, "height": 900}, reduced_motion="reduce")
    page, errors = context.new_page(), []
    page.on("console", lambda message: errors.append(message.text) if message.type == "error" else None)
    page.on("pageerror", lambda error: errors.append(str(error)))
    yield page
    context.close()
    assert errors == []


@pytest.fixture
def barriers(page):
    """A function that lists what axe-core finds serious or critical on the page as it stands."""
    from axe_playwright_python.base import AXE_SCRIPT

    def find():
        if not page.evaluate("'axe' in window"):
            page.evaluate(AXE_SCRIPT)
        found = page.evaluate("axe.run({resultTypes: ['violations']}).then(results => results.violations)")
        return [(v["id"], v["nodes"][0]["html"][:200]) for v in found if v["impact"] in ("serious", "critical")]

    return find


@pytest.fixture(scope="session")
def divided():
    from support.plates import divided_bar

    return divided_bar()._outcome


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two workers on loopback, started as the manual says, in a folder that holds no case."""
    with socket.create_server(("127.0.0.1", 0)) as probe:
        address = f"tcp://127.0.0.1:{probe.getsockname()[1]}"
    (home := tmp_path / "elsewhere").mkdir()
    local = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    worker = ["worker", address, "--nthreads", "1", "--no-nanny"]
    processes = [
        subprocess.Popen([sys.executable, "-m", "dask", *command, *local], cwd=home, stderr=subprocess.DEVNULL)
        for command in (["scheduler", "--port", address.rpartition(":")[2]], worker, worker)
    ]
    try:
        from distributed import Client

        with Client(address, timeout=60) as client:
            client.wait_for_workers(2, timeout=60)
        yield address, processes[1:]
    finally:
        for process in processes:
            process.kill()
            process.wait()
