"""Words of the language on one drawn plan, whose values are known."""

import json
from dataclasses import replace

import pytest

import cloison
from cloison.assess.measurer import Measurer
from cloison.base.document import Document
from cloison.flows.score import score_plans
from cloison.language.compile.terms import evaluate
from cloison.language.load.loader import load_rules
from support.samples import rules_file


def box(left, bottom, right, top):
    return [[[left, bottom], [right, bottom], [right, top], [left, top]]]


# Three rooms in a row along the street, and behind them a hall with a narrow arm, and a toilet.
CASE = {
    "north": [0, 1],
    "floors": [
        {
            "outline": box(0, 0, 12, 6)[0],
            "entrance": [[5.5, 6], [6.5, 6]],
            "windows": [
                {"span": s} for s in ([[1, 0], [2.5, 0]], [[5, 0], [7, 0]], [[9.5, 0], [11, 0]], [[12, 1], [12, 2]])
            ],
            "sides": [{"span": [[0, 0], [12, 0]], "kind": "street"}, {"span": [[0, 1], [0, 5]], "kind": "Rail yard"}],
        }
    ],
    "rooms": [
        {"type": "bedroom", "area": 14, "name": "Guest"},
        {"type": "living", "area": 20},
        {"type": "bedroom", "area": 14.4},
        {"type": "toilet", "area": 3.5},
    ],
}
PLAN = {
    "rooms": [
        {"id": "west", "type": "bedroom", "brief": [0], "polygon": box(0, 0, 3.5, 4)},
        {"id": "day", "type": "living", "polygon": box(3.5, 0, 8.4, 4)},
        {"id": "east", "type": "bedroom", "brief": [2], "polygon": box(8.4, 0, 12, 4)},
        {"id": "wc", "type": "toilet", "polygon": box(0, 5, 3.5, 6)},
        {"id": "hall", "type": "entrance", "polygon": [[[0, 4], [12, 4], [12, 6], [3.5, 6], [3.5, 5], [0, 5]]]},
    ],
    "doors": [
        {"rooms": ["hall", "day"], "span": [[5.5, 4], [6.5, 4]], "kind": "opening"},
        {"rooms": ["day", "west"], "span": [[3.5, 0.3], [3.5, 1.1]], "swings_into": "west"},
        {"rooms": ["day", "east"], "span": [[8.4, 0.6], [8.4, 1.4]], "kind": "sliding"},
        {"rooms": ["hall", "wc"], "span": [[0.5, 5], [1.2, 5]], "swings_into": "hall"},
    ],
}
GUEST, WC_DOOR = 'for room in "guest"', "for d in doors if d.room is toilet"
VALUES = {
    "sum(room.narrowest for room in hall)": 0.93,
    f"sum(room.narrowest {GUEST})": 3.465,
    f"sum(room.rank {GUEST})": 2,
    "sum(room.area for room in bedroom if room.rank == 1)": 14.4,
    "sum(room.aspects for room in bedroom)": 3,
    "dwelling.aspects": 2,
    "sum(room.doors for room in living)": 3,
    f"sum(room.window_depth {GUEST})": 17**0.5,
    f"sum(towards(room, west) {GUEST})": 4.25,
    f"count(lies(room, west) and not lies(room, south) {GUEST})": 1,
    f"sum(contact(room, rail_yard) {GUEST})": 3,
    "count(touches(room, street) for room in rooms)": 3,
    "sum(distance(room, street) for room in toilet)": 5,
    "count(same_aspect(a, b) for a in living, b in rooms)": 2,
    "sum(room.blank_wall for room in living)": 2.865,
    f"sum(room.blank_wall {GUEST})": 3.965,
    f"sum(d.past_leaf {WC_DOOR})": 0.265,
    f"count(swings_into(d, d.entered_from) {WC_DOOR})": 1,
    "max(off_axis(a, b) for a in doors, b in doors if a.room is bedroom and b.room is bedroom)": 0.3,
    "sum(walk(room, entrance_door) for room in living)": 2,
    "count(faces(a, b) for a in doors, b in doors)": 2,
    f"sum(min(swing_gap(d, other) for other in doors) {WC_DOOR})": (1.5**2 + 3.2**2) ** 0.5,
    "count(in_line(d, window) for d in doors if d.sliding)": 1,
    "if sees(entrance_door, window) then 1 else 0": 1,
    "count(sees(entrance_door, d) for d in doors)": 0,
    "count(sees(entrance_door, room) for room in rooms)": 2,
    "count(sees(room, d) for room in living, d in doors)": 2,
    "count(faces(piece, other) for piece in wc, other in bed)": 0,
    "count(backs_on(piece, outer_wall) or any(backs_on(piece, room) for room in rooms) for piece in bed)": 2,
}


@pytest.fixture(scope="module")
def measured(tmp_path_factory):
    folder = tmp_path_factory.mktemp("known")
    entries = [{"id": f"asked-{n}", "minimize": text, "weight": 1e-6} for n, text in enumerate(VALUES)]
    rules = load_rules(rules_file(folder, f"objectives: {json.dumps(entries)}"))
    drawn = Document("plan.json", json.dumps({"plans": [PLAN]}))
    outcome = score_plans(cloison.Case.model_validate(CASE), rules, drawn)
    (plan,) = outcome.plans
    task = replace(outcome.task, brief=plan.draft.brief)
    fixtures = list(dict.fromkeys(f for space in plan.draft.standing.values() for f in space.fixtures()))
    clauses = (clause for clause in (*task.clauses, *task.fixture_clauses(fixtures)) if clause.rule.own)
    return {clause.rule.text: evaluate(clause.term, Measurer(task, plan.geometry, plan.draft)) for clause in clauses}


@pytest.mark.parametrize("text", VALUES)
def test_a_word_has_its_known_value(measured, text):
    assert measured[text] == pytest.approx(VALUES[text], abs=2e-3)
