"""Buildings in the studio: their mix, their division, and the way to each flat's plan."""

import json
import shutil
import time

import httpx
import psutil
import pytest
import yaml
from playwright.sync_api import expect

from cloison.apps.batch.case_list import find_cases
from cloison.io.files.file_kinds import kind_of_text
from cloison.search.options import cores
from support.samples import EXAMPLES, written
from support.studio_process import studio_in

pytestmark = pytest.mark.slow

PAIR = """\
# Two storeys of two small flats, off a gallery.
name: Pair
mix: 4 T1  # As the client asks.
plates:
  - level: 1
    repeat: 2
    outline: [[0, 0], [10.2, 0], [10.2, 6], [0, 6]]
    access: [[[0, 6], [10.2, 6]]]
    windows: [{span: [[1, 0], [4, 0]]}, {span: [[6.2, 0], [9.2, 0]]}]
    ducts: [[[0, 4], [0.4, 4], [0.4, 4.6], [0, 4.6]], [[9.8, 4], [10.2, 4], [10.2, 4.6], [9.8, 4.6]]]
"""
QUICK = {"rules": "default", "effort": "quick", "plans": 1}


@pytest.fixture(scope="module")
def served(tmp_path_factory):
    with studio_in(folder := tmp_path_factory.mktemp("buildings")) as (address, process):
        yield address, folder, process


@pytest.fixture(scope="module")
def folder(served):
    return served[1]


@pytest.fixture(scope="module")
def client(served):
    with httpx.Client(base_url=served[0] + "api/", trust_env=False, timeout=60) as opened:
        yield opened


@pytest.fixture(scope="module")
def division(client, folder):
    """The folder of one division of `pair.yaml`."""
    written(folder / "pair.yaml", PAIR)
    client.post("divide", json={"building": "pair.yaml", **QUICK})
    until(lambda: client.get("job").json()["state"] != "running")
    return folder / "runs" / client.get("job").json()["posted"]["division"]


def until(found):
    for _ in range(4000):
        if answer := found():
            return answer
        time.sleep(0.05)
    raise TimeoutError


def test_a_batch_leaves_out_buildings_and_their_results(division, tmp_path):
    for path in (EXAMPLES / "block.yaml", division / "building.json", EXAMPLES / "studio.yaml"):
        shutil.copy(path, tmp_path)
    notes = []
    assert [*find_cases([tmp_path], None, notes.append)] == ["studio"]
    assert notes == [f"{tmp_path / name} is no case, and is left out." for name in ("block.yaml", "building.json")]
    texts = (PAIR, json.dumps(yaml.safe_load(PAIR)), (division / "building.json").read_text(encoding="utf-8"))
    assert [*map(kind_of_text, texts)] == ["buildings", "buildings", "divisions"]


def test_a_fault_is_placed_and_stops_a_division(client, folder):
    written(folder / "faulty.yaml", PAIR.replace("4 T1", "{T1: 30%, T9: 2}"))
    view = client.post("building", json={"name": "faulty.yaml"}).json()
    assert [(problem["line"], problem["cause"][:4]) for problem in view["problems"]] == [(3, "`T9`")]
    assert view["data"]["entries"] == [{"name": "T1", "share": "30%"}, {"name": "T9", "count": 2}]
    assert [plate["levels"] for plate in view["plates"]] == [[1, 2]]
    refused = client.post("divide", json={"building": "faulty.yaml", **QUICK})
    assert refused.status_code == 400 and "faulty.yaml:3" in refused.json()["error"]


def test_the_guards_hold_for_buildings(client, folder, division, tmp_path):
    shutil.copytree(division, tmp_path / "private")
    (folder / "runs" / "link").symlink_to(tmp_path / "private")
    outside, asked = str(written(tmp_path / "pair.yaml", PAIR)), {"building": "pair.yaml", **QUICK}
    answers = [
        client.post("building", json={"name": outside}),
        client.post("divide", json=asked | {"building": outside}),
        client.post("delivered-plan", params={"case": "runs/link/option-1/1-01/case.yaml", "rules": "default"}),
        client.get("divisions/link"),
        client.get("divisions/link/building.json"),
    ]
    assert all("outside the studio's folder" in answer.json()["error"] for answer in answers)
    assert [found["id"] for found in client.get("divisions", params={"building": "pair.yaml"}).json()] == [
        division.name
    ]
    assert client.post("divide", json=asked, headers={"origin": "null"}).status_code == 403
    assert "sandbox" in client.get(f"divisions/{division.name}/report.html").headers["content-security-policy"]


def test_a_flat_that_divide_wrote_opens_with_its_plan(client, folder, division):
    shutil.copytree(division / "option-1", folder / "option-1")
    case = "option-1/2-01/case.yaml"
    assert case in client.get("folder").json()["cases"]
    for _ in range(2):
        client.post("delivered-plan", params={"case": case, "rules": "swiss"})
    (run,) = client.get("runs", params={"case": case}).json()
    delivered = json.loads((folder / case).with_name("result.json").read_bytes())
    assert client.get(f"runs/{run['id']}/result.json").json() == delivered and run["rules"] == "default"
    assert client.post("board", json={"run": run["id"]}).json()["walls"]
    assert "Pair 2-01" in client.get(f"runs/{run['id']}/report.html").text


def test_from_a_building_to_a_flat_and_back(division, studio, page, barriers):
    studio.click("pair.yaml")
    page.get_by_label("Flats of level").select_option("2")
    page.get_by_role("button", name="Flat 2-01, T1").press("Enter")
    studio.settle()
    studio.field("In hand").select_option(label="Bathroom")
    studio.click("Lock")
    expect(page.get_by_text("Your plan")).to_be_visible()
    studio.tab("Brief")
    studio.enter("Name of room 1", "Mine")
    studio.click("Save", "Back to pair.yaml")
    expect(page.get_by_role("button", name="edited")).to_be_focused()
    assert barriers() == []

    studio.tab("Plates and mix")
    studio.enter("Share of type 1", "100")
    studio.enter("Greatest area of type 1", "33")
    studio.click("Save")
    spelt = "mix:  # As the client asks.\n  - {name: T1, share: 100%, area: [26, 33]}"
    text = (studio.folder / "pair.yaml").read_text(encoding="utf-8")
    assert text == PAIR.replace("mix: 4 T1  # As the client asks.", spelt) and barriers() == []

    page.get_by_label("Effort").select_option("quick")
    page.get_by_role("combobox", name="Options").select_option("1")
    studio.click("Divide")
    studio.button("Cancel").wait_for(state="hidden")
    expect(page.locator(".reached")).to_contain_text("100% ±")
    studio.click("Cloison")
    page.get_by_role("button", name="Flat 2-01, option 1 of pair.yaml").click()
    expect(page.get_by_text("Your plan")).to_be_visible()
    assert "Mine" in (division / "option-1" / "2-01" / "case.yaml").read_text(encoding="utf-8")


@pytest.mark.skipif(cores() == 1, reason="one core divides in one process")
def test_a_cancelled_division_leaves_no_process(client, served, division):
    before = {*division.parent.iterdir()}
    (worker,) = psutil.Process(served[2].pid).children()
    client.post("divide", json={"building": "pair.yaml", "rules": "default", "effort": "thorough"})
    until(lambda: client.get("job").json()["lines"])
    pool = worker.children()
    assert pool and client.post("cancel").json()["state"] == "cancelled"

    def has_ended(process):
        try:
            return process.status() == psutil.STATUS_ZOMBIE
        except psutil.NoSuchProcess:
            return True

    until(lambda: all(map(has_ended, [worker, *pool])))
    assert {*division.parent.iterdir()} == before
