"""The studio as an architect uses it, in Chromium."""

import re

import psutil
import shapely
from playwright.sync_api import expect

import cloison
from support.models import write_dxf
from support.samples import EXAMPLES, one_bedroom, written


def room(plan, kind):
    return next(shapely.Polygon(found["polygon"][0]) for found in plan["rooms"] if found["type"] == kind)


def test_from_an_example_to_an_export(studio, page, barriers):
    assert barriers() == []
    studio.click("Example: Two bedrooms")
    studio.tab("Brief")
    studio.enter("Least area of room 1", "40")
    expect(page.get_by_text("more than there is")).to_be_visible()
    studio.click("Undo")
    studio.enter("Name of room 4", "Nursery")
    expect(page.get_by_text("The brief fits the floor.")).to_be_visible()
    before = studio.generate(plans=3)
    assert "Nursery" in [found["name"] for found in before["rooms"]]

    studio.tab("Rules")
    studio.button("Toilet, window: avoid").click(modifiers=["Shift"])
    after = studio.generate(plans=3)
    expect(page.get_by_alt_text("After: the best plan")).to_be_visible()
    expect(page.locator(".changes")).to_contain_text("A toilet must now touch a window.")
    floor = cloison.load_case(EXAMPLES / "two-bedrooms.yaml").floors[0]
    glass = shapely.MultiLineString([window.span for window in floor.windows])
    assert [room(plan, "toilet").buffer(0.01).intersection(glass).length > 0.3 for plan in (before, after)] == [
        False,
        True,
    ]

    assert studio.saved("my-rules.yaml")["adjacency"] == {"toilet": {"window": "required"}}
    example = (EXAMPLES / "two-bedrooms.yaml").read_text(encoding="utf-8")
    edited = example.replace("area: [10, 13]}", "area: [10, 13], name: Nursery}")
    assert (studio.folder / "two-bedrooms.yaml").read_text(encoding="utf-8") == edited

    studio.tab("Plans")
    studio.click("Keep plan 1 as a favourite")
    for link, opening in (("DXF", "SECTION"), ("IFC", "ISO-10303-21"), ("Report", "Nursery")):
        with page.expect_download() as download:
            page.get_by_role("link", name=link, exact=True).click()
        assert opening in download.value.path().read_text(encoding="utf-8")
    page.reload()
    expect(studio.button("Keep plan 1 as a favourite")).to_have_attribute("aria-pressed", "true")
    studio.tab("Compare")
    expect(page.locator(".compared img")).to_have_count(2)
    rule_tabs = ("Rules", "Neighbours", "Constraints", "New rule", "Weights", "Parameters", "Grid", "Text")
    for name in ("Compare", "Plans", "Envelope", "Brief", "Case text", *rule_tabs):
        studio.tab(name)
        assert barriers() == [], name


def test_a_clicked_room_is_pinned_and_markup_stays_text(studio, page):
    case, markup = one_bedroom(), '<img src=x onerror="console.error(1)">'
    case["rooms"][1]["name"] = markup
    studio.open("pinned.yaml", case)
    first = studio.generate()
    expect(studio.button(markup)).to_be_visible()
    assert page.locator("img[src=x]").count() == 0
    studio.settle()
    studio.field("In hand").select_option(label="Bathroom")
    studio.field("Put another room here").select_option("2")
    at = studio.saved("pinned.yaml")["rooms"][2]["at"]
    assert room(first, "bathroom").contains(shapely.Point(at))
    studio.enter("Seed", "5")
    assert room(studio.generate(), "bathroom").contains(shapely.Point(at))


def test_a_rule_error_is_marked_as_one_types_and_survives_a_reload(studio, page):
    studio.open("typed.yaml", one_bedroom())
    studio.tab("Rules", "Text")
    studio.click("Start one now")
    page.locator("textarea").press("Control+End")
    page.keyboard.type("constraints:\n  - id: wide\nfor: room in bedroom\nrequire: room.widht >= 3 m")
    page.reload()
    expect(page.locator(".lines mark")).to_have_text(re.compile("widht"))
    expect(page.locator(".problems")).to_contain_text(re.compile(r"line 6.*Did you mean width"))
    studio.click("Generate")
    expect(page.get_by_role("alert")).to_contain_text("Nothing can be generated yet")
    page.locator("textarea").fill(page.locator("textarea").input_value().replace("widht", "width"))
    expect(page.locator(".problems")).to_have_count(0)


def test_sliders_fields_and_switches_write_the_rules_and_the_grid_follows(studio, page):
    studio.open("tuned.yaml", one_bedroom())
    studio.tab("Rules", "Parameters")
    shown = page.get_by_label("Show")
    fine = shown.locator("option").first.text_content()
    studio.enter("Pitch", "90")
    expect(shown.locator("option").first).not_to_have_text(fine)
    studio.enter("Partition", "abc")
    expect(page.get_by_role("alert")).to_contain_text("not taken")
    studio.tab("Grid")
    studio.field("wet-strip").click()
    expect(shown).not_to_contain_text("wet-strip")
    studio.tab("Weights")
    studio.field("Weight of plain-outline for hall").press("Home")
    studio.settle()
    rules = studio.saved(page.get_by_label("Rule set").first.input_value())
    assert (rules["parameters"], rules["grid"]) == ({"pitch": "90 cm"}, [{"id": "wet-strip", "enabled": False}])
    assert rules["objectives"] == [{"id": "plain-outline", "weight": {"default": 2, "hall": 0, "kitchen": 6}}]


def test_a_first_plan_comes_early_and_a_cancel_stops_the_work(studio, page):
    studio.open("long.yaml", one_bedroom())
    page.get_by_label("Effort").select_option("thorough")
    studio.ask_for(6)
    studio.click("Generate")
    page.get_by_role("img", name="A first plan", exact=True).wait_for()
    working = psutil.Process(studio.process.pid).children()
    studio.click("Cancel")
    expect(page.get_by_text("Cancelled.")).to_be_visible()
    assert len(working) == 1 and psutil.wait_procs(working, timeout=30)[1] == []
    assert not list(studio.folder.glob("runs/*long*"))


def test_an_envelope_is_drawn_by_keyboard_and_mended_by_pointer(studio, page):
    studio.button("A blank sheet").press("Enter")
    studio.button("Outline").press("Enter")
    studio.keys("Enter 700cm ArrowRight 5 ArrowUp 7 ArrowLeft Enter")
    studio.button("Front door").press("Enter")
    studio.keys("Shift+ArrowRight Enter 0.9 ArrowRight")
    studio.button("Duct").press("Enter")
    studio.keys("Shift+ArrowRight Enter 0.4x0.6 ArrowDown")
    studio.click("Fit", "Window")
    wall = page.locator(".canvas .floor").bounding_box()
    for share in (0.2015, 0.5015):
        page.mouse.click(wall["x"] + share * wall["width"], wall["y"] + wall["height"] - 4)
    studio.settle()
    page.get_by_label("Shape").select_option("outline-0")
    studio.enter("Length of side 2", "6")
    (floor,) = studio.saved("new-case.yaml")["floors"]
    assert floor == {
        "level": 0,
        "outline": [[5, 4], [12, 4], [12, 10], [5, 10]],
        "entrance": [[6, 10], [6.9, 10]],
        "ducts": [[[7.9, 10], [8.3, 10], [8.3, 9.4], [7.9, 9.4]]],
        "windows": [{"span": [[6.4, 4], [8.5, 4]]}],
    }


def test_a_change_on_disk_is_not_saved_over(studio, page):
    studio.open("contested.yaml", one_bedroom())
    studio.enter("Name", "Mine")
    written(studio.folder / "contested.yaml", one_bedroom(name="Theirs"))
    assert studio.saved("contested.yaml")["name"] == "Theirs"
    studio.click("Take the file")
    expect(studio.field("Name")).to_have_value("Theirs")
    studio.click("Undo")
    expect(studio.field("Name")).to_have_value("Mine")


def test_a_dropped_drawing_gives_cases_and_a_bad_one_a_reason(studio, page, tmp_path):
    page.locator("[type=file]").set_input_files(written(tmp_path / "notes.ifc", "Call the client."))
    expect(page.get_by_role("alert")).to_contain_text("this is no IFC")
    write_dxf(tmp_path / "floor.dxf")
    page.locator("[type=file]").set_input_files(tmp_path / "floor.dxf")
    expect(found := page.get_by_role("button", name=re.compile(r"floor.*, 3 rooms"))).to_have_count(2)
    found.first.click()
    expect(page.locator(".canvas .windows")).to_have_count(2)


def test_a_dragged_corner_takes_its_window_along_and_a_stray_one_is_marked(studio, page):
    studio.open("dragged.yaml", one_bedroom())
    page.get_by_label("Shape").select_option("outline-0")
    floor = page.locator(".canvas .floor").bounding_box()
    page.mouse.move(floor["x"], floor["y"])
    page.mouse.down()
    page.mouse.move(floor["x"] + floor["width"] / 8, floor["y"], steps=3)
    page.mouse.up()
    studio.settle()
    (drawn,) = studio.saved("dragged.yaml")["floors"]
    wall = shapely.LineString([(0, 0), (1, 6)])
    assert drawn["outline"][3] == [1, 6] and max(wall.distance(shapely.points(drawn["windows"][2]["span"]))) < 1e-3
    page.get_by_label("Shape").select_option("windows-0")
    studio.enter("From the corner, m", "7.5")
    expect(page.locator(".canvas .faulty path")).to_have_count(1)


def test_a_double_click_removes_one_room(studio):
    studio.open("doubled.yaml", one_bedroom())
    studio.tab("Brief")
    studio.button("Remove room 1").dblclick()
    studio.settle()
    assert [entry["type"] for entry in studio.saved("doubled.yaml")["rooms"]] == ["bedroom", "bathroom"]
