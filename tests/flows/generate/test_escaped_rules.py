"""A `must` rule is not met by leaving its subject out, unless nothing else is found and a note says so."""

import pytest

from cloison.assess.finish import finish
from cloison.flows.generate.escaped_rules import escape_note, escapes_in
from support.samples import draft_of, quick, rooms_of, rules_file, task_for


def test_an_entrance_that_is_costly_to_keep_is_kept(tmp_path):
    result = quick(rules=rules_file(tmp_path, "constraints: [{id: big, for: r in entrance, require: r.area >= 11 m2}]"))
    (entrance,) = rooms_of(result.plans[0], "entrance")
    assert entrance.area >= 11 - 1e-3 and not result.notes
    assert not any(check.rule.startswith("(") for check in result.plans[0].checks)


@pytest.mark.parametrize(
    ("rule", "said"),
    [
        ("require: all(r.width >= 2 m for r in corridor)", "has no corridor"),
        ("for: r in bathroom or storage, require: r.width >= 1 m", "has no storage"),
        ("for: p in bath, require: p.width >= 3 m", "leaves out the bath of the bathroom"),
        ("for: d in doors, when: d.room is bedroom, require: d.clearance >= 5 m", "leaves out the door of the bedroom"),
    ],
)
def test_each_way_out_is_noted(tmp_path, rule, said):
    text = f"types: {{bedroom: {{doors: [inward, opening]}}}}\nconstraints: [{{id: mine, {rule}}}]"
    task = task_for(rules=rules_file(tmp_path, text))
    plan = finish(task, draft_of(task))
    (found,) = (escape_note(task, plan, 1, lack) for lack in escapes_in(task, plan, ()))
    assert said in found and "`mine`" in found
