"""Writes what was learnt as a rule file that its office can read, and reads such text back."""

import json
import os
import tempfile
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any

import yaml

from cloison.base.errors import InputError
from cloison.flows.learn.conventions import Convention
from cloison.flows.learn.questions import Question
from cloison.flows.learn.survey import Survey
from cloison.flows.learn.weights import Weights, breach_counts, criterion_of, is_dispensable
from cloison.language.library import shipped
from cloison.language.load.loader import load_rules
from cloison.language.load.merger import locate
from cloison.language.ruleset import Rule, RuleSet

WIDTH = 116


def _inline_yaml(value: Any) -> str:
    text: str = yaml.safe_dump(value, default_flow_style=True, allow_unicode=True, width=10**6, sort_keys=False)
    return text.removesuffix("...\n").strip()


def header_lines(name: str, base: str, beside: Path, remarks: Sequence[str]) -> Iterator[str]:
    """Yields the remarks, format, name and `extends` of a rule file that will be in the folder `beside`."""
    if base not in shipped("rules"):
        base = Path(os.path.relpath(locate(base).resolve(), beside.resolve())).as_posix()
    for remark in remarks:
        yield from textwrap.wrap(remark, WIDTH, initial_indent="# ", subsequent_indent="# ")
    yield from ("format: 1", f"name: {_inline_yaml(name)}", f"extends: {_inline_yaml(base)}")


def convention_lines(conventions: Sequence[Convention]) -> Iterator[str]:
    opened: tuple[str, ...] = ()
    for convention in sorted(conventions, key=lambda convention: convention.path[:-1]):
        for depth, key in enumerate(convention.path[:-1]):
            if opened[: depth + 1] != convention.path[: depth + 1]:
                yield "\n" * (not depth) + f"{'  ' * depth}{_inline_yaml(key)}:"
        opened = convention.path[:-1]
        yield f"{'  ' * len(opened)}{convention.path[-1]}: {_inline_yaml(convention.value)}  # {convention.evidence}"


def why_changed(rule: Rule, factor: float, plans: Sequence[Survey]) -> str:
    """Says in a few words why learning raised or lowered a rule's weight."""
    broken, applies = breach_counts(rule, plans)
    if not rule.is_constraint:
        return "your plans do better by it than generated ones" if factor > 1 else "your plans care less for it"
    return f"{applies - broken} of {applies} plans keep it" if factor > 1 else f"{broken} of {applies} plans break it"


def scaled_weight(rule: Rule, factor: float) -> Any:
    weights = {kind: float(f"{weight * factor:.2g}") for kind, weight in rule.weights.items()}
    weights = {kind: int(weight) if weight.is_integer() else weight for kind, weight in weights.items()}
    return weights if len(weights) > 1 else weights["default"]


def weight_lines(rules: RuleSet, weights: Weights, plans: Sequence[Survey]) -> Iterator[str]:
    """Yields the lines of a rule file that add the habits, and reweight or relax inherited rules."""

    inherited, objectives = list[str](), list[str]()
    for rule in (rule for rule in rules.rules if rule.id in weights.factors):
        factor = weights.factors[rule.id]
        entry = {"id": rule.id, **({"weight": scaled_weight(rule, factor)} if factor else {"enabled": False})}
        remark = f"was {rule.weights['default']:g}; {why_changed(rule, factor, plans)}"
        (inherited if rule.is_constraint else objectives).append(f"  - {_inline_yaml(entry)}  # {remark}")
    for rule in (rule for rule in rules.rules if is_dispensable(rule, plans)):
        broken, applies = breach_counts(rule, plans)
        relaxed = _inline_yaml({"id": rule.id, "relax": 1})
        inherited.append(f"  - {relaxed}  # a `must` that {broken} of {applies} plans break")
    yield from ["\nconstraints:"] * bool(weights.habits or inherited)
    for habit, weight in weights.habits.items():
        question = habit.question
        entry = {
            "because": habit.sentence + ".", "for": question.subjects, "when": question.when,
            "require": habit.requirement, "strength": "should", "weight": int(weight),
            "criterion": criterion_of(habit, rules),
        }  # fmt: skip
        yield f"  - id: {habit.id}"
        yield from (f"    {key}: {_inline_yaml(value)}" for key, value in entry.items() if value)
        yield ""
    yield from inherited
    yield from ["\nobjectives:", *objectives] * bool(objectives)


def load_over_base(base: str, lines: Sequence[str]) -> RuleSet:
    """The base set with some more lines of a rule file."""
    with tempfile.TemporaryDirectory() as folder:
        text = "\n".join([*header_lines("learnt", base, Path(folder), ()), *lines])
        (path := Path(folder) / "learnt.yaml").write_text(text, encoding="utf-8")
        return load_rules(path)


def as_objectives(
    base: str, conventions: Sequence[Convention], questions: Sequence[Question]
) -> tuple[RuleSet, list[Question]]:
    """A rule set of the questions alone, and those of them that the base set has the names for."""

    def objective_of(question: Question) -> dict[str, Any]:
        """Returns a rule file's entry that minimizes what a question measures."""
        value = question.measure or f"if {question.holds} then 1 else 0"
        subjects, when = question.subjects or None, question.when or None
        return {"id": f"?{question.id}", "for": subjects, "when": when, "minimize": value}

    lines = [*convention_lines(conventions), "objectives:"]
    first = len("\n".join([*header_lines("learnt", base, Path(), ()), *lines]).splitlines()) + 1
    try:
        rules = load_over_base(base, [*lines, *(f"  - {json.dumps(objective_of(question))}" for question in questions)])
    except InputError as error:
        failed = {problem.place.line - first for problem in error.problems}
        if len(rest := [question for n, question in enumerate(questions) if n not in failed]) == len(questions):
            raise
        return as_objectives(base, conventions, rest)
    asked = (replace(rule, id=rule.id[1:], own=False) for rule in rules.rules if rule.id.startswith("?"))
    return replace(rules, rules=tuple(asked)), list(questions)
