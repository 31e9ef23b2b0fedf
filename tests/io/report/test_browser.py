"""The report as Chromium shows and prints it."""

import re
import shutil
import subprocess

import pytest

import cloison
from cloison.language.load.loader import load_rules
from support.drawn_reports import ROOMS, plans_file, room, scored
from support.page_checks import CLIPPED, MARKUP
from support.samples import EXAMPLES, one_bedroom, quick, rules_file, usual_result, written

pytestmark = pytest.mark.slow

NAMES = [
    MARKUP,
    "W" * 40,
    "The room in which the grandparents sleep when they come for the summer",
    "主卧室和衣帽间" * 2,
]
COLLISIONS = """() => [...document.querySelectorAll("svg")].flatMap(svg => {
  const frame = svg.getBoundingClientRect();
  const labels = [...svg.querySelectorAll("text")].map(text => [text.textContent, text.getBoundingClientRect()]);
  const meet = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
  const out = a => a.left < frame.left || a.right > frame.right || a.top < frame.top || a.bottom > frame.bottom;
  return labels.filter(([, a], i) => out(a) || labels.slice(i + 1).some(([, b]) => meet(a, b))).map(([text]) => text);
})"""


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    folder = tmp_path_factory.mktemp("plans")
    slivers = [room("storage", x / 2, 0, x / 2 + 0.5, 0.4 + x / 10, name=NAMES[x % 4]) for x in range(16)]
    overlapping = [{**one, "name": name} for one, name in zip([*ROOMS[:3], ROOMS[1]], NAMES, strict=True)]
    floor = {"outline": [[0, 0], [28, 0], [28, 21], [0, 21]], "ducts": [], "entrance": [[3, 21], [4, 21]]}
    halls = [room("bedroom", x, y, x + 7, y + 7) for x in range(0, 28, 7) for y in range(0, 21, 7)]
    crowded = one_bedroom(rooms=[{"type": "bedroom", "area": 9, "count": 5, "name": MARKUP}])
    return {
        "duplex": usual_result(EXAMPLES / "duplex.yaml"),
        "compared": quick(compare=plans_file(folder / "other.json", title=MARKUP)),
        "awkward": scored(folder, overlapping, [*ROOMS[2:], *slivers], case=one_bedroom(name=MARKUP + "W" * 60)),
        "large": scored(folder, halls, case=one_bedroom({**floor, "windows": [{"span": [[1, 0], [3, 0]]}]})),
        "none": cloison.generate(cloison.Case(**crowded)),
    }


def show(page, result, folder, unfolded=False, **options):
    result.save(folder, **options)
    page.goto((folder / "report.html").as_uri())
    if unfolded:
        page.evaluate("document.querySelectorAll('details').forEach(folded => folded.open = true)")


@pytest.mark.parametrize("name", ["duplex", "compared", "awkward", "none"])
def test_labels_keep_apart_names_stay_text_and_a_phone_does_not_scroll_sideways(name, results, page, tmp_path):
    show(page, results[name], tmp_path, unfolded=True, language="fr")
    assert page.locator("svg text").count() > 4 and page.evaluate(COLLISIONS) == []
    assert page.locator("img").count() == 0 and (name == "duplex" or MARKUP in page.inner_text("body"))
    page.set_viewport_size({"width": 375, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 375


@pytest.mark.parametrize("name", ["compared", "none"])
def test_axe_finds_nothing_serious(name, results, page, barriers, tmp_path):
    show(page, results[name], tmp_path, theme=EXAMPLES / "office")
    page.evaluate("document.querySelector('.making')?.toggleAttribute('open')")
    assert barriers() == []


@pytest.mark.skipif(not shutil.which("pdftotext"), reason="no pdftotext: install poppler-utils")
@pytest.mark.parametrize(("name", "paper"), [("duplex", "A4"), ("duplex", "A3"), ("awkward", "A4"), ("large", "A4")])
def test_each_plan_prints_on_one_page_at_the_scale_that_it_states(name, paper, results, page, tmp_path):
    show(page, results[name], tmp_path, paper=paper)
    page.pdf(path=tmp_path / "report.pdf", prefer_css_page_size=True)
    words = subprocess.check_output(["pdftotext", "-bbox", tmp_path / "report.pdf", "-"], encoding="utf-8")
    sheets = [text for text in words.split("<page ") if re.search(r">1:\d+<", text)]
    assert len(sheets) == len(results[name].plans) and (name != "duplex" or sheets[0] == words.split("<page ")[1])
    for sheet in sheets:
        sides = sorted(round(float(points) * 25.4 / 72) for points in re.findall(r'"([\d.]+)"', sheet)[:2])
        found = re.findall(r'xMin="([\d.]+)" yMin="([\d.]+)" xMax="([\d.]+)" yMax="[\d.]+">(0|3|m)<', sheet)
        # The scale bar's "0" and "3 m" are centred on its ends, on the lowest line that has a lone "0".
        line = max((y for _, y, _, word in found if word == "0"), key=float)
        spans = {word: (float(left), float(right)) for left, y, right, word in found if y == line}
        bar = (spans["3"][0] + spans["m"][1] - sum(spans["0"])) / 2 * 25.4 / 72
        assert sides == {"A4": [210, 297], "A3": [297, 420]}[paper]
        assert bar == pytest.approx(3000 / int(re.search(r">1:(\d+)<", sheet)[1]), rel=0.005)
    page.emulate_media(media="print")
    assert page.evaluate(CLIPPED) == []


def test_failures_come_first_and_the_keyboard_lights_up_their_rooms(page, tmp_path):
    rules = """constraints:
  - {id: a-wish, for: room in living, require: room.area >= 40 m2, strength: should}
  - {id: given-up, for: room in bathroom, require: room.area >= 40 m2, relax: 1}
  - {id: broken, for: room in bedroom, require: room.area >= 40 m2}
"""
    rooms = [{**one, "id": f"room {number}"} for number, one in enumerate(ROOMS)]
    show(page, scored(tmp_path, rooms, rules=load_rules(rules_file(tmp_path, rules))), tmp_path)
    assert page.locator(".failed .tag").all_text_contents()[:3] == ["must", "relaxed", "should"]
    page.keyboard.press("Tab")
    page.keyboard.press("Tab")
    page.keyboard.press("Space")
    assert page.locator(".route").is_visible() and not page.locator(".unlit").is_visible()
    page.keyboard.press("Tab")
    assert "13.6 m²; needs ≥ 40 m²" in page.inner_text(":focus") and page.get_attribute(".lit", "data-room") == "room 1"
    page.keyboard.press("Tab")
    assert page.locator(".lit").get_attribute("data-room") == "room 2"


def test_with_no_plan_it_draws_the_envelope_and_explains_the_clash(results, page, tmp_path):
    show(page, results["none"], tmp_path)
    assert page.get_by_role("img", name="The envelope").locator(".window").count() == 3
    assert all(
        said in page.inner_text("main") for said in ("No plan is possible", "must touch a window", "this flat has 3")
    )


def test_how_it_was_made_has_every_stage_family_round_and_generation(results, page, tmp_path):
    show(page, results["compared"], tmp_path, unfolded=True)
    sizes = [int(text.split()[0]) for text in page.locator(".clusters figcaption").all_inner_texts()]
    steps = re.findall(r"(\w[\w ]*): (\d+)", page.get_attribute(".chart", "aria-label"))
    assert page.locator(".stages figcaption").all_inner_texts()[3:] == ["The refined plan"]
    families = int(re.search(r"sound plans of the search: (\d+)\.", page.inner_text(".making"))[1])
    assert len(sizes) == min(families, 8) > 0
    assert [step for step, _ in steps] == ["start", "round 1", "round 2", "generation 1"]
    assert int(steps[0][1]) >= int(steps[-1][1]) and "seed 0" in page.inner_text(".making")


def test_a_logo_runs_no_script(results, page, tmp_path):
    logo = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>console.error("ran")</script></svg>'
    written(tmp_path / "logo.svg", logo)
    show(
        page, results["none"], tmp_path, theme=written(tmp_path / "theme.yaml", {"logo": "logo.svg", "office": MARKUP})
    )
    assert page.locator("img").evaluate("logo => logo.naturalWidth") == 9 and MARKUP in page.inner_text("header")
