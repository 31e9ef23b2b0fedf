"""What `generate` and `revise` do when there may be no plan: seek a proof, give up rules, and say what is lacking."""

from collections.abc import Iterator

from cloison.assess.proofs.shortages import find_shortage
from cloison.assess.reasons import clash_reason, shortage_reason
from cloison.base.phrases import phrase
from cloison.language.ruleset import RuleSet
from cloison.model.verdict import Reason
from cloison.search.anneal.furniture_bounds import unmeetable
from cloison.search.clock import Clock
from cloison.search.options import Options
from cloison.search.state import Goal

COUNTING_SHARE = 0.1
"""Of the time that is left under a limit."""


def relaxations(rules: RuleSet) -> Iterator[tuple[str, ...]]:
    """The rules that are given up at each try: none at first, and then more and more in the order of their `relax`."""
    order = rules.relaxable
    for step in sorted({0, *order.values()}):
        yield tuple(rule for rule, relax in order.items() if relax <= step)


def shortage(goal: Goal, clock: Clock) -> Reason | None:
    """Why there can be no plan, if that is quickly seen by adding up what the rules need."""
    with clock.stage("counting"):
        task = goal.eased
        if short := find_shortage(task):
            return shortage_reason(goal.task, short)
        # This also refuses a user's rule on furniture that is too large, before any work is spent.
        clash = unmeetable(task) if any(r.on_fixtures and (r.own or r.role == "must") for r in task.rules.rules) else []
        return clash_reason(goal.task, clash) if clash else None


def proven_clash(goal: Goal, clock: Clock) -> Reason | None:
    """Why there can be no plan, if CP-SAT proves that some rules clash."""
    with clock.stage("counting"):
        from cloison.assess.proofs.clashes import smallest_clash  # CP-SAT takes a while to load.

        clash = smallest_clash(goal.eased, max(clock.search.left * COUNTING_SHARE, 0.1))
        return clash_reason(goal.task, clash) if clash else None


def disproof(goal: Goal, clock: Clock) -> Reason | None:
    """Why there can be no plan, by either proof."""
    return shortage(goal, clock) or proven_clash(goal, clock)


def too_few_note(found: int, options: Options) -> list[str]:
    """The note that a run has some plans, but fewer than were asked for; or no note."""
    said = "Found {0} of the {1} plans asked for: the others were twins, poor or faulty."
    if options.time_limit is not None:
        said = "Found {0} of the {1} plans asked for. A longer `--time-limit` may find more."
    return [phrase(said, found, options.plans)] if 0 < found < options.plans else []
