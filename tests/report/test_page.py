import re
from html.parser import HTMLParser

from samples import one_bedroom, quick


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
    case = one_bedroom(name="<b>Flat</b> & co")
    case["rooms"][1]["name"] = '"><img src=x>'
    result = quick(case)
    result.save(tmp_path)
    source = (tmp_path / "report.html").read_text(encoding="utf-8")
    page, (plan,) = Page(source), result.plans
    assert not {"b", "img"} & {tag for tag, _ in page.tags}
    assert not re.search(r"https?://|src=\"", source)
    assert {a["data-room"] for _, a in page.tags if "data-room" in a} == {room.id for room in plan.rooms}
    for shown in ("<b>Flat</b> & co", '"><img src=x>', "11.0–15.0", str(plan.score), "Daylight", "least-width"):
        assert shown in page.text
