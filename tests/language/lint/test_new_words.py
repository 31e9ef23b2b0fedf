"""What `check` says of rules that cannot work, and how a user's own names meet the newer words."""

import pytest

from support.command_line import run
from support.samples import EXAMPLES, one_bedroom, rules_file, task_for, written


def checked(folder, rule, more=""):
    return run("check", rules_file(folder, f"{more}constraints:\n  - {{id: mine, {rule}}}\n"))


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        ("for: room in bedroom, require: room.daylight <= 100%", "can never fail"),
        ("for: room in hall, require: room.narrowest >= 0 m", "can never fail"),
        ("for: room in bedroom, require: room is private", "can never fail"),
        ("for: p in bed, require: p.width >= 2 m", "the greatest width of a `bed` is 1.6 m"),
        ('for: room in toilet, require: "any(has(room, p) for p in sofa)"', "no `toilet` has a `sofa`"),
        ("for: room in kitchen, require: room.open", "no rule opens or closes a room"),
        (
            "for: room in kitchen, require: room.doors >= 2, strength: should, weight: 5",
            "too little to get a second door",
        ),
        ('for: room in bedroom, require: "not touches(room, railway)"', "unknown structure `railway`"),
    ],
)
def test_a_rule_that_cannot_work_is_warned_of(tmp_path, rule, said):
    code, _, errors = checked(tmp_path, rule)
    assert code == 0 and said in errors and errors.count("warning") == 1


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("room.min_width >= 1 m", "Write `narrowest`"),
        ("visible(room, window)", "unknown word `visible`"),
        ("visible(room, window)", "Write `sees(a, b)`"),
        ("touches(room, elevator)", "Did you mean `lift`?"),
        ("touches(room, windwo)", "Did you mean `window`?"),
        ("narrowest(room) >= 1 m", "`room.narrowest`"),
        ("room.height >= 2.5 m", "has no heights"),
    ],
)
def test_an_unknown_word_gets_one_that_means_the_same(tmp_path, text, said):
    code, _, errors = checked(tmp_path, f'for: room in bedroom, require: "{text}"')
    assert code == 2 and said in errors


def test_a_side_of_her_own_is_declared_or_else_in_the_case(tmp_path):
    rule = 'for: room in bedroom, require: "not touches(room, railway)"'
    assert checked(tmp_path, rule, "sides: [railway]\n")[::2] == (0, "")
    assert "the case has no such `sides`" in task_for(rules=tmp_path / "rules.yaml").notes[-1]
    checked(tmp_path, rule)
    assert run("generate", EXAMPLES / "studio.yaml", "-o", tmp_path, "--rules", tmp_path / "rules.yaml")[0] == 2
    case = one_bedroom({"sides": [{"span": [[8, 0], [8, 6]], "kind": "railway"}]})
    assert task_for(case, tmp_path / "rules.yaml").envelope.structures("railway")[0].length == pytest.approx(5.4)


def test_a_side_may_have_a_name_in_capitals(tmp_path):
    assert checked(tmp_path, 'for: room in bedroom, require: "touches(room, ATRIUM)"', "sides: [ATRIUM]\n")[0] == 0


def test_a_side_off_the_wall_is_refused(tmp_path):
    case = written(tmp_path / "case.yaml", one_bedroom({"sides": [{"span": [[2, 2], [2, 4]], "kind": "lift"}]}))
    code, _, errors = run("check", case)
    assert code == 2 and "this side is on no outer or courtyard wall" in errors


def test_her_own_names_win_and_the_shipped_rules_keep_theirs(tmp_path):
    text = """
parameters: {lift: 2 m}
figures: {narrowest: 3 m, rank: 7, aspects: 5, doors: 4}
tables: {sees: {0: 1 m}, above: {0: 2 m}}
types: {landing: {like: corridor}}
objectives:
  - id: mine
    for: room in bedroom
    minimize: (lift + room.narrowest + sees(1) + above(1)) / 1 m + room.rank + room.aspects + room.doors
  - {id: landings, minimize: count(landing)}
"""
    sides = [{"span": [[8, 0], [8, 6]], "kind": "lift"}, {"span": [[0, 6], [8, 6]], "kind": "landing"}]
    clauses = {c.rule.id: c for c in task_for(one_bedroom({"sides": sides}), rules_file(tmp_path, text)).clauses}
    assert clauses["mine"].term == 24 and clauses["landings"].term != 1
    assert clauses["bedrooms-off-the-lift"].guard is True and clauses["bedrooms-off-the-lift"].term is not True
