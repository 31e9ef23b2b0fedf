"""The studio's requests, without a browser."""

import json
import os
import shutil
import socket
import time
from types import SimpleNamespace

import httpx
import psutil
import pytest

from cloison.apps.studio.guard import MOST_UPLOAD
from support.command_line import run
from support.drawn_reports import ROOMS, plans_file, room
from support.samples import EXAMPLES, one_bedroom, written
from support.studio_process import studio_in

pytestmark = pytest.mark.slow


@pytest.fixture(scope="module")
def studio(tmp_path_factory):
    folder = tmp_path_factory.mktemp("studio") / "flats"
    written(folder.parent / "private.yaml", "secret: hidden words\n")
    with studio_in(folder) as (address, process), httpx.Client(base_url=address + "api/", trust_env=False) as client:
        yield SimpleNamespace(folder=folder, address=httpx.URL(address), client=client, process=process)


def post(studio, path, **body):
    return studio.client.post(path, json=body)


def own_case(studio, name):
    return shutil.copy(EXAMPLES / "studio.yaml", studio.folder / name)


def rename(studio, name, title):
    return post(studio, "case", name=name, action="edit", edits=[{"path": ["name"], "value": title}]).json()


def job_when(studio, holds):
    for _ in range(3000):
        if holds(job := studio.client.get("job").json()):
            return job
        time.sleep(0.05)
    raise AssertionError(job)


def test_only_the_studios_own_page_is_answered(studio):
    client, address = studio.client, studio.address
    assert address.host == "127.0.0.1" and client.get(address).status_code == 200
    assert client.get("folder", headers={"origin": f"http://127.0.0.1:{address.port}"}).status_code == 200
    refused = [
        client.get(address.copy_with(path="/")),
        client.get(address.copy_with(path="/api/folder")),
        client.get(address.copy_with(path=address.path[:-2] + "/api/folder")),
        client.get("folder", headers={"host": f"elsewhere.example:{address.port}"}),
        client.post("cancel", headers={"origin": "http://elsewhere.example"}),
        client.post("cancel", headers={"origin": "null"}),
    ]
    assert [answer.status_code for answer in refused] == [403] * 6


def test_nothing_outside_the_folder_is_read_or_written(studio):
    private = studio.folder.parent / "private.yaml"
    (studio.folder / "link.yaml").symlink_to(private)
    answers = [
        post(studio, kind, name=name, action=action, text="x: 1")
        for kind in ("case", "rules")
        for name in ("../private.yaml", str(private), "link.yaml")
        for action in ("open", "type", "overwrite")
    ]
    for key in ("extends", "catalogs", "adjacency"):
        written(studio.folder / "nosy.yaml", f"{key}: ../private.yaml\n")
        answers.append(post(studio, "rules", name="nosy.yaml"))
    assert all("outside the studio's folder" in answer.text and "hidden" not in answer.text for answer in answers)
    assert studio.client.get("runs/%2e%2e/link.yaml").status_code == 400
    studio.client.post("upload", params={"name": "../dropped.yaml", "rules": "default"}, content=b"floors: []")
    assert sorted(os.listdir(private.parent)) == ["flats", "private.yaml"] and "hidden" in private.read_text()
    assert (studio.folder / "dropped.yaml").exists()


def test_an_upload_over_the_limit_is_refused_before_it_is_read(studio):
    address = studio.address
    with socket.create_connection((address.host, address.port)) as connection:
        head = f"POST {address.path}api/upload?name=big.ifc&rules=default HTTP/1.1\r\nHost: {address.netloc.decode()}"
        connection.sendall(f"{head}\r\nContent-Length: {MOST_UPLOAD + 1}\r\n\r\n".encode())
        assert b" 413 " in connection.recv(100)


def test_saving_keeps_the_mark_the_line_ends_and_the_permissions(studio):
    path = own_case(studio, "windows.yaml")
    path.write_bytes(b"\xef\xbb\xbf" + path.read_bytes().replace(b"\n", b"\r\n"))
    path.chmod(0o600)
    before, title = path.read_bytes(), post(studio, "case", name=path.name).json()["data"]["name"]
    assert rename(studio, path.name, "Attic")["unsaved"] and path.read_bytes() == before
    assert not post(studio, "case", name=path.name, action="save").json()["unsaved"]
    assert path.read_bytes() == before.replace(f"name: {title}".encode(), b"name: Attic")
    assert path.stat().st_mode & 0o777 == 0o600


def test_a_change_on_disk_is_noticed_and_neither_version_is_lost(studio):
    path = own_case(studio, "shared.yaml")
    post(studio, "case", name=path.name)
    written(path, path.read_text() + "# first\n")
    assert "# first" in post(studio, "case", name=path.name).json()["text"]
    rename(studio, path.name, "Mine")
    written(path, theirs := path.read_text() + "# second\n")
    assert post(studio, "case", name=path.name, action="save").status_code == 409 and path.read_text() == theirs
    assert post(studio, "case", name=path.name).json()["stale"]
    post(studio, "case", name=path.name, action="overwrite")
    assert "Mine" in path.read_text()
    assert post(studio, "case", name=path.name, action="undo").json()["text"] == theirs


def test_an_edit_from_a_window_that_is_behind_is_refused(studio):
    name = own_case(studio, "twice.yaml").name
    seen = post(studio, "case", name=name).json()["revision"]
    rename(studio, name, "Newer")
    assert (
        post(studio, "case", name=name, action="edit", revision=seen, edits=[{"path": ["rooms", 0]}]).status_code == 409
    )


def test_a_crash_of_a_run_loses_no_edit_and_the_next_run_is_the_command_lines(studio, tmp_path):
    path = own_case(studio, "crash.yaml")
    rename(studio, path.name, "Unsaved")
    post(studio, "generate", case=path.name, rules="default", effort="thorough", plans=20)
    job_when(studio, lambda job: "Drawing the grid" in job["lines"])
    for child in psutil.Process(studio.process.pid).children():
        child.kill()
    assert "stopped unexpectedly" in job_when(studio, lambda job: job["state"] != "running")["error"]
    post(studio, "generate", case=path.name, rules="default", effort="quick", plans=2)
    job = job_when(studio, lambda job: job["state"] != "running")
    result = studio.client.get(f"runs/{job['posted']['run']}/result.json").json()
    run("generate", path, "-o", tmp_path, "--effort", "quick", "--plans", 2)
    assert result["case"] == "Unsaved" and "<svg" in job["posted"]["early"]
    assert result["plans"] == json.loads((tmp_path / "result.json").read_bytes())["plans"]


def finished_run(studio, **asked):
    post(studio, "generate", effort="quick", plans=1, **asked)
    return job_when(studio, lambda job: job["state"] != "running")["posted"]["run"]


def test_a_revision_is_the_command_lines_even_under_rules_that_price_no_change(studio, tmp_path):
    case = written(studio.folder / "revised.yaml", one_bedroom())
    first = finished_run(studio, case=case.name, rules="default")
    second = finished_run(studio, case=case.name, rules="paper", parent=[first, 1])
    earlier, revised = (studio.folder / "runs" / name / "result.json" for name in (first, second))
    run("revise", case, earlier, "-o", tmp_path, "--rules", "paper", "--effort", "quick", "--plans", 1)
    plans = json.loads(revised.read_bytes())["plans"]
    assert plans and plans == json.loads((tmp_path / "result.json").read_bytes())["plans"]


@pytest.mark.parametrize(("rooms", "shown"), [(ROOMS, True), ([room("living", 50, 50, 55, 55)], False)])
def test_the_existing_plan_is_compared_while_it_fits_the_envelope(studio, rooms, shown):
    case = written(studio.folder / "imported.yaml", one_bedroom())
    plans_file(studio.folder / "imported.existing.json", rooms)
    report = studio.client.get(f"runs/{finished_run(studio, case=case.name, rules='default')}/report.html")
    assert report.status_code == 200 and ("Existing plan" in report.text) == shown


def test_a_port_that_is_taken_is_named(studio, tmp_path):
    code, _, errors = run("studio", tmp_path, "--port", studio.address.port, "--no-browser")
    assert code == 2 and f"port {studio.address.port}: cannot listen here" in errors


def test_the_edits_of_a_file_that_is_gone_stay_within_reach(studio):
    path = own_case(studio, "studio.yaml")
    rename(studio, path.name, "Stranded")
    path.unlink()
    assert path.name in studio.client.get("folder").json()["cases"]
    assert studio.client.post("new-case", params={"name": "studio"}).json() == "studio-2.yaml"
    assert post(studio, "case", name=path.name, action="save").status_code == 409
    post(studio, "case", name=path.name, action="overwrite")
    assert "Stranded" in path.read_text()
