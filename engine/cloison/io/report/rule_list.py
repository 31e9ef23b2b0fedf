"""A merged rule set as text, with each rule read back as a sentence."""

import textwrap
from collections.abc import Iterator

from cloison.base.units import spelled
from cloison.language.enforcement import stages
from cloison.language.library import source
from cloison.language.ruleset import EVERY_ROOM, Rule, RuleSet
from cloison.language.sentences import sentence

WIDTH = 110
_SECTIONS = {"Must": ("must",), "Should": ("should",), "Objectives": ("minimize", "maximize")}


def listing(rules: RuleSet) -> Iterator[str]:
    """Yields the lines that describe a rule set: parameters, room types, furniture, grid actions and rules."""
    yield rules.name
    yield from _indented_lines(rules.description, 2)
    yield "\nParameters"
    yield from (_parameter_line(name, rules) for name in sorted(rules.parameters))
    yield from ["\nLook-up tables"] * bool(rules.lookups)
    for name, table in rules.lookups.items():
        rows = (f"from {spelled(key, table.takes)}, {spelled(value, table.gives)}" for key, value in table.rows)
        yield from _indented_lines(f"{name}: {'; '.join(rows)}", 2)
    yield "\nRoom types"
    for name, kind in rules.types.items():
        groups = [group for group in kind.kinds[1:] if group != EVERY_ROOM]
        facts = {"in": groups, "entered from": kind.entered_from, "furnished with": kind.furniture}
        said = "; ".join(f"{key} {', '.join(names)}" for key, names in facts.items() if names)
        yield from _indented_lines(f"{name}: {said}", 2)
    yield "\nFurniture, in metres"
    for name, item in rules.furniture.items():
        sizes = (f"{s.kind} {s.width:.3g} by {s.depth:.3g}, {s.front:.3g} free in front" for s in item.sizes)
        held = item.run.holds if item.run else (*item.beside, *item.before, *item.faces)
        yield from _indented_lines(f"{name}: {'; or '.join(sizes)}" + f". With {', '.join(held)}" * bool(held), 2)
    yield from _grid_rules_and_score_lines(rules, "")


def storey_listing(rules: RuleSet, rooms: RuleSet) -> Iterator[str]:
    """Yields the lines that describe a rule set for storeys, without the parameters that `rooms` has too."""
    yield "\nStoreys"
    yield from _indented_lines(rules.description, 2)
    yield "\nStoreys: Parameters"
    yield from (_parameter_line(name, rules) for name in sorted(rules.parameters) if name not in rooms.parameters)
    yield "\nStoreys: Flat types, in m²"
    for name, kind in rules.flat_types.items():
        area = f"{kind.area[0]:g} to {kind.area[1]:g}; " if kind.area else ""
        types = (room.type for room in kind.rooms for _ in range(room.count))
        yield from _indented_lines(f"{name}: {area}{', '.join(types)}", 2)
    yield "\nStoreys: What each room adds to its flat"
    for figure, row in rules.needs.items():
        yield from _indented_lines(f"{figure}: {', '.join(f'{kind} {value:g}' for kind, value in row.items())}", 2)
    yield from _grid_rules_and_score_lines(rules, "Storeys: ")


def _parameter_line(name: str, rules: RuleSet) -> str:
    value = rules[name]
    return f"  {name}: {spelled(value, rules.dimensions[name]) if name in rules.dimensions else str(value).lower()}"


def _grid_rules_and_score_lines(rules: RuleSet, part: str) -> Iterator[str]:
    yield f"\n{part}Grid"
    for action in rules.actions:
        yield f"  {action.id}  ({source(action.place)})"
        yield from _indented_lines(f"Where {action.text[0]}: {action.text[1]}. {action.because}", 4)
    for title, roles in _SECTIONS.items():
        yield f"\n{part}{title}"
        yield from (line for rule in rules.rules if rule.role in roles for line in _lines_of_rule(rule, rules))
    yield f"\n{part}Score"
    yield from (f"  {name}: weight {weight:g}" for name, weight in rules.criteria.items())


def own_rules(rules: RuleSet) -> Iterator[str]:
    """Yields the lines of only those rules that the user's files add or change."""
    yield from (line for rule in rules.rules if rule.own for line in _lines_of_rule(rule, rules))


def _lines_of_rule(rule: Rule, rules: RuleSet) -> Iterator[str]:
    yield f"  {rule.id}  ({source(rule.place)})"
    yield from _indented_lines(sentence(rule, rules), 4)
    yield from _indented_lines(rule.because and f"Because: {rule.because}", 4)
    facts = [f"Enforced in: {', '.join(stages(rule, rules))}."]
    if rule.role != "must":
        weights = (f"{weight:g}" + f" for {kind}" * (kind != "default") for kind, weight in rule.weights.items())
        facts.append(f"Weight: {', '.join(weights)}.")
        facts += [f"Criterion: {rule.criterion}."] * (rule.criterion in rules.criteria)
    elif rule.relax:
        facts.append(f"Given up at step {rule.relax} if nothing fits.")
    yield from _indented_lines(" ".join(facts), 4)


def _indented_lines(text: str, indent: int) -> list[str]:
    margin = " " * indent
    return textwrap.wrap(text, WIDTH, initial_indent=margin, subsequent_indent=margin, break_on_hyphens=False)
