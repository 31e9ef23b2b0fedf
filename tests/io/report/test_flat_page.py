import re
from html.parser import HTMLParser

import pytest

from cloison.io.drawing.unit_labels import Speller
from cloison.io.report.comparison import distinction
from cloison.results.public import Plan, Room
from support.samples import EXAMPLES, ROOT, one_bedroom, quick


class Page(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.tags, self.text = [], ""
        self.feed(text)

    def handle_starttag(self, tag, attributes):
        self.tags.append((tag, dict(attributes)))

    def handle_data(self, data):
        self.text += data


def test_the_report_is_one_file_that_shows_the_plan_and_keeps_names_as_text(tmp_path):
    case = one_bedroom(name="<em>Flat</em> & co")
    case["rooms"][1]["name"] = '"><img src=x>'
    result = quick(case)
    result.save(tmp_path)
    source = (tmp_path / "report.html").read_text(encoding="utf-8")
    page, (plan,) = Page(source), result.plans
    assert not {"em", "img"} & {tag for tag, _ in page.tags}
    assert not re.search(r"https?://|src=\"", source)
    assert {a["data-room"] for _, a in page.tags if "data-room" in a} == {room.id for room in plan.rooms}
    for shown in ("<em>Flat</em> & co", '"><img src=x>', "11.0–15.0", str(plan.score), "Daylight", "least-width"):
        assert shown in page.text


def test_a_case_in_feet_reads_in_feet(tmp_path):
    floor = {"outline": [[0, 0], [26, 0], [26, 20], [0, 20]], "entrance": [[12, 20], [15, 20]], "ducts": []}
    floor["windows"] = [{"span": [[3, 0], [10, 0]]}, {"span": [[18, 0], [23, 0]]}]
    quick(
        one_bedroom(floor, units="ft", rooms=[{"type": "living", "area": [300, 350]}, {"type": "bedroom", "area": 150}])
    ).save(tmp_path)
    text = Page((tmp_path / "report.html").read_text(encoding="utf-8")).text
    assert (
        all(shown in text for shown in ("520 ft² of floor", "26 ft 0 in", "300–350", "9 ft")) and "ft²; needs ≥" in text
    )


@pytest.mark.slow
def test_several_plans_are_compared_and_explained(tmp_path):
    result = quick(EXAMPLES / "two-bedrooms.yaml", plans=2)
    result.save(tmp_path)
    page = Page((tmp_path / "report.html").read_text(encoding="utf-8"))
    styles = [attributes.get("class") for _, attributes in page.tags]
    assert [styles.count(style) for style in ("series-0", "series-1", "route", "unlit")] == [2, 2, 2, 2]
    assert "macro-cells" in page.text and "catalog/essentials.yaml:" in page.text and str(ROOT) not in page.text


def test_a_plan_is_told_apart_by_what_it_leads_in():
    def plan(areas, daylight):
        rooms = [
            Room("", "", name, brief, 0, area, area, 0, 0, ())
            for name, brief, area in zip(("Snug", "Hall"), ((0,), ()), areas, strict=True)
        ]
        return Plan(0, {"daylight": daylight}, tuple(rooms), (), (), (), ())

    plans = [plan((20, 4), 90), plan((17, 4.2), 99), plan((17, 4.1), 91)]
    said = [distinction(one, plans, Speller(False)) for one in plans]
    assert (
        said[:2] == ["It has the largest Snug (20.0 m²).", "It has the best mark for daylight."] and "close" in said[2]
    )


def test_plans_with_the_same_figures_are_told_apart_by_a_neighbourhood():
    def plan(*order):
        rooms = [
            Room(name, name, name, ("ABC".index(name),), 0, 9, 9, 3, 3, (((x, 0), (x + 3, 0), (x + 3, 3), (x, 3)),))
            for name, x in zip(order, (0, 3, 6), strict=True)
        ]
        return Plan(0, {}, tuple(rooms), (), (), (), ())

    plans = [plan(*"ABC"), plan(*"BAC")]
    assert [distinction(one, plans, Speller(False)) for one in plans] == ["It has B next to C.", "It has A next to C."]
