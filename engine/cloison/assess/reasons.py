"""Says why there is no plan, in the architect's words."""

from __future__ import annotations

from collections.abc import Sequence

from cloison.language.grounding import BUILT_IN, Task
from cloison.language.terms import measures_in
from cloison.language.unrolling import Clause
from cloison.model.tolerances import FAR
from cloison.model.units import spelled
from cloison.model.verdict import Check, Reason
from cloison.model.wording import Figure, joined, listed, phrase


def impossible(task: Task, clash: Sequence[Clause], greatest_width: float) -> Reason:
    slots, rules = task.brief.slots, {clause.rule.id: clause.rule for clause in clash}
    demands = []
    for rule in rules.values():
        named = listed(slots[room].name for clause in clash if clause.rule is rule for room in clause.rooms)
        text = phrase(rule.text) if rule in BUILT_IN else rule.text
        demands.append(
            phrase("`{0}` asks of {1} that `{2}`", rule.id, named, text)
            if named
            else phrase("`{0}` asks that `{1}`", rule.id, text)
        )
    measured = {(m.name, m.options[:1]) for clause in clash for m in measures_in(clause.term)}
    names, windows = {name for name, _ in measured}, len(task.envelope.structures("window"))
    facts, mends = [], []
    if names & {"windows", "glazing", "faces"} or ("contact", ("window",)) in measured or "window" in demands[0]:
        facts.append(phrase("{0} window" if windows == 1 else "{0} windows", windows))
        mends.append(phrase("open rooms to each other, or add a window"))
    if names & {"area", "net_area", "width", "net_width", "fits"}:
        sizes = Figure(f"{task.envelope.area:.1f}"), Figure(f"{greatest_width:.2f}")
        facts.append(phrase("{0} m² of floor, nowhere wider than {1} m", *sizes))
        mends.append(phrase("ask for fewer or smaller rooms"))
    for clause in clash:
        if clause.rule.dimension is not None and clause.sides and all(isinstance(side, float) for side in clause.sides):
            has, needs = (Figure(spelled(side, clause.rule.dimension)) for side in clause.sides)  # type: ignore[arg-type]
            facts.append(phrase("{0} against {1}", has, needs))
    if any(clause.rule.on_fixtures for clause in clash):
        mends.append(phrase("give that furniture such a size in the catalog"))
    elif any(clause.term is False for clause in clash):
        mends.append(phrase("change the brief or the envelope"))
    mends.append(
        phrase("ease one of these rules, or give it `relax`" if len(rules) > 1 else "ease the rule, or give it `relax`")
    )
    said = [phrase("No plan is possible: {0}.", joined("{0}; {1}", demands))]
    said += [phrase("This case has {0}.", joined("{0} and {1}", facts))] if facts else []
    said.append(phrase("To mend it, {0}.", joined("{0}; or {1}", mends)))
    rooms = dict.fromkeys(slots[room].id for clause in clash for room in clause.rooms)
    return Reason("impossible", tuple(rules), tuple(rooms), joined("{0} {1}", said))


def out_of_effort(broken: Sequence[Check], timed_out: bool) -> Reason:
    """`broken` are the failed checks of the plan that came nearest."""
    said = [
        phrase(
            "The search ran out of time; a plan may still exist."
            if timed_out
            else "The search ran out of effort; a plan may still exist."
        )
    ]
    if broken:
        said.append(phrase("The nearest plan breaks {0}.", joined("{0}; {1}", map(_fault, broken[:6]))))
    more = phrase("a longer `--time-limit`" if timed_out else "`--effort thorough`, another `--seed`")
    said.append(
        phrase("Try {0}, or ease these rules or give them `relax`." if broken else "Try {0}, or ease the brief.", more)
    )
    rooms = dict.fromkeys(room for check in broken for room in check.rooms)
    return Reason("effort", tuple(dict.fromkeys(check.rule for check in broken)), tuple(rooms), joined("{0} {1}", said))


def broken_rule(number: int, check: Check) -> Reason:
    return Reason("broken", (check.rule,), check.rooms, phrase("Plan {0} breaks {1}.", number, _fault(check)))


def _fault(check: Check) -> str:
    """Each room's id is a phrase, so that a report can give its name instead."""
    text = f"`{check.rule}`"
    if check.rooms:
        text = phrase("{0} in {1}", text, listed(map(phrase, check.rooms)))
    if check.fault and (not check.comparison or (check.measured or 0) >= FAR):
        text = phrase("{0} ({1})", text, check.fault)
    elif check.comparison:
        has, needs = (Figure(f"{value:.4g} {check.unit}".rstrip()) for value in (check.measured, check.required))
        text = phrase("{0} ({1}, needs {2} {3})", text, has, check.comparison, needs)
    return text
