import pytest

from cloison import InputError
from cloison.base.spreadsheet import read_rows
from cloison.io.report import sandbox
from cloison.io.report.renderer import render_page
from cloison.io.report.theme import Template
from cloison.language.compile import clauses
from cloison.language.lint.warnings import find_warnings
from cloison.language.load.loader import load_rules
from support.samples import rules_file, task_for, written


def test_a_rule_that_grows_too_large_is_refused_as_it_is_written_out(tmp_path, monkeypatch):
    monkeypatch.setattr(clauses, "MOST_OPEN_PARTS", 100)
    rule = "{id: vast, for: 'a in rooms, b in rooms', require: 'any(door(a, c) and door(b, c) for c in rooms)'}"
    with pytest.raises(InputError, match=r"rules.yaml:2:\d+: the rules are too large for this brief, and `vast`"):
        _ = task_for(rules=rules_file(tmp_path, f"constraints: [{rule}]")).clauses


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        ("when: a.level > b.level, require: 'distance(a, b) > 0 m'", "can never fail"),
        ("when: a.level == b.level + 1, require: 'not adjacent(a, b)'", "can never fail"),
        ("require: 'all(walk(a, c) > 3 m for c in living if c.level < a.level)'", "can never fail"),
        ("when: a.level != b.level, require: 'distance(a, b) <= 2 m'", "can never be met"),
        ("when: a.level >= b.level, require: 'distance(a, b) > 0 m'", ""),
        ("when: a.level > b.level, require: 'distance(a, duct) < 1 m'", ""),
    ],
)
def test_a_rule_that_measures_across_levels_gets_a_warning(tmp_path, rule, said):
    rules = load_rules(rules_file(tmp_path, f"constraints: [{{id: x, for: 'a in toilet, b in office', {rule}}}]"))
    found = [warning.cause for warning in find_warnings(rules)]
    assert len(found) == bool(said) and all(said in cause and "over or under" in cause for cause in found)


def test_a_long_table_is_refused_at_its_first_row_too_many_and_empty_rows_do_not_count(tmp_path):
    assert len(read_rows(written(tmp_path / "t.csv", "a;b\n" + ";\n" * 3000))) == 1
    with pytest.raises(InputError, match=r":2001:1: this file has over 2000 rows"):
        read_rows(written(tmp_path / "t.csv", "a;b\n" * 3000))


def rendered(text):
    return render_page({"report.html": Template("report.html", text)}, {"notes": ["a", "b"]})


@pytest.mark.parametrize(
    "text",
    [
        "{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}",
        "{% macro f(n) %}{% if n %}{{ f(n - 1) }}{{ f(n - 1) }}{% endif %}{% endmacro %}{{ f(60) }}",
        "{% include 'report.html' %}",
        "{{ 9 ** (9 ** 9) }}",
        "{{ 'x' * 10 ** 10 }}",
        "{{ 'x' | center(10 ** 10) }}",
        "{{ 'x'.ljust(10 ** 10) }}",
        "{{ '%9999999999d' % 1 }}",
        "{{ '{:9999999999}'.format(1) }}",
        "{{ range(99999) | join('x' * 99999) }}",
        "{{ lipsum(10 ** 9) }}",
        "{% set n = namespace(s='x') %}{% for a in range(60) %}{% set n.s = n.s ~ n.s %}{% endfor %}",
        "{% set n = namespace(s=9) %}{% for a in range(60) %}{% set n.s = n.s * n.s %}{% endfor %}",
    ],
    ids=range(13),
)
def test_a_template_that_never_ends_is_stopped(text, monkeypatch):
    monkeypatch.setattr(sandbox, "MOST_SECONDS", 0.1)
    with pytest.raises(InputError, match=r"report.html:2:1: this template is stopped"):
        rendered(f"<p>\n{text}")


def test_an_ordinary_template_is_left_alone():
    text = "{% macro m() %}<{{ caller() }}>{% endmacro %}{% call m() %}{{ notes | join(',') }}{% endcall %}"
    text += "{% set s | upper %}<b>{% endset %}{{ s ~ '&' }}{% filter upper %}x{% endfilter %}"
    text += "{% for a, b in [(2 ** 3, '%.1f' % 2500000)] %}{{ a }} {{ b }} {{ '{:,}'.format(10 ** 9) }}{% endfor %}"
    assert rendered(text) == "<a,b><B>&amp;X8 2500000.0 1,000,000,000"
