"""Finds the habits that an office's plans keep, and that the base set's plans do not."""

import math
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cloison.base.tolerances import COMPARISON, FAR, NOISE
from cloison.flows.learn.questions import Question
from cloison.flows.learn.survey import Answer, Survey
from cloison.language.parse.syntax import parse

FEWEST_FLATS, FEWEST_SUBJECTS, MOST_HABITS = 4, 6, 14
KEPT_BOUND, KEPT_TRUTH = 0.9, 0.75
TELLING = 0.15
"""By how much more of their subjects the rivals must break it."""


@dataclass(frozen=True)
class Habit:
    question: Question
    sense: int
    """1 for a least value or a truth, and -1 for a greatest value or the truth's opposite."""
    limit: float
    kept: int = 0
    subjects: int = 0
    telling: float = 0.0

    @property
    def id(self) -> str:
        return f"habit-{self.question.id}" + "-most" * bool(self.sense < 0 and self.question.least)

    def breaches(self, plan: Survey) -> list[Answer]:
        """The answers of a plan that break the habit."""
        return [a for a in plan.answers.get(self.question.id, ()) if self.sense * (a.value - self.limit) < -COMPARISON]

    @property
    def figure(self) -> str:
        """Its limit as text, with its unit."""
        unit = re.sub(r"[\d. ]", "", self.question.step)
        return f"{round(100 * self.limit)}%" if unit == "%" else f"{round(self.limit, 2):g}" + " m" * bool(unit)

    @property
    def requirement(self) -> str:
        """The habit as an expression of the rule language."""
        if self.question.measure:
            return f"{self.question.measure} {'>=' if self.sense > 0 else '<='} {self.figure}"
        return self.question.holds if self.sense > 0 else f"not {self.question.holds}"

    @property
    def sentence(self) -> str:
        """The habit in words, with how many of its subjects keep it."""
        question = self.question
        said = (question.least or question.mostly) if self.sense > 0 else (question.most or question.seldom)
        return f"{said.replace('{value}', self.figure)}: {self.kept} of {self.subjects}"


def find_habits(questions: Sequence[Question], own: Sequence[Survey], rivals: Sequence[Survey]) -> list[Habit]:
    """Returns the habits that best tell the office's plans from their rivals, in the order of the questions."""
    found = [habit for question in questions for habit in _candidate_habits(question, own, rivals)]
    worth = (habit for habit in found if habit.telling >= TELLING or habit.question.always)
    ranked = sorted(worth, key=lambda habit: (not habit.question.always, -habit.telling * habit.subjects**0.25))
    return [habit for habit in found if habit in ranked[:MOST_HABITS]]


def _candidate_habits(question: Question, own: Sequence[Survey], rivals: Sequence[Survey]) -> Iterator[Habit]:
    values = sorted(answer.value for plan in own for answer in plan.answers.get(question.id, ()))
    if len(values) < FEWEST_SUBJECTS or sum(question.id in plan.answers for plan in own) < FEWEST_FLATS:
        return
    step, others = parse(question.step).value, sum(len(plan.answers.get(question.id, ())) for plan in rivals)
    for sense, said in ((1, question.least or question.mostly), (-1, question.most or question.seldom)):
        edge = values[::sense][int((1 - KEPT_BOUND) * len(values) + NOISE)]
        limit = sense * step * math.floor(sense * edge / step + 1e-3) if question.measure else 0.5
        habit = Habit(question, sense, limit + 0.0)
        kept = len(values) - sum(len(habit.breaches(plan)) for plan in own)
        worth_stating = said and limit < FAR / 2 and (sense < 0 or limit > parse(question.over).value)
        if worth_stating and kept >= KEPT_TRUTH * len(values):
            broken = sum(len(habit.breaches(plan)) for plan in rivals) / max(others, 1)
            yield Habit(question, sense, habit.limit, kept, len(values), broken - 1 + kept / len(values))
