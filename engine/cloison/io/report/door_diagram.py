"""Lays out the graph of a plan's rooms and doors, in columns by the steps from the front door."""

from typing import Any

import networkx as nx

from cloison.built.door_graph import OUTSIDE, DoorGraph
from cloison.io.drawing.unit_labels import Speller
from cloison.language.ruleset import RuleSet
from cloison.results.outcome import JudgedPlan

BOX, COLUMN, ROW = 132, 176, 32


def door_graph(plan: JudgedPlan, rules: RuleSet, speller: Speller) -> dict[str, Any]:
    """The boxes and curves that the template draws a plan's graph of rooms and doors from."""
    graph, say = DoorGraph(plan.geometry, plan.draft.doors).graph, speller.language
    slots = dict(enumerate(plan.draft.brief.slots))
    names = {OUTSIDE: say("Front door"), **{room: say.say(slot.name) for room, slot in slots.items()}}
    colours = {OUTSIDE: "#fff", **{room: rules.types[slot.type].colour for room, slot in slots.items()}}
    places, ways = _places(graph), graph.edges(data="kind")
    return {
        "box": BOX,
        "width": max(x for x, _ in places.values()) + COLUMN / 2,
        "height": max(y for _, y in places.values()) + ROW / 2,
        "nodes": [
            {"x": x, "y": y, "name": names[room], "colour": colours[room], "squeezed": _overflows_its_box(names[room])}
            for room, (x, y) in places.items()
        ],
        "ways": [{"kind": kind, "path": _path(*sorted((places[a], places[b])))} for a, b, kind in ways],
        "words": "; ".join(f"{names[a]} – {names[b]}" for a, b in graph.edges),
    }


def _overflows_its_box(name: str) -> bool:
    return sum(1 if letter.islower() or letter == " " else 2 for letter in name) > 21


def _places(graph: nx.Graph) -> dict[int, tuple[float, float]]:
    """The middle of each room's box. A dead end has a row, and any other stands amid those that it leads to."""
    places: dict[int, tuple[float, float]] = {}
    rows = iter(range(len(graph)))
    for part in nx.connected_components(graph):
        tree = nx.bfs_tree(graph, root := min(part))
        steps = nx.shortest_path_length(tree, root)
        for room in nx.dfs_postorder_nodes(tree, root):
            beyond = [places[other][1] for other in tree[room]] or [(next(rows) + 0.5) * ROW]
            places[room] = (steps[room] + 0.5) * COLUMN, (min(beyond) + max(beyond)) / 2
    return places


def _path(start: tuple[float, float], end: tuple[float, float]) -> str:
    """The SVG curve from the right of one box to the left of the next, or round to one in the same column."""
    (x, y), side, bend = end, 1 if start[0] == end[0] else -1, (COLUMN - BOX) / 2
    first, last = start[0] + BOX / 2, x + side * BOX / 2
    return f"M{first},{start[1]}C{first + bend},{start[1]} {last + side * bend},{y} {last},{y}"
