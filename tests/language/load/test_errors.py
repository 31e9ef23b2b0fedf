import re

import pytest
from lark import GrammarError, Lark
from lark.lexer import Lexer

from cloison import InputError
from cloison.language.library import GRAMMAR
from cloison.language.load.loader import load_rules
from cloison.language.parse.syntax import STARTS
from support.samples import ROOT, default_rules, rules_file, task_for, written


def problems(path):
    with pytest.raises(InputError) as caught:
        load_rules(path)
    return caught.value.problems


class NoLexer(Lexer):
    """Strict mode would ask Lark's own lexer for interegular, which slows every start once it is installed."""

    def __init__(self, _):
        pass

    def lex(self, _):
        return iter(())


def test_the_grammar_has_no_conflicts():
    def strictly(grammar):
        return Lark(grammar, parser="lalr", lexer=NoLexer, start=STARTS, strict=True)

    grammar = GRAMMAR.read_text(encoding="utf-8")
    assert strictly(grammar).rules
    with pytest.raises(GrammarError):
        strictly(grammar.replace("disjunction OR conjunction", "disjunction OR disjunction"))


@pytest.mark.parametrize(
    ("text", "at", "said"),
    [
        ("room.widht >= 2 m", "widht", "`width`"),
        ("count(bedrom) > 1", "bedrom", "`bedroom`"),
        ("room.width >= 30 deg", None, "angle"),
        ("room.width >= 2.9", None, "unit"),
        ("room.width >= 9 ft 6 in", "6 in", "`+`"),
        ("room.area >= 12% of dwelling.area", "of", "`*`"),
        ("room faces east", "faces", "`faces(room, ...)`"),
        ("faces(room, south or west)", "or", "twice"),
        ("touches(room, party_wall)", "party_wall", "`party`"),
        ("adjacent(room, kitchen)", "kitchen", "for other in kitchen"),
        ("room.window_area > 1 m2", "window_area", "`glazing`"),
        ("room.width >=", None, ""),
        ("room.area", None, "true or false"),
        ("other.area > 2 m2", "other", "other"),
    ],
)
def test_a_broken_rule_is_shown_at_its_place(tmp_path, text, at, said):
    (problem,) = problems(
        rules_file(tmp_path, f"constraints:\n  - id: a\n    for: room in bedroom\n    require: {text}")
    )
    assert problem.place.line == 5 and said in f"{problem.cause} {problem.mend}" and problem.mend
    assert at is None or problem.place.text[problem.place.column - 1 :].startswith(at)


def test_all_errors_come_at_once(tmp_path):
    rules = "constraints:\n  - {id: a, require: dwelling.aera > 2 m2}\n  - {id: b, require: count(offise) > 0}"
    assert [problem.place.line for problem in problems(rules_file(tmp_path, rules))] == [3, 4]


def test_duplicates_and_loops_are_named(tmp_path):
    assert "already given at line 2" in problems(rules_file(tmp_path, "name: a\nname: b"))[0].cause
    assert "already used" in problems(rules_file(tmp_path, "constraints: [{id: a, require: true}, {id: a}]"))[0].cause
    written(tmp_path / "b.yaml", "extends: a.yaml")
    assert "a.yaml → b.yaml → a.yaml" in problems(written(tmp_path / "a.yaml", "extends: b.yaml"))[0].cause


def test_extends_changes_and_switches_off_by_id(tmp_path):
    changes = "parameters: {pitch: 2 ft}\nconstraints: [{id: glazing, strength: must}, {id: day-block, enabled: false}]"
    rules = load_rules(rules_file(tmp_path, changes))
    roles = {rule.id: rule.role for rule in rules.rules}
    assert rules["pitch"] == pytest.approx(0.6096) and roles["glazing"] == "must" and "day-block" not in roles


def test_the_engine_names_no_room_type():
    named = re.compile("[\"']({})[\"']".format("|".join(set(default_rules().types) - {"entrance"})))
    assert [
        path.name for path in (ROOT / "engine").rglob("*.py") if named.search(path.read_text(encoding="utf-8"))
    ] == []


@pytest.mark.parametrize(
    ("entry", "role", "warned"),
    [
        ("{id: glazing, require: room.glazing >= 1 m2}", "should", False),
        ("{id: glazing, for: room in bedroom, require: room.glazing >= 1 m2}", "must", True),
        ("{id: glazing, require: dwelling.glazing >= 1 m2}", "must", True),
        ("{id: glazing, require: any(room.glazing >= 1 m2 for room in bedroom)}", "must", True),
    ],
)
def test_a_whole_rule_takes_nothing_from_an_inherited_one_of_its_id(tmp_path, entry, role, warned):
    rules = load_rules(rules_file(tmp_path, f"constraints: [{entry}]"))
    assert [rule.role for rule in rules.rules if rule.id == "glazing"] == [role]
    assert bool(rules.warnings) == warned


def test_a_constraint_may_have_the_id_of_an_inherited_objective(tmp_path):
    rules = load_rules(
        rules_file(tmp_path, "constraints: [{id: corners, for: room in bedroom, require: room.corners == 4}]")
    )
    assert [rule.role for rule in rules.rules if rule.id == "corners"] == ["must", "minimize"]


def test_a_rule_of_ones_own_that_meets_no_room_is_noted(tmp_path):
    rules = rules_file(tmp_path, "constraints: [{id: mine, for: room in office, require: room.area > 9 m2}]")
    assert task_for(rules=rules).notes == ("Nothing in this case comes under `mine`.",)
