"""A page in the system's Chromium, for the tests of the report and the studio."""

import os

import pytest

from browsing import browser_path, chromium

HOW = "no browser: install Chromium (`apt-get install chromium`), or set CLOISON_BROWSER to Chrome's path"


@pytest.fixture(scope="module")
def browser():
    if not browser_path():
        (pytest.fail if os.environ.get("CI") else pytest.skip)(HOW)
    with chromium() as launched:
        yield launched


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
