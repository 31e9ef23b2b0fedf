"""The `search` section, the families of plans, and the graph of rooms and doors."""

from itertools import combinations
from unittest import mock

import networkx as nx
import pytest

import cloison
from cloison.flows.generate import strategy
from cloison.search.starts import grown
from support.samples import EXAMPLES, quick, rules_file, usual_result

pytestmark = pytest.mark.slow

FLAT = EXAMPLES / "two-bedrooms.yaml"


def report_of(result, folder):
    result.save(folder)
    return (folder / "report.html").read_text(encoding="utf-8")


def test_paper_runs_the_published_line_and_nothing_else(tmp_path):
    refused = mock.Mock(side_effect=AssertionError)
    with mock.patch.object(grown, "grow_layouts", refused), mock.patch.object(strategy, "race", refused):
        result = quick(EXAMPLES / "studio.yaml", "paper")
    page = report_of(result, tmp_path)
    assert result.plans and "<h3>Clusters" in page and "With its corridors" in page and "<h3>Families" not in page


def test_a_stage_is_switched_on_by_any_rule_set_and_shown_only_then(tmp_path):
    plain = report_of(usual_result(FLAT), tmp_path)
    own = report_of(quick(FLAT, rules_file(tmp_path, "search: {corridors: true}")), tmp_path)
    assert "With its corridors" in own and "With its corridors" not in plain
    assert "<h3>Families" in plain and "<h3>Clusters" not in plain


def test_each_alternative_says_what_it_gains_and_gives_up(tmp_path):
    result = cloison.generate(FLAT, plans=3, effort="quick")
    page, (first, *others) = report_of(result, tmp_path), result.plans
    assert page.count("Against plan 1 it gains") == len(others) > 0
    lost, name = max((first.criteria[name] - mark, name) for name, mark in others[-1].criteria.items())
    assert f"{lost:.0f} points of {name}" in page and page.count('class="door-graph"') == len(result.plans)


def test_a_rule_on_the_doors_between_rooms_steers_the_plan(tmp_path):
    rule = "constraints: [{id: lobby, for: 'a in bedroom, b in living', require: 'doors_between(a, b) %s'}]"
    for demand, counts in ((">= 2", {2, 3, 4}), ("<= 1", {1})):
        (plan,) = quick(FLAT, rules_file(tmp_path, rule % demand)).plans
        graph, types = nx.Graph(), {room.id: room.type for room in plan.rooms}
        for door in plan.doors:
            unwalled = {types[room] for room in door.rooms} in (
                {"living", "kitchen"},
                {"entrance", "corridor"},
                {"corridor"},
            )
            graph.add_edge(*door.rooms, weight=int(not unwalled))
        pairs = (pair for pair in combinations(types, 2) if {types[room] for room in pair} == {"bedroom", "living"})
        assert {nx.shortest_path_length(graph, *pair, weight="weight") for pair in pairs} <= counts
