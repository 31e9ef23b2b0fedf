"""The drawing board, in Chromium."""

import json
import re

import pytest
import shapely
from PIL import Image
from playwright.sync_api import expect

from support.command_line import run
from support.models import write_ifc
from support.samples import one_bedroom


def latest(studio, number=1):
    """A plan of the run that is shown."""
    studio.settle()
    folder = studio.folder / "runs" / studio.page.get_by_label("Run").first.input_value()
    return json.loads((folder / "result.json").read_text(encoding="utf-8"))["plans"][number - 1]


def shapes(plan):
    return {room["name"]: shapely.Polygon(room["polygon"][0]) for room in plan["rooms"]}


def run_from_plan(studio, name):
    studio.click(name)
    studio.button("Cancel").wait_for(state="hidden")
    return latest(studio)


def on_screen(page, name, where="middle"):
    """Of a handle on the board."""
    return page.locator(f'.grip[data-name="{name}"]').first.evaluate(
        """(path, where) => {
            const box = path.getBBox(), middle = new DOMPoint(box.x + box.width / 2, box.y + box.height / 2);
            const point = where === "middle" ? middle : path.getPointAtLength(where * path.getTotalLength());
            const { x, y } = point.matrixTransform(path.getScreenCTM());
            return [x, y, path.getScreenCTM().a];
        }""",
        where,
    )


def take(studio, pattern):
    names = studio.field("In hand").locator("option").all_text_contents()
    studio.field("In hand").select_option(label=next(name for name in names if re.search(pattern, name)))


def downloaded(page, link):
    with page.expect_download() as download:
        page.get_by_role("link", name=link, exact=True).click()
    return download.value.path()


def test_move_a_wall_swap_two_rooms_keep_the_bathroom_and_redo_the_rest(studio, page, barriers):
    studio.click("Example: Two bedrooms")
    studio.generate(plans=3)
    page.get_by_role("button", name=re.compile("^Plan 2")).click()
    studio.settle()
    take(studio, "^Wall between (?=.*Main bedroom)(?=.*Bedroom 2)")
    first = latest(studio, 2)
    studio.field("Move by, m").fill("30 cm")
    page.get_by_role("button", name=re.compile("^Into (?!.*Main bedroom)")).click()
    moved, was = shapes(latest(studio)), shapes(first)
    strip = moved["Main bedroom"].difference(was["Main bedroom"])
    assert 2 * shapely.maximum_inscribed_circle(strip, 1e-4).length == pytest.approx(0.3, abs=0.002)

    take(studio, "^Main bedroom$")
    studio.field("Swap with").select_option(label="Bedroom 2")
    swapped = shapes(latest(studio))
    assert swapped["Main bedroom"].contains(moved["Bedroom 2"].centroid)
    studio.click("Undo")
    assert shapes(latest(studio)) == moved
    studio.click("Redo")
    assert shapes(latest(studio)) == swapped

    take(studio, "^Bathroom$")
    studio.click("Lock")
    assert barriers() == []
    studio.ask_for(1)
    redone = run_from_plan(studio, "Redo the rest")
    assert shapes(redone)["Bathroom"].symmetric_difference(swapped["Bathroom"]).area < 1e-3
    assert shapes(redone)["Main bedroom"].contains(swapped["Main bedroom"].centroid)
    assert "Main bedroom" in downloaded(page, "DXF").read_text(encoding="utf-8")


def test_a_dragged_wall_shows_its_areas_and_what_she_places_stays(studio, page, tmp_path):
    studio.open("handled.yaml", one_bedroom())
    before = shapes(studio.generate())
    studio.settle()
    walls = page.locator(".grip.walls").evaluate_all("paths => paths.map(path => path.dataset.name)")
    x, y, scale = on_screen(page, next(name for name in walls if "Bedroom" in name and "Living" in name), 0.1)
    page.mouse.move(x, y)
    page.mouse.down()
    page.mouse.move(x + 0.2 * scale, y + 0.2 * scale, steps=4)
    expect(page.locator(".tried text").first).to_contain_text("→")
    page.mouse.up()
    assert abs(shapes(latest(studio))["Bedroom"].area - before["Bedroom"].area) > 0.2

    take(studio, "^Door from .*Bathroom|^Door from Bathroom")
    studio.field("Kind of door").select_option("sliding")
    studio.settle()
    take(studio, "^Coffee table|^Table")
    page.get_by_role("application").focus()
    studio.keys("0.05 ArrowLeft")
    edited = latest(studio)
    assert [door["kind"] for door in edited["doors"] if door.get("placed")] == ["sliding"]
    assert any(piece.get("placed") for piece in edited["furniture"])
    run("score", studio.folder / "handled.yaml", downloaded(page, "JSON"), "-o", tmp_path)
    (scored,) = json.loads((tmp_path / "result.json").read_text(encoding="utf-8"))["plans"]
    assert (scored["doors"], scored["furniture"]) == (edited["doors"], edited["furniture"])


def test_a_rule_from_menus_is_met_and_a_failed_check_is_mended(studio, page):
    studio.open("ruled.yaml", one_bedroom())
    area = shapes(studio.generate())["Bathroom"].area
    studio.tab("Rules", "New rule")
    page.locator(".new-rule").get_by_label("Room").first.select_option("bathroom")
    page.get_by_label("Demand").select_option(label="have at least …")
    studio.enter("Area, m²", f"{area + 0.2:.1f}")
    studio.click("Add this rule")
    studio.tab("Plans")
    revised = run_from_plan(studio, "Revise")
    assert next(room["net_area"] for room in revised["rooms"] if room["type"] == "bathroom") >= area + 0.15
    take(studio, "^Wall between .*Bathroom")
    studio.field("Move by, m").fill("0.4")
    page.get_by_role("button", name=re.compile("^Into .*Bathroom")).click()
    studio.settle()
    page.locator(".failed").get_by_role("button", name=re.compile("net area")).click()
    expect(page.locator(".grip.lit")).to_have_attribute("data-name", "Bathroom")
    studio.click("Mend it")
    assert not [c for c in latest(studio)["checks"] if c["status"] == "fail" and c["rule"].startswith("bathroom-have")]
    studio.tab("Compare")
    expect(page.get_by_text(re.compile("Every bathroom should have at least"))).to_be_visible()


def test_a_model_is_refurbished_with_one_more_room(studio, page, tmp_path):
    write_ifc(tmp_path / "block.ifc")
    page.get_by_label("Keep its partitions").check()
    page.locator("[type=file]").set_input_files(tmp_path / "block.ifc")
    page.get_by_role("button", name=re.compile(r"block.*, 3 rooms")).first.click()
    studio.settle()
    studio.tab("Plans")
    studio.click("Take up the existing plan")
    assert {work["status"] for work in latest(studio)["works"]} == {"kept"}
    studio.tab("Brief")
    studio.enter("Least area of room 3", "4")
    studio.click("Add a room")
    studio.field("Type of room 4").select_option("laundry")
    studio.enter("Least area of room 4", "2.5")
    studio.enter("Greatest area of room 4", "4")
    studio.tab("Plans")
    studio.ask_for(1)
    plan = run_from_plan(studio, "Revise")
    metres = {s: sum(work["length"] for work in plan["works"] if work["status"] == s) for s in ("kept", "new")}
    assert "Laundry" in shapes(plan) and metres["kept"] > 9 and 0 < metres["new"] < 6
    assert "NEW" in downloaded(page, "DXF").read_text(encoding="utf-8")


def test_an_envelope_is_traced_over_a_scaled_picture(studio, page, tmp_path):
    Image.new("L", (800, 600), 200).save(tmp_path / "scan.pdf")
    studio.click("A blank sheet")
    studio.field("Scan or PDF").set_input_files(tmp_path / "scan.pdf")
    picture = page.locator("image.underlay").bounding_box()
    for share in (0.25, 0.75):
        page.mouse.click(picture["x"] + share * picture["width"], picture["y"] + picture["height"] / 2)
    studio.enter("The line's true length, m", "5")
    picture = page.locator("image.underlay").bounding_box()
    for x, y in ((0.1, 0.1), (0.9, 0.1), (0.9, 0.9), (0.1, 0.9), (0.1, 0.1)):
        page.mouse.click(picture["x"] + x * picture["width"], picture["y"] + y * picture["height"])
    studio.click("Side")
    for x in (0.3, 0.6):
        page.mouse.click(picture["x"] + x * picture["width"], picture["y"] + 0.1 * picture["height"])
    studio.settle()
    (floor,) = studio.saved(page.get_by_label("Case").first.input_value())["floors"]
    assert shapely.Polygon(floor["outline"]).area == pytest.approx(8 * 6, rel=0.03)
    assert [side["kind"] for side in floor["sides"]] == ["party"]


def test_a_guessed_type_is_settled_by_a_click(studio, page, tmp_path):
    write_ifc(tmp_path / "doubt.ifc", names=["Hall", "Living room", "X1", "Bathroom"])
    page.locator("[type=file]").set_input_files(tmp_path / "doubt.ifc")
    page.get_by_role("button", name=re.compile(r"doubt.*, 3 rooms")).first.click()
    label = page.locator(".canvas").get_by_text("X1?").bounding_box()
    page.mouse.click(label["x"] + label["width"] / 2, label["y"] + label["height"] / 2)
    page.get_by_label("Type").select_option("office")
    studio.settle()
    rooms = studio.saved(page.get_by_label("Case").first.input_value())["rooms"]
    assert [(room["type"], room.get("guessed")) for room in rooms if room["name"] == "X1"] == [("office", None)]
