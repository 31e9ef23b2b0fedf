"""Reads an office's folder: each case, with the plan that was drawn for it."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from cloison.base.document import Document
from cloison.base.errors import InputError, Place, Problem
from cloison.base.schema_errors import validated
from cloison.flows.score import EXISTING
from cloison.io.files.case_file import load_case
from cloison.io.files.drawn_plan_reader import read_draft
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.language.task_builder import task_of
from cloison.model.case import Case
from cloison.model.draft import Draft
from cloison.model.result_schema import DrawnPlans
from cloison.search.grid.trace import with_cuts

_PLAN = f"{EXISTING}.json"


@dataclass(frozen=True, eq=False)
class OfficePlan:
    name: str
    case: Case
    plan: Document

    def read_under(self, rules: RuleSet) -> tuple[Task, Draft]:
        """The case's task under a rule set, and the first plan of its file as an unfurnished draft."""
        task, drawn = with_cuts(task_of(self.case, rules)), validated(self.plan, DrawnPlans).plans[0]
        drawn = drawn.model_copy(update={"furniture": ()})
        return task, read_draft(task, drawn, lambda path: self.plan.place(("plans", 0, *path)))


def read_office_plans(folder: Path, rules: RuleSet, tell: Callable[[str], None]) -> list[OfficePlan]:
    """Reads each case of a folder that has a drawn plan. Raises `InputError` with the faults of all the files."""
    if not folder.is_dir():
        raise InputError.at(folder, "this is no folder", "Give the folder that `cloison import` wrote.")
    flats, problems = [], list[Problem]()
    for plan in sorted(path for path in folder.rglob(f"*{_PLAN}") if not path.name.startswith(".")):
        stem = plan.name.removesuffix(_PLAN)
        cases = (plan.with_name(stem + suffix) for suffix in (".yaml", ".yml", ".json"))
        if (case := next(filter(Path.is_file, cases), None)) is None:
            tell(f"{plan} is left out: there is no {stem}.yaml beside it.")
            continue
        try:
            name = plan.with_name(stem).relative_to(folder).as_posix()
            flats.append(OfficePlan(name, load_case(case), Document.read(plan)))
            flats[-1].read_under(rules)
        except InputError as error:
            problems += error.problems
    if not flats and not problems:
        mend = f"Put each NAME.yaml there with its NAME{_PLAN}, as `cloison import` writes them."
        problems.append(Problem(Place(str(folder)), "this folder has no case with a drawn plan", mend))
    if problems:
        raise InputError(*problems)
    return flats
