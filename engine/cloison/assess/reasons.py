"""Says why there is no plan, in the architect's words."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from cloison.language.grounding import Clause, Task
from cloison.language.terms import measures_in
from cloison.model.units import spelled
from cloison.model.verdict import Check, Reason


def impossible(task: Task, clash: Sequence[Clause], greatest_width: float) -> Reason:
    slots, rules = task.brief.slots, {clause.rule.id: clause.rule for clause in clash}
    demands = []
    for rule in rules.values():
        rooms_named = _listed(slots[room].name for clause in clash if clause.rule is rule for room in clause.rooms)
        demands.append(f"`{rule.id}` asks {f'of {rooms_named} ' if rooms_named else ''}that `{rule.text}`")
    measured = {(m.name, m.options[:1]) for clause in clash for m in measures_in(clause.term)}
    names, windows = {name for name, _ in measured}, len(task.envelope.structures("window"))
    facts, mends = [], []
    if names & {"windows", "glazing", "faces"} or ("contact", ("window",)) in measured or "window" in demands[0]:
        facts.append(f"{windows} window{'s' * (windows != 1)}")
        mends.append("open rooms to each other, or add a window")
    if names & {"area", "net_area", "width", "net_width", "fits"}:
        facts.append(f"{task.envelope.area:.1f} m² of floor, nowhere wider than {greatest_width:.2f} m")
        mends.append("ask for fewer or smaller rooms")
    for clause in clash:
        if clause.rule.dimension is not None and clause.sides and all(isinstance(side, float) for side in clause.sides):
            has, needs = (spelled(side, clause.rule.dimension) for side in clause.sides)  # type: ignore[arg-type]
            facts.append(f"{has} against {needs}")
    if any(clause.term is False for clause in clash):
        mends.append("change the brief or the envelope")
    mends.append(f"ease {'one of these rules' if len(rules) > 1 else 'the rule'}, or give it `relax`")
    message = f"No plan is possible: {'; '.join(demands)}."
    message += f" This case has {' and '.join(facts)}." if facts else ""
    rooms = dict.fromkeys(slots[room].id for clause in clash for room in clause.rooms)
    return Reason("impossible", tuple(rules), tuple(rooms), f"{message} To mend it, {'; or '.join(mends)}.")


def out_of_effort(broken: Sequence[Check], timed_out: bool) -> Reason:
    """`broken` are the failed checks of the plan that came nearest."""
    message = f"The search ran out of {'time' if timed_out else 'effort'}; a plan may still exist."
    if broken:
        message += f" The nearest plan breaks {'; '.join(map(_fault, broken[:6]))}."
    more = "a longer `--time-limit`" if timed_out else "`--effort thorough`, another `--seed`"
    message += f" Try {more}, or ease {'these rules or give them `relax`' if broken else 'the brief'}."
    rooms = dict.fromkeys(room for check in broken for room in check.rooms)
    return Reason("effort", tuple(dict.fromkeys(check.rule for check in broken)), tuple(rooms), message)


def broken_rule(number: int, check: Check) -> Reason:
    return Reason("broken", (check.rule,), check.rooms, f"Plan {number} breaks {_fault(check)}.")


def _fault(check: Check) -> str:
    text = f"`{check.rule}`" + (f" in {_listed(check.rooms)}" if check.rooms else "")
    if check.comparison:
        unit = f" {check.unit}".rstrip()
        text += f" ({check.measured:.4g}{unit}, needs {check.comparison} {check.required:.4g}{unit})"
    return text


def _listed(names: Iterable[str]) -> str:
    unique = list(dict.fromkeys(names))
    return " and ".join([", ".join(unique[:-1]), unique[-1]]) if len(unique) > 1 else "".join(unique)
