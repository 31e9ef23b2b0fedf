"""Fits weights so that the office's plans rank above generated rivals, while staying near the base set."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
from sklearn.linear_model import LinearRegression

from cloison.base.geometry import Array
from cloison.flows.learn.habits import Habit
from cloison.flows.learn.survey import Survey
from cloison.language.ruleset import Rule, RuleSet

FEWEST = 5
"""With fewer plans, no inherited weight is changed."""
IGNORED, WEAKENED = 0.5, 0.2
"""A `should` rule that this share of the plans break starts from this share of its weight."""
MARGIN, SCATTER = 15.0, 25.0
"""The points by which the office's plan should beat a rival, and by which one contest may mislead."""
FACTOR_PLAY, HABIT_PLAY = 0.6, 10.0
"""How far from its start a factor, and a habit's weight, may go for the price of one such miss."""
MOST_FACTOR, HEAVIEST_HABIT, MOST_CHANGES = 3.0, 40.0, 14
ROUNDS = 12


@dataclass(frozen=True)
class Contest:
    own: Survey
    rivals: Sequence[Survey]


@dataclass(frozen=True)
class Weights:
    factors: Mapping[str, float]
    """What the weight of each inherited rule is multiplied by, by id."""
    habits: Mapping[Habit, float]

    def score(self, rules: RuleSet, plan: Survey) -> float:
        """The score that the learnt set would give a plan."""
        lost = dict.fromkeys(rules.criteria, 0.0)
        for rule in (rule for rule in rules.rules if rule.criterion in lost):
            lost[rule.criterion or ""] += plan.points.get(rule.id, 0.0) * self.factors.get(rule.id, 1.0)
        for habit, weight in self.habits.items() if lost else ():
            lost[criterion_of(habit, rules)] += weight * len(habit.breaches(plan))
        return rules.scored(lost)[1]

    def wins(self, rules: RuleSet, contest: Contest) -> bool:
        """Whether the office's plan outscores all its rivals under these weights."""
        return all(self.score(rules, contest.own) > self.score(rules, rival) for rival in contest.rivals)


def criterion_of(habit: Habit, rules: RuleSet) -> str:
    """The criterion that a habit counts under: its question's, or else `position`, or else the first."""
    names = (habit.question.criterion, "position", *rules.criteria)
    return next((name for name in names if name in rules.criteria), "")


def breach_counts(rule: Rule, plans: Sequence[Survey]) -> tuple[int, int]:
    """How many plans break a constraint, and how many it applies to."""
    points = [plan.points[rule.id] for plan in plans if rule.id in plan.points]
    return sum(point > 0 for point in points), len(points)


def is_ignored(rule: Rule, plans: Sequence[Survey]) -> bool:
    """Whether a rule is a `should` that the office's plans mostly break."""
    broken, applies = breach_counts(rule, plans)
    return rule.role == "should" and broken >= max(IGNORED * applies, 3)


def is_dispensable(rule: Rule, plans: Sequence[Survey]) -> bool:
    """Whether a rule is a `must` that the office often breaks. An unreachable room is only a slip of its drawing."""
    broken, applies = breach_counts(rule, plans)
    often = len(plans) >= FEWEST and broken >= max(applies / 3, 3)
    return often and rule.role == "must" and not rule.relax and ".reachable" not in rule.words


def fit_weights(
    rules: RuleSet, habits: Sequence[Habit], plans: Sequence[Survey], contests: Sequence[Contest]
) -> Weights:
    """Weighs the habits, and changes the few inherited weights that matter most, so that the set stays short."""
    soft_rules = [rule for rule in rules.rules if rule.role != "must"]
    ignored = np.array([is_ignored(rule, plans) for rule in soft_rules] + [False] * len(habits))
    start = np.array([1.0] * len(soft_rules) + [6 + 25 * max(habit.telling, 0) for habit in habits])
    pairs, first_habit = [(contest, rival) for contest in contests for rival in contest.rivals], len(soft_rules)
    if len(plans) < FEWEST or not pairs:
        return Weights({}, {habit: round(x / 2) for habit, x in zip(habits, start[first_habit:], strict=True)})

    def losses(plan: Survey) -> Array:
        """The points that a plan loses to each soft rule, and then its breaches of each habit."""
        points = [plan.points.get(rule.id, 0.0) for rule in soft_rules]
        return np.array(points + [len(habit.breaches(plan)) for habit in habits])

    # The office's plan should win by the search's cost, and by the score, which leaves some rules out.
    leads = np.array([losses(rival) - losses(contest.own) for contest, rival in pairs])
    scored = np.array([rule.criterion in rules.criteria for rule in soft_rules] + [True] * len(habits))
    shares = np.tile([0.5 / len(contest.rivals) for contest, _ in pairs], 2)
    leads, is_habit = np.concatenate([leads, leads * scored]), np.arange(len(start)) >= first_habit
    start[ignored] = WEAKENED
    play = np.where(is_habit, HABIT_PLAY, FACTOR_PLAY)
    most = np.where(is_habit, HEAVIEST_HABIT, np.where(ignored, 0.5, MOST_FACTOR))
    first = _ranking_weights(leads, shares, start, play)
    effect = np.where(is_habit, 0, abs(first - 1) * np.sqrt((leads**2).mean(0)) + 1e3 * ignored)
    free = is_habit | ((effect >= max(np.sort(effect)[-MOST_CHANGES:][0], 0.5)) & (abs(first - 1) >= 0.15))
    found = np.minimum(_ranking_weights(leads, shares, np.where(free, start, 1), np.where(free, play, 1e-4)), most)
    factors = {rule.id: round(float(x), 1) for rule, x in zip(soft_rules, found, strict=False) if round(x, 1) != 1}
    return Weights(factors, {habit: max(round(x), 3) for habit, x in zip(habits, found[first_habit:], strict=True)})


def _ranking_weights(leads: Array, shares: Array, start: Array, play: Array) -> Array:
    """Fits weights by a squared hinge: least squares on the contests not won by the margin, over and over."""
    found = start
    for _ in range(ROUNDS):
        short = leads @ found < MARGIN
        rows = np.concatenate([leads[short] / SCATTER, np.diag(1 / play)])
        aims = np.append(np.full(short.sum(), MARGIN / SCATTER), start / play)
        row_weights = np.append(shares[short], np.ones(len(start)))
        fitted = LinearRegression(fit_intercept=False, positive=True).fit(rows, aims, row_weights)
        found = (found + fitted.coef_) / 2
    return found
