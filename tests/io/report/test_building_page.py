"""The report of a divided building."""

import re
from dataclasses import replace
from xml.etree import ElementTree

import pytest
import shapely

from cloison.base.geometry import Frame
from cloison.base.phrases import Language, amount, phrase
from cloison.io.exporters.formats import building_files
from cloison.io.report.building_page import render_building_report
from cloison.io.report.storey_names import flats_named, levels_named
from cloison.io.report.theme import Theme
from cloison.io.report.theme_file import load_theme
from cloison.model.site import Level
from cloison.model.verdict import Check, Reason
from cloison.results.division import DividedStorey, like_storeys
from support.page_checks import CLIPPED, ENGLISH, MARKUP, prose
from support.samples import EXAMPLES

SVG = "{http://www.w3.org/2000/svg}"
TOO_SMALL = phrase("The mix needs at least {0}, and the plates have {1}.", amount(929.0304, "m²"), amount(50, "m²"))


@pytest.fixture(scope="module")
def report(divided):
    return render_building_report(divided, Theme())


def text_of(html):
    return " ".join(prose(html).split())


def sheets_of(html, kind):
    return re.findall(rf'class="{kind}" id="(sheet-\d+)"', html)


def distinct_flats(divided):
    return [*{flat.plan: flat for option in divided.options for flat in option.flats}.values()]


def with_site(divided, **changes):
    return replace(divided, site=replace(divided.site, **changes))


def tower(divided, numbers):
    """Its first storey, on each of these levels."""
    first = divided.options[0].storeys[0]
    storeys = tuple(
        DividedStorey(
            Level(level, None, first.level.plate),
            tuple(replace(flat, id=f"{level}-{n:02}", level=level) for n, flat in enumerate(first.flats, 1)),
            first.checks,
        )
        for level in numbers
    )
    option = replace(divided.options[0], storeys=storeys)
    return replace(with_site(divided, levels=tuple(storey.level for storey in storeys)), options=(option,))


def test_each_distinct_storey_and_flat_has_one_sheet_and_every_link_leads_somewhere(divided, report):
    storeys = sum(len({storey.plans for storey in option.storeys}) for option in divided.options)
    assert len(sheets_of(report, "storey")) == storeys
    assert len(sheets_of(report, "plan")) == len(distinct_flats(divided))
    ids = re.findall(r' id="([^"]+)"', report)
    assert len(ids) == len({*ids}) and {*re.findall(r'href="#([^"]+)"', report)} <= {*ids}
    assert not re.search(r'(src|href)="(?!#|data:)', report) and "Checks that pass" not in report


def test_the_figures_are_those_of_the_options(divided, report):
    text, options = text_of(report), divided.options
    assert "Saleable area " + " ".join(f"{round(o.saleable_area, 3):.1f} m²" for o in options) in text
    assert "Saleable against gross " + " ".join(f"{o.saleable_area / o.gross_area:.0%}" for o in options) in text
    assert all(f"Total {len(o.flats)} {round(o.saleable_area, 3):.1f}" in text for o in options)
    assert all(f"{count} × {kind}" in text for o in options for kind, count in o.counts.items())


def test_a_flat_on_a_storey_leads_to_the_sheet_that_names_it(divided, report):
    links = re.findall(r'<a href="#(sheet-\d+)"><g class="reach">.*?bold">(\d+) · ', report, re.DOTALL)
    for flat, (sheet, number) in zip(divided.options[0].storeys[0].flats, links, strict=False):
        own = text_of(report.split(f'id="{sheet}"')[1].split("</section>")[0])
        assert flat.id.endswith(number) and f"Option 1 · {flat.id}" in own
        assert f"Saleable area {round(flat.area, 3):.1f} m²" in own
        failed = sum(check.status == "fail" for check in flat.plan.public.checks)
        assert re.findall(r"Checks that fail \((\d+)\)", own) == [str(failed)] * bool(failed)
    assert len(links) >= len(divided.options[0].storeys[0].flats)


def test_more_like_storeys_do_not_make_the_page_longer(divided):
    low, high = (render_building_report(tower(divided, range(1, top + 1)), Theme()) for top in (3, 40))
    assert len(high) < 1.01 * len(low) and "Levels 1 to 40" in high and "1-01 to 40-01" in high


def test_only_levels_that_follow_each_other_are_named_as_a_run(divided):
    (storeys,) = like_storeys(tower(divided, [-1, 1, 2, 4, 5, 6]).options[0].storeys)
    assert levels_named(storeys) == "Levels -1, 1, 2 and 4 to 6" and levels_named(storeys[:1]) == "Level -1"
    assert flats_named(storey.flats[0] for storey in storeys) == "-1-01, 1-01, 2-01, 4-01 to 6-01"


def test_a_miss_of_the_mix_and_a_fault_of_a_storey_are_marked(divided):
    low = tower(divided, [1])
    option = low.options[0]
    check = Check("two-aspects", "fail", "should", ("01",), fault="flat 01 looks only one way")
    option = replace(option, storeys=(replace(option.storeys[0], checks=(check,)),))
    first, *others = (replace(kind, share=None, count=option.counts[kind.name]) for kind in low.site.mix)
    missed = with_site(replace(low, options=(option,)), mix=(replace(first, count=first.count + 1), *others))
    html = render_building_report(replace(missed, reasons=(Reason("effort", (), (), TOO_SMALL),)), Theme())
    assert re.findall(r'class="number fail">✕ (\d+)', html) == [str(first.count)]
    assert "The mix is not met" in html and "Flat 01 looks only one way" in html


def test_with_no_option_it_shows_the_plates_the_mix_and_why_in_feet(divided):
    reason = Reason("impossible", ("flat-area",), (), TOO_SMALL)
    html = render_building_report(replace(with_site(divided, units="ft"), options=(), reasons=(reason,)), Theme())
    text = text_of(html)
    assert len(sheets_of(html, "storey")) == len({level.plate for level in divided.site.levels})
    assert "needs at least 10000 ft²" in text and "flat-area" in html and not re.search(r"\d m\b", text)
    assert "The mix asked" in text and all(kind.name in text for kind in divided.site.mix)


def test_it_reads_in_french(divided):
    low = replace(with_site(tower(divided, range(3)), name="Essai"), notes=(), reasons=())
    option = replace(low.options[0], storeys=tuple(replace(storey, checks=()) for storey in low.options[0].storeys))
    text = prose(render_building_report(replace(low, options=(option,)), load_theme(language="fr")))
    assert "Niveaux 0 à 2" in text and ENGLISH.findall(text) == [] and not re.search(r"\d\.\d+ m", text)


@pytest.mark.parametrize("angle", [0, 1.2])
def test_a_storey_stands_alone_true_to_scale_with_its_rooms_in_place(divided, angle):
    turned, option = with_site(divided, frame=Frame(angle, (3, 4))), divided.options[0]
    turned = replace(turned, options=(option,))
    storey = option.storeys[0]
    svg = ElementTree.fromstring(building_files(turned, "svg", Language())[f"option-1-level-{storey.level.number}.svg"])
    assert float(svg.get("width")[:-2]) == pytest.approx(10 * float(svg.get("viewBox").split()[2]))

    def shapes(style):
        paths = (path.get("d") for path in svg.iter(f"{SVG}path") if path.get("class") == style)
        return [shapely.Polygon(re.findall(r"(-?[\d.]+),(-?[\d.]+)", path.split("Z")[0])) for path in paths]

    rooms, (floor,) = shapes("room"), shapes("floor")
    assert len(rooms) == sum(len(flat.plan.public.rooms) for flat in storey.flats)
    assert floor.contains(covered := shapely.union_all(rooms))
    assert covered.area == pytest.approx(sum(flat.area for flat in storey.flats), rel=0.02)


def test_names_stay_text_and_it_suits_a_phone_a_keyboard_and_paper(divided, page, barriers, tmp_path):
    low, names = tower(divided, [1, 2]), {kind.name: MARKUP + kind.name for kind in divided.site.mix}
    renamed = {kind.name: replace(kind, name=names[kind.name]) for kind in low.site.mix}
    storeys = tuple(
        replace(storey, flats=tuple(replace(flat, kind=renamed[flat.kind.name]) for flat in storey.flats))
        for storey in low.options[0].storeys
    )
    low = with_site(low, name=MARKUP, mix=tuple(replace(kind, name=names[kind.name]) for kind in low.site.mix))
    low = replace(low, options=(replace(low.options[0], storeys=storeys),))
    html = render_building_report(low, load_theme(EXAMPLES / "office", paper="A4"))
    (tmp_path / "report.html").write_text(html, encoding="utf-8")
    page.goto((tmp_path / "report.html").as_uri())
    assert page.locator("img").count() == 1 and MARKUP in page.inner_text("h1") and barriers() == []
    page.locator(".storey .flat-tag").first.click(force=True)
    assert page.url.endswith(sheets_of(html, "plan")[0])
    page.set_viewport_size({"width": 375, "height": 700})
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    page.set_viewport_size({"width": 1440, "height": 900})
    page.emulate_media(media="print")
    assert page.evaluate(CLIPPED) == []
