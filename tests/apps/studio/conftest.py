"""One served folder, and the studio's page as a user handles it."""

import json

import pytest
import yaml
from playwright.sync_api import expect

from support.samples import written
from support.studio_process import studio_in

expect.set_options(timeout=30_000)


@pytest.fixture(scope="module")
def served(browser, tmp_path_factory):
    with studio_in(folder := tmp_path_factory.mktemp("flats")) as (address, process):
        yield address, folder, process


class Studio:
    def __init__(self, page, address, folder, process):
        self.page, self.folder, self.process = page, folder, process
        page.set_default_timeout(120_000)
        page.on("request", lambda request: self.requests.append(request.url))
        self.requests, self.address = [], address
        page.goto(address)

    def settle(self):
        self.page.wait_for_selector("main[aria-busy=false]")

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def click(self, *names):
        for name in names:
            self.button(name).click()
            self.settle()

    def tab(self, *names):
        for name in names:
            self.page.get_by_role("tab", name=name, exact=True).click()

    def field(self, label):
        return self.page.get_by_label(label, exact=True)

    def enter(self, label, text):
        self.field(label).fill(text)
        self.field(label).press("Enter")
        self.settle()

    def keys(self, text):
        for key in text.split():
            self.page.keyboard.type(key) if key[0].isdigit() else self.page.keyboard.press(key)
        self.settle()

    def open(self, name, case):
        written(self.folder / name, case)
        self.page.reload()
        self.click(name)

    def ask_for(self, plans):
        self.page.get_by_label("Plans", exact=False).first.select_option(str(plans))

    def generate(self, plans=1):
        """The best plan, as the run's folder has it."""
        earlier = {*self.folder.glob("runs/*")}
        self.page.get_by_label("Effort").select_option("quick")
        self.ask_for(plans)
        self.click("Generate")
        self.button("Cancel").wait_for(state="hidden")
        (run,) = {*self.folder.glob("runs/*")} - earlier
        return json.loads((run / "result.json").read_text(encoding="utf-8"))["plans"][0]

    def saved(self, name):
        self.click("Save")
        return yaml.safe_load((self.folder / name).read_text(encoding="utf-8"))


@pytest.fixture
def studio(page, served):
    yield (opened := Studio(page, *served))
    assert all(url.startswith(opened.address) for url in opened.requests)
