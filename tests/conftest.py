"""A page in the system's Chromium, for the tests of the report and the studio."""

import os
import shutil

import pytest

HOW = "no browser: install Chromium (`apt-get install chromium`), or set CLOISON_BROWSER to Chrome's path"
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-component-update"]


def browser_path():
    names = [os.environ.get("CLOISON_BROWSER"), "chromium", "chromium-browser", "google-chrome"]
    return next(filter(None, map(shutil.which, filter(None, names))), None)


@pytest.fixture(scope="module")
def browser():
    if not (path := browser_path()):
        (pytest.fail if os.environ.get("CI") else pytest.skip)(HOW)
    from playwright.sync_api import sync_playwright

    with sync_playwright() as playwright:
        yield (launched := playwright.chromium.launch(executable_path=path, args=QUIET))
        launched.close()


@pytest.fixture
def page(browser):
    """Any error in its console fails the test."""
    context = browser.new_context(viewport={"width": 1440, "height": 900})
    page, errors = context.new_page(), []
    page.on("console", lambda message: errors.append(message.text) if message.type == "error" else None)
    page.on("pageerror", lambda error: errors.append(str(error)))
    yield page
    context.close()
    assert errors == []


@pytest.fixture
def barriers(page):
    """A function that lists what axe-core finds serious or critical on the page as it stands."""
    from axe_playwright_python.sync_playwright import Axe

    def find():
        found = Axe().run(page).response["violations"]
        return [(v["id"], v["nodes"][0]["html"][:200]) for v in found if v["impact"] in ("serious", "critical")]

    return find
