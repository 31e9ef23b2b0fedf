"""A register machine that prices the rules. Editing a rule changes its program, never this code."""

from cloison.base.tolerances import COMPARISON, NOISE
from cloison.search.kernel.decorators import compiled
from cloison.search.kernel.records import PlanRecord, RulesRecord

ADD, SUBTRACT, MULTIPLY, DIVIDE, MINIMUM, MAXIMUM, NEGATE, ABSOLUTE, ROOT = range(9)
AT_LEAST, ABOVE, BOTH, CHOOSE, NUDGE = range(9, 14)
MUST, SHOULD, OBJECTIVE = range(3)

SLOPE = 3.0
"""A broken `must` rule costs its weight, plus this many times its weight for a miss of 100%."""


@compiled
def _arithmetic(operator: int, x: float, y: float) -> float:
    """The result of one arithmetic step. It never divides by nil, nor takes a negative's root."""
    if operator == ADD:
        return x + y
    if operator == SUBTRACT:
        return x - y
    if operator == MULTIPLY:
        return x * y
    if operator == DIVIDE:
        return x / (y if abs(y) > NOISE else NOISE)
    if operator <= MAXIMUM:
        return min(x, y) if operator == MINIMUM else max(x, y)
    if operator <= ABSOLUTE:
        return -x if operator == NEGATE else abs(x)
    return float(max(x, 0.0) ** 0.5)


@compiled
def _logic(operator: int, x: float, y: float, z: float) -> float:
    """The result of one comparison or logical step. Truths are margins, so a near miss costs less."""
    if operator <= ABOVE:
        return (x - y + (COMPARISON if operator == AT_LEAST else -COMPARISON)) / max(abs(x), abs(y), 1.0)
    if operator == BOTH:
        return x + y if x < 0 and y < 0 else min(x, y)
    if operator == CHOOSE:
        return y if x > 0 else z
    # Two things that should meet are further from it the further apart they are.
    return x if x > 0 else x - 0.1 * min(y, 8.0)


@compiled
def clause_cost(rules: RulesRecord, plan: PlanRecord, clause: int) -> float:
    """Runs the steps of one clause, and returns its cost."""
    for step in range(rules.step_first[clause], rules.step_first[clause + 1]):
        operator, x, y = rules.steps[step, 0], plan.register[rules.steps[step, 2]], plan.register[rules.steps[step, 3]]
        if operator <= ROOT:
            plan.register[rules.steps[step, 1]] = _arithmetic(operator, x, y)
        else:
            plan.register[rules.steps[step, 1]] = _logic(operator, x, y, plan.register[rules.steps[step, 4]])
    if plan.register[rules.clause_guard[clause]] <= 0:
        return 0.0
    value, weight = plan.register[rules.clause_result[clause]], rules.clause_weight[clause]
    if rules.clause_role[clause] == OBJECTIVE:
        return float(min(max(weight * value, -1e12), 1e12))
    if value > 0:
        return 0.0
    if rules.clause_role[clause] == MUST:
        return float(weight * (1 + SLOPE * min(-value, 3.0)))
    return float(weight * (0.8 + 0.5 * min(-2 * value, 1.0)))
