"""The design figures under `details`: where they come from, and that they take effect."""

import re
from dataclasses import fields

import pytest
import shapely

from cloison.base.errors import InputError
from cloison.built.construction import Construction
from cloison.language.library import ROOT, shipped
from cloison.language.load.loader import load_rules, load_storey_rules
from support.drawn_rooms import fitted, outline
from support.samples import default_rules, rules_file, task_for, written


def test_a_rule_set_that_extends_nothing_has_the_usual_details(tmp_path):
    settings = shipped("catalog")["settings"].read_text(encoding="utf-8")
    written(tmp_path / "own.yaml", re.sub(r"^details:\n(( .*)?\n)*", "", settings, flags=re.M))
    assert "jamb" not in (tmp_path / "own.yaml").read_text(encoding="utf-8")
    rules = load_rules(written(tmp_path / "rules.yaml", "catalogs: [own, rooms, furniture, essentials]"))
    assert rules.details == default_rules().details and rules.placing == default_rules().placing


def test_a_parameter_of_the_same_name_is_another_thing(tmp_path):
    text = "parameters: {jamb: 7 m2}\nconstraints: [{id: big, for: room in bedroom, require: room.area >= jamb}]"
    rules = load_rules(rules_file(tmp_path, text))
    assert rules["jamb"] == 7 and rules.details == default_rules().details and not rules.warnings


def test_a_change_keeps_the_other_details_and_holds_for_storeys_too(tmp_path):
    path = rules_file(tmp_path, "details: {jamb: 25 cm}")
    assert load_rules(path).details == load_storey_rules(path).details == {**default_rules().details, "jamb": 0.25}


@pytest.mark.parametrize(
    ("entry", "said"),
    [
        ("jambs: 10 cm", "Did you mean `jamb`?"),
        ("jamb: 2 m2", "a length"),
        ("jamb: 40 m", "between 0.01 and 20 m"),
        ("rooms_per_hall: 0", "between 0.01 and 1000"),
        ("jamb: partition", "`partition`"),
    ],
)
def test_a_bad_detail_is_refused_at_its_place(tmp_path, entry, said):
    with pytest.raises(InputError) as refused:
        load_rules(rules_file(tmp_path, f"details: {{{entry}}}"))
    assert "rules.yaml:2:" in str(refused.value) and said in str(refused.value)


def test_the_engine_reads_every_detail_and_every_point():
    source = "".join(path.read_text(encoding="utf-8") for path in (ROOT / "engine").rglob("*.py"))
    built_to = {field.name for field in fields(Construction) if f".{field.name}" in source}
    unnamed = {name for name in (*default_rules().details, *default_rules().placing) if f'"{name}"' not in source}
    assert unnamed - built_to == set()


def test_details_move_doors_and_furniture(tmp_path):
    def jamb(plan):
        door = next(door for door in plan.draft.doors if door.swing and door.into == 1)
        corners = shapely.multipoints(plan.draft.shapes[1].exterior.coords)
        return corners.distance(shapely.multipoints(door.span))

    def beside_the_bed(plan):
        return outline(plan, "bed").distance(outline(plan, "bedside_table"))

    usual = fitted()
    changed = fitted(rules_file(tmp_path, "details: {jamb: 12 cm, behind_door: 12 cm, companion_gap: 6 cm}"))
    assert (jamb(usual), jamb(changed)) == pytest.approx((0.1, 0.12))
    assert (beside_the_bed(usual), beside_the_bed(changed)) == pytest.approx((0.03, 0.06))


def test_details_size_the_front_leaf_and_count_the_halls(tmp_path):
    usual = task_for()
    changed = task_for(rules=rules_file(tmp_path, "details: {widest_front_leaf: 45 cm, rooms_per_hall: 1}"))
    assert changed.envelope.storeys[0].front_swing.area == pytest.approx(usual.envelope.storeys[0].front_swing.area / 4)
    assert len(changed.brief.slots) > len(usual.brief.slots)


@pytest.mark.parametrize("value", [0.01, 20])
def test_a_plan_is_fitted_out_at_both_ends_of_the_range(tmp_path, value):
    usual = shipped("catalog")["settings"].read_text(encoding="utf-8").partition("\ndetails:")[2]
    details = {name: f"{value}{unit}" for name, unit in re.findall(r"^  (\w+): [\d.]+( \w+|)", usual, re.M)}
    assert details.keys() == default_rules().details.keys()
    assert fitted(rules_file(tmp_path, f"details: {details}")).draft.doors
