"""Rules on doors and furniture: their errors, their faults, and the user's own names."""

import pytest

from cloison.base.errors import InputError
from cloison.language.load.loader import load_rules
from cloison.language.sentences import sentence
from support.drawn_reports import ROOMS, report_of, scored
from support.drawn_rooms import checks, fitted, pieces
from support.samples import one_bedroom, rules_file


@pytest.mark.parametrize(
    ("text", "said"),
    [
        ("constraints: [{id: a, for: d in door, require: d.width >= 1 m}]", "Did you mean `doors`?"),
        ("constraints: [{id: a, for: p in sofaa, require: p.width >= 1 m}]", "Did you mean `sofa`?"),
        ("constraints: [{id: a, for: p in bed or bedroom, require: p.width >= 1 m}]", "`bedroom` is a room"),
        ("constraints: [{id: a, for: d in doors, require: d.front >= 1 m}]", "a door has no `front`"),
        ("constraints: [{id: a, for: p in furniture, require: p is sofaa}]", "unknown kind of furniture"),
        ("constraints: [{id: a, for: p in sofa, require: 'distance(p, table) > 1 m'}]", "not one piece"),
        ("constraints: [{id: a, for: p in sofa, require: p.in_corner, fault: '{q} is off'}]", "unknown name `q`"),
        (
            "constraints: [{id: a, for: p in sofa, require: p.in_corner, fault: '{p.in_corner}'}]",
            "a room or a quantity",
        ),
        ("furniture: {soffa: {near: [window]}}", "Did you mean `sofa`?"),
        ("furniture: {counter: {run: {holds: [frigde]}}}", "Did you mean `fridge`?"),
        ("placing: {short_runs: 3}", "Did you mean `short_run`?"),
        ("furniture: {bed: {beside: [lamp]}}", "unknown furniture `lamp`"),
    ],
)
def test_a_slip_is_refused_with_its_place_and_cause(tmp_path, text, said):
    with pytest.raises(InputError) as refused:
        load_rules(rules_file(tmp_path, text))
    assert "rules.yaml:2:" in str(refused.value) and said in str(refused.value)


def test_a_rule_on_doors_reads_back(tmp_path):
    rules = load_rules(rules_file(tmp_path, "constraints: [{id: own, for: d in doors, require: d.width >= 90 cm}]"))
    (rule,) = (rule for rule in rules.rules if rule.id == "own")
    assert sentence(rule, rules) == "For each door, it must hold that the width of the door is at least 90 cm."


def test_a_piece_given_without_sizes_keeps_the_inherited_ones(tmp_path):
    bed = load_rules(rules_file(tmp_path, "furniture: {bed: {beside: []}}")).furniture["bed"]
    assert bed.beside == () and len(bed.sizes) > 1 and "door" in bed.away_from


def test_the_users_own_names_win_in_her_rules_and_the_shipped_ones_keep_their_meaning(tmp_path):
    rules = """
parameters: {sofa: 2 m}
figures: {run: 3, dead_end: 9 m}
tables: {has: {0: 7}}
groups: {doors: [bedroom], furniture: [bathroom]}
types: {wardrobe: {like: dressing}}
constraints:
  - {id: own, for: "a in doors, b in furniture", require: a.run + has(b.windows) + count(wardrobe) + sofa / 1 m == 12}
"""
    plan = fitted(rules_file(tmp_path, rules))
    assert [(check.rooms, check.status) for check in checks(plan, "own")] == [(("bedroom-1", "bathroom-1"), "pass")]
    for rule in ("wardrobe-from-a-wall", "wc-back-from-the-door", "hall-ends-at-a-door", "floor-before-the-sofa"):
        assert [check.status for check in checks(plan, rule)] in (["pass"], ["pass", "pass"]), rule
    assert pieces(plan, "wardrobe")


FAULTS = """
constraints:
  - {id: plain, for: room in bedroom, require: room.width >= 5 m, strength: should}
  - {id: worded, for: p in bed, require: p.width >= 3 m, strength: should, fault: "{p} is only {p.width} wide"}
  - {id: sitting-area, when: true, require: "fits(room, 5 m, 5 m)"}
types: {living: {figures: {furnished_width: 4.5 m, furnished_length: 5 m}}}
"""


def test_a_failed_check_says_what_is_wrong(tmp_path):
    said = {check.rule: check.fault for check in fitted(rules_file(tmp_path, FAULTS)).verdict.checks if check.fault}
    assert said["plain"] == "The width of the bedroom is 3.4 m, and has to be at least 5.0 m"
    assert said["worded"] == "The bed of the bedroom is only 1.4 m wide"
    assert said["room-for-furniture"] == "The living room holds no 4.5 m × 5.0 m rectangle"
    assert said["sitting-area"] == "The living room holds no rectangle of 5 m by 5 m"


def test_the_report_heads_a_failed_check_with_its_fault_in_the_readers_language(tmp_path):
    result = scored(tmp_path, ROOMS, case=one_bedroom(), rules=load_rules(rules_file(tmp_path, FAULTS)))
    assert "<td>The living room holds no 4.5 m × 5.0 m rectangle <small" in report_of(result, tmp_path)
    assert "<td>Le séjour ne contient pas de rectangle de 4,5 m × 5,0 m" in report_of(result, tmp_path, language="fr")
