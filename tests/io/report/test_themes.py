import base64
import dataclasses
import json

import jsonschema
import pytest
import yaml

import cloison
from cloison.io.files.json_schemas import schema_files
from cloison.io.report import flat_page
from cloison.io.report.theme import BLOCKS, VARIABLES
from cloison.io.report.theme_file import load_theme
from support.command_line import run
from support.drawn_reports import plans_file, report_of, scored
from support.samples import EXAMPLES, ROOT, quick, written

OFFICE = EXAMPLES / "office"
EXTENDS = '{% extends "cloison/report.html" %}\n'


@pytest.fixture(scope="module")
def result(tmp_path_factory):
    return scored(tmp_path_factory.mktemp("scored"))


def with_template(folder, text, **others):
    (folder / "own").mkdir()
    for name, content in {"report": text, **others}.items():
        written(folder / "own" / f"{name}.html", content)
    return written(folder / "theme.yaml", "templates: own")


def test_the_example_sets_name_logo_colour_language_paper_wording_and_a_block(result, tmp_path):
    text = report_of(result, tmp_path, theme=OFFICE)
    logo = "data:image/svg+xml;base64," + base64.b64encode((OFFICE / "logo.svg").read_bytes()).decode()
    shown = ("Atelier Équerre", logo, "--accent: #8a4b2d", 'lang="fr"', "size: A3", "de faisabilité", "non destiné")
    assert [part for part in shown if part not in text] == []
    text = report_of(result, tmp_path, theme=OFFICE / "theme.yaml", language="en", paper="a4")
    assert "Feasibility study" in text and "size: A4" in text and "Séjour" not in text


def test_check_and_the_schema_know_a_theme():
    assert run("check", OFFICE, OFFICE / "theme.yaml")[1].count("a sound theme") == 2
    validator = jsonschema.Draft202012Validator(json.loads(schema_files()["theme.schema.json"]))
    data = yaml.safe_load((OFFICE / "theme.yaml").read_text(encoding="utf-8"))
    assert validator.is_valid(data) and not validator.is_valid({**data, "colours": {"accent": "red"}})


def test_a_theme_can_bring_a_language(result, tmp_path):
    phrases = {"de": {"bedroom": "Schlafzimmer", "{0}.{1}": "{0},{1}", "Plan {0}": "<u>{0.real}</u> {0}"}}
    text = report_of(result, tmp_path, theme=written(tmp_path / "t.yaml", {"language": "de", "phrases": phrases}))
    assert all(part in text for part in ('lang="de"', "Schlafzimmer", "11,0–15,0", "&lt;u&gt;{0.real}&lt;/u&gt; 1"))


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("ofice: Us", ":1:1: unknown key `ofice`"),
        ("colours:\n  accent: #123456", "with the quotes"),
        ("colours: {ink: 'red; } body { display: none'}", ":1:16: this is no colour"),
        ("language: xx", ":1:11: unknown language `xx`"),
        ("paper: A5", ":1:8: `paper` cannot be"),
        ("logo: nowhere.png", ":1:7: there is no file `nowhere.png`"),
        ("logo: theme.yaml", "is no PNG, JPEG or SVG"),
        ("templates: nowhere", ":1:12: there is no `report.html`"),
        ("phrases: {fr: {'Plan {0}': 'Plan {1}'}}", "has no `{1}`"),
        ("phrases: {French: {a: b}}", "is no language code"),
        ("format: 2", "Upgrade Cloison"),
    ],
)
def test_a_bad_theme_is_refused_before_the_search(text, said, tmp_path):
    theme = written(tmp_path / "theme.yaml", text)
    code, _, errors = run("generate", EXAMPLES / "studio.yaml", "-o", tmp_path / "out", "--theme", theme)
    assert code == 2 and said in errors and errors.startswith(str(theme)) and not (tmp_path / "out").exists()


@pytest.mark.parametrize(
    ("line", "said"),
    [
        ("{% if %}", "not valid Jinja2"),
        ("{% block footer %}{{ scale|nothing }}{% endblock %}", "No filter named 'nothing'"),
        ("{% block foter %}{% endblock %}", "Did you mean `footer`?"),
        ("{% block footer %}{{ plams }}{% endblock %}", "Did you mean `plans`?"),
        ("{% block footer %}{% include '../theme.yaml' %}{% endblock %}", "there is no template"),
    ],
)
def test_a_slip_in_a_template_is_found_on_loading(line, said, tmp_path):
    with pytest.raises(cloison.InputError, match=r"report\.html:2:1") as refusal:
        load_theme(with_template(tmp_path, EXTENDS + line))
    assert said in str(refusal.value)


@pytest.mark.parametrize("expression", ["case.nmae", "1 / 0", "say.__globals__.keys()", "plans.clear()"])
def test_a_template_that_fails_names_its_line_and_leaves_the_earlier_output(expression, result, tmp_path):
    before = report_of(result, tmp_path)
    text = EXTENDS + "{% block footer %}{% include 'parts.html' %}{% endblock %}"
    with pytest.raises(cloison.InputError, match=r"parts\.html:3:1: this template fails"):
        result.save(tmp_path, theme=with_template(tmp_path, text, parts="\n\n{{ " + expression + " }}"))
    assert (tmp_path / "report.html").read_text(encoding="utf-8") == before


def test_every_promised_block_and_variable_exists_and_is_documented(result, tmp_path):
    blocks = "".join(f"{{% block {name} %}}[{name}]{{% endblock %}}" for name in BLOCKS if name != "checks")
    variables = "".join(f"{{{{ {name} is defined }}}}" for name in VARIABLES)
    theme = with_template(tmp_path, f"{EXTENDS}{blocks}{{% block checks %}}[checks]{variables}{{% endblock %}}")
    text, manual = report_of(result, tmp_path, theme=theme), (ROOT / "docs" / "report.md").read_text(encoding="utf-8")
    assert all(f"[{name}]" in text for name in BLOCKS) and "True" * len(VARIABLES) in text
    assert [name for name in (*BLOCKS, *VARIABLES) if f"`{name}" not in manual] == []


def test_templates_are_given_plain_data_alone(tmp_path, monkeypatch):
    """Even a numpy number has methods that write files."""

    def kinds(value):
        if dataclasses.is_dataclass(value):
            assert [name for name in dir(value) if name[0] != "_" and callable(getattr(value, name))] == []
            value = vars(value)
        if isinstance(value, dict | list | tuple):
            return {kind for part in (value.items() if isinstance(value, dict) else value) for kind in kinds(part)}
        return {type(value).__name__}

    given = []
    monkeypatch.setattr(flat_page, "render_page", lambda _, variables: given.append(variables) or "")
    quick(compare=plans_file(tmp_path / "other.json")).save(tmp_path)
    assert kinds(given) - {"Phrase"} == {"str", "Markup", "int", "float", "bool", "NoneType", "function"}


@pytest.mark.parametrize("key", ["logo: ../logo.svg", "logo: link.svg", "templates: ..", "templates: linked"])
def test_within_keeps_a_theme_to_its_folder(key, tmp_path):
    (inside := tmp_path / "inside" / "linked").mkdir(parents=True)
    (inside / "report.html").symlink_to(written(tmp_path / "report.html", "Hello"))
    (inside.parent / "link.svg").symlink_to(written(tmp_path / "logo.svg", (OFFICE / "logo.svg").read_text()))
    theme = written(inside.parent / "theme.yaml", key)
    assert (loaded := load_theme(theme, within=tmp_path)).logo or loaded.templates
    with pytest.raises(cloison.InputError, match="outside the working folder"):
        load_theme(theme, within=inside.parent)
