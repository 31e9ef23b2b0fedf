"""Says why there is no plan, in sentences: with no rule's id, no expression and no room's id."""

from collections.abc import Iterable, Iterator, Sequence

from cloison.assess.faults import demand
from cloison.assess.proofs.shortages import Shortage
from cloison.assess.proofs.supplies import absence_of, window_kind
from cloison.base.phrases import as_sentence, joined, phrase
from cloison.language.compile.clauses import Clause
from cloison.language.compile.terms import measures_in
from cloison.language.parse.syntax import Expression, Name, children
from cloison.language.task import BUILT_IN, Task
from cloison.model.verdict import Check, Reason

SAID_IN_FULL = 6
"""More demands or faults than this are only counted."""


def shortage_reason(task: Task, shortage: Shortage) -> Reason:
    return _proven_reason(task, shortage.clauses, [shortage.sentence], [shortage.mend])


def clash_reason(task: Task, clash: Sequence[Clause]) -> Reason:
    demands = list(dict.fromkeys(demand(task, clause) for clause in clash))
    said = joined("{0}; {1}", demands[:SAID_IN_FULL])
    if len(demands) > SAID_IN_FULL:
        said = phrase("{0}; and {1} more", said, len(demands) - SAID_IN_FULL)
    lead = "These demands cannot all be met: {0}." if len(demands) > 1 else "This demand cannot be met: {0}."
    mends = list[str]()
    if any(clause.rule.on_fixtures for clause in clash):
        mends.append(phrase("give that furniture such a size in the catalog"))
    elif any(clause.term is False or clause.rule in BUILT_IN for clause in clash):
        mends.append(phrase("change the brief or the envelope"))
    return _proven_reason(task, clash, [*dict.fromkeys(_absences(task, clash)), phrase(lead, said)], mends)


def _proven_reason(task: Task, clash: Sequence[Clause], why: list[str], mends: list[str]) -> Reason:
    """The reason that no plan is possible: the rules and rooms at stake, why, and how to mend it."""
    rules = {clause.rule.id: clause.rule for clause in clash}
    if eased := [rule for rule in rules.values() if rule not in BUILT_IN]:
        mends = [*mends, phrase("ease one of the rules" if len(eased) > 1 else "ease the rule")]
    said = [phrase("No plan is possible."), *why, phrase("To mend it, {0}.", joined("{0}; or {1}", mends))]
    rooms = dict.fromkeys(task.brief.slots[room].id for clause in clash for room in clause.rooms)
    return Reason("impossible", tuple(rules), tuple(rooms), joined("{0} {1}", said))


def _absences(task: Task, clash: Iterable[Clause]) -> Iterator[str]:
    """Says what the rules speak of, and the envelope lacks."""

    def structures_named(node: Expression) -> set[str]:
        own = {node.name} & {*task.rules.structures} if isinstance(node, Name) else set()
        return own.union(*map(structures_named, children(node)))

    for clause in clash:
        named = sorted(structures_named(clause.rule.body))
        yield from (absence_of(name) for name in named if not task.envelope.structures(name))
        kinds = (window_kind(task, measure) for measure in dict.fromkeys(measures_in(clause.term)))
        yield from (kind.absence for kind in kinds if kind and not kind.windows)


def out_of_effort(broken: Sequence[Check], timed_out: bool) -> Reason:
    """The reason for a search that found nothing. `broken` are the failed checks of its nearest plan."""
    if timed_out:
        said, more = [phrase("The search ran out of time; a plan may still exist.")], phrase("a longer time limit")
    else:
        said = [phrase("The search ran out of effort; a plan may still exist.")]
        more = phrase("a more thorough search or another seed")
    if faults := list(dict.fromkeys(check.fault for check in broken)):
        said += [phrase("The nearest plan falls short."), *map(as_sentence, faults[:SAID_IN_FULL])]
    if len(faults) > SAID_IN_FULL:
        said.append(phrase("It has {0} more faults.", len(faults) - SAID_IN_FULL))
    said.append(phrase("Try {0}, or ease the rules." if broken else "Try {0}, or ease the brief.", more))
    rooms = dict.fromkeys(room for check in broken for room in check.rooms)
    return Reason("effort", tuple(dict.fromkeys(check.rule for check in broken)), tuple(rooms), joined("{0} {1}", said))


def broken_rule(number: int, check: Check) -> Reason:
    said = phrase("{0} {1}", phrase("Plan {0} breaks a rule.", number), as_sentence(check.fault))
    return Reason("broken", (check.rule,), check.rooms, said)
