"""Damaged files end in a clear error or in success, and files run nothing."""

import random
import re

import pytest

from cloison import Case, InputError, load_case
from cloison.assess.finish import finish
from cloison.io.report.rule_list import listing
from cloison.language.lint.warnings import find_warnings
from cloison.language.load.loader import load_rules
from cloison.language.task_builder import task_of
from support.samples import EXAMPLES, ONE_BEDROOM, ROOT, default_rules, draft_of, rules_file, written

SCRAPS = [
    *"[]{}:,-#&*!|>'\"%.()\t\n\0é²",
    "0",
    "-1",
    "1e999",
    ".nan",
    "null",
    "true",
    "<<",
    "&a",
    "*a",
    "---",
    "[]",
    "{}",
    " m",
    "?",
]
SOURCES = ["rules/social-housing.yaml", "rules/starter/starter.yaml", "rules/traditional.yaml", "rules/open-plan.yaml"]


def damaged(text, chance, spare):
    pieces = re.findall(r"[\w.]+|\s+|.", text)
    for _ in range(chance.choice([1, 1, 1, 2, 5])):
        at = chance.randrange(len(pieces))
        pieces[at] = chance.choice(
            ["", chance.choice(SCRAPS), chance.choice(spare), chance.choice(spare), pieces[at] * 2]
        )
    return "".join(pieces)


def outcomes(attempt, count):
    found = set()
    for seed in range(count):
        try:
            attempt(random.Random(seed))
            found.add("read")
        except InputError as error:
            assert error.problems and all(problem.cause and problem.place.file for problem in error.problems), seed
            found.add("refused")
    return found


def use(path):
    rules = load_rules(path)
    find_warnings(rules)
    assert list(listing(rules))
    task = task_of(Case.model_validate(ONE_BEDROOM), rules)
    finish(task, draft_of(task))


@pytest.mark.slow
def test_damaged_rule_files(tmp_path):
    texts = [re.sub(r"#.*", "", (ROOT / source).read_text(encoding="utf-8")) for source in SOURCES]
    spare = re.findall(r"[\w.]+", " ".join(texts))
    assert outcomes(lambda c: use(written(tmp_path / "r.yaml", damaged(c.choice(texts), c, spare))), 120) == {
        "read",
        "refused",
    }


@pytest.mark.slow
def test_damaged_expressions(tmp_path):
    rules = [rule for rule in default_rules().rules if rule.is_constraint and "room." in rule.text]
    spare = re.findall(r"\w+|[<>=]=?|[-+*/]", " ".join(rule.text for rule in rules))

    def attempt(chance):
        text = " ".join(damaged(chance.choice(rules).text, chance, spare).split()).replace("'", "''")
        use(rules_file(tmp_path, f"constraints: [{{id: a, for: room in rooms, require: '{text}'}}]"))

    assert outcomes(attempt, 120) == {"read", "refused"}


def test_damaged_cases(tmp_path):
    text = re.sub(r"#.*", "", (EXAMPLES / "duplex.yaml").read_text(encoding="utf-8"))
    spare = re.findall(r"[\w.]+", text)

    def attempt(chance):
        task_of(load_case(written(tmp_path / "case.yaml", damaged(text, chance, spare))), default_rules())

    assert outcomes(attempt, 600) == {"read", "refused"}


@pytest.mark.parametrize(
    "text",
    [
        "name: !!python/object/apply:os.mkdir [ran]",
        "parameters:\n  a: __import__('os').mkdir('ran')",
        "parameters:\n  a: pitch.__class__",
        "parameters:\n  a: " + "(" * 900 + "1" + ")" * 900 + "+" * 9,
        "parameters:\n  a: " + "-" * 1500 + "1",
        "name: " + "[" * 5000,
        "a0: &a0 [1, 1]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n}, ' * 9}]\n" for n in range(12)),
    ],
    ids=range(7),
)
def test_code_and_bombs_are_refused(tmp_path, monkeypatch, text):
    monkeypatch.chdir(tmp_path)
    with pytest.raises(InputError):
        load_rules(rules_file(tmp_path, text))
    assert not (tmp_path / "ran").exists()


def test_a_rule_set_reads_only_what_it_names(tmp_path, monkeypatch):
    default_rules()
    for name, text in (("named.yaml", "name: x"), ("named.csv", "room,duct\noffice,avoid"), ("other.yaml", "name: y")):
        written(tmp_path / name, text)
    path, opened, real = rules_file(tmp_path, "catalogs: [named.yaml]\nadjacency: named.csv"), [], type(tmp_path).open
    monkeypatch.setattr(type(path), "open", lambda p, *a, **k: opened.append(p) or real(p, *a, **k))
    load_rules(path)
    assert {p.name for p in opened if p.parent not in (ROOT / "rules", ROOT / "catalog")} == {
        "rules.yaml",
        "named.yaml",
        "named.csv",
    }
