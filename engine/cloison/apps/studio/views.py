"""What the page is told of a case, a building or a rule set: its text, its data, and what is wrong with it."""

import time
from collections.abc import Iterable
from pathlib import Path
from typing import Any

import shapely

from cloison.api.checks import site_of, trace_grid
from cloison.apps.studio.building_forms import mix_forms, site_without_mix
from cloison.apps.studio.case_forms import case_forms, faulty_shapes
from cloison.apps.studio.drafts import Drafts, OpenFile
from cloison.apps.studio.rule_forms import rule_forms
from cloison.apps.studio.runs import RunRecord
from cloison.apps.studio.storey_shapes import plate_shapes
from cloison.apps.studio.underlays import Underlays
from cloison.base.document import Document
from cloison.base.errors import InputError, Problem
from cloison.base.schema_errors import validated
from cloison.base.text import read_text
from cloison.io.drawing.pen import Overlay
from cloison.io.drawing.plan_drawing import draw
from cloison.io.exporters.svg import standalone_svg
from cloison.io.files.building_file import building_in
from cloison.io.files.case_file import case_in
from cloison.language.library import shipped
from cloison.language.lint.warnings import find_warnings
from cloison.language.load.loader import checked, storey_rules
from cloison.language.load.merger import Merged, merge
from cloison.language.ruleset import RuleSet
from cloison.language.task import Task
from cloison.language.task_builder import task_of
from cloison.model.result_schema import DrawnPlans


class Views:
    """Describes open files to the page. A rule set's name is a shipped one's, or a path in the folder."""

    def __init__(self, drafts: Drafts) -> None:
        self.drafts, self.folder = drafts, drafts.folder

    def rule_set(self, name: str, *beneath: Path) -> RuleSet:
        """Loads a rule set with its unsaved edits, over the files `beneath`."""
        return checked(self._merged_rules(name, *beneath))

    def task_of_case(self, case: str, rules: str) -> Task:
        return task_of(case_in(Document(case, self.drafts.open(case).text)), self.rule_set(rules))

    def rules_for_buildings(self, name: str) -> tuple[RuleSet, RuleSet]:
        """Loads a rule set's rules for rooms and its rules for storeys, with its unsaved edits."""
        return checked(merged := self._merged_rules(name)), storey_rules(merged)

    def rules_text(self, name: str) -> str:
        """The text of a user's rule set with its unsaved edits; empty for a shipped one."""
        return "" if name in shipped("rules") else self.drafts.open(name).text

    def job_record(self, rules: str, report: str) -> dict[str, Any]:
        """The fields of a `JobRecord`, for a job that starts now with the unsaved text of its rules."""
        return {"rules": rules, "rules_text": self.rules_text(rules), "started": time.time(), "report": report}

    def run_record(self, case: str, rules: str, report: str, parent: tuple[str, int] | None = None) -> RunRecord:
        """The record of a run that starts now, with the unsaved text of its case."""
        text = self.drafts.open(case).text
        return RunRecord(case=case, case_text=text, parent=parent, **self.job_record(rules, report))

    def case_view(self, name: str, draft: OpenFile, rules: str) -> dict[str, Any]:
        view: dict[str, Any] = self._file_state(name, draft) | {"data": None, "area": None, "notes": [], "faulty": []}
        view |= {"underlay": Underlays(self.folder).of_case(name), "existing": self._existing_rooms(name), "names": []}
        try:
            rule_set = self.rule_set(rules)
        except InputError:  # The rule set's own view tells of it.
            rule_set = None
        try:
            document = Document(name, draft.text)
            view |= case_forms(document, rule_set or self.rule_set("default"))
            case = case_in(document)
            if rule_set:
                task = task_of(case, rule_set)
                view |= {"notes": task.notes, "halls": task.brief.circulation}
                view["names"] = [slot.name for slot in task.brief.slots if slot.brief]
        except InputError as error:
            view["problems"] = self._problem_views(error.problems)
            view["faulty"] = faulty_shapes(document, error.problems) if view["data"] else []
        return view

    def building_view(self, name: str, draft: OpenFile, rules: str) -> dict[str, Any]:
        view: dict[str, Any] = self._file_state(name, draft) | {"building": True, "notes": []}
        try:
            rule_sets, sound_rules = self.rules_for_buildings(rules), True
        except InputError:  # The rule set's own view tells of it.
            rule_sets, sound_rules = self.rules_for_buildings("default"), False
        data = site = None
        try:
            data = (document := Document(name, draft.text)).data
            building = building_in(document)
            if sound_rules:
                site = site_of(building, *rule_sets)
                view["notes"] = site.notes
        except InputError as error:
            view["problems"] = self._problem_views(error.problems)
        site = site or site_without_mix(data, *rule_sets)
        return view | {"data": mix_forms(data, rule_sets[1]), "plates": plate_shapes(site) if site else []}

    def _existing_rooms(self, case: str) -> list[dict[str, Any]]:
        """The rooms that stand in an imported case, which the page shows so that their types can be settled."""
        try:
            rooms = validated(Document.read(self.folder.existing_plan(case)), DrawnPlans).plans[0].rooms
        except InputError:
            return []
        views = []
        for room in rooms:
            inner = shapely.make_valid(shapely.Polygon(ring := room.polygon[0])).point_on_surface()
            heart = shapely.get_coordinates(inner).ravel().tolist()
            views.append({"brief": room.brief or (), "level": room.level, "ring": ring, "heart": heart})
        return views

    def rules_view(self, name: str, draft: OpenFile | None) -> dict[str, Any]:
        view: dict[str, Any] = {"shipped": draft is None, "forms": None, "problems": [], "warnings": []}
        view |= self._file_state(name, draft) if draft else {"name": name, "text": read_text(shipped("rules")[name])}
        try:
            rule_set = checked(merged := self._merged_rules(name))
            view |= {"forms": rule_forms(merged, rule_set), "warnings": self._problem_views(find_warnings(rule_set))}
        except InputError as error:
            view["problems"] = self._problem_views(error.problems)
        return view

    def grid_view(self, case: str, rules: str) -> dict[str, Any]:
        try:
            task = self.task_of_case(case, rules)
            steps = trace_grid(task)
        except InputError as error:
            return {"steps": [], "problems": self._problem_views(error.problems)}
        layers = ("cuts", "matched", "drawn")
        overlays = [Overlay(f"{layer} step-{n}", getattr(s, layer)) for n, s in enumerate(steps) for layer in layers]
        return {
            "svg": standalone_svg(draw(task, overlays=overlays), "The grid"),
            "steps": [{"id": step.action.id, "cells": step.cells, "fired": step.fired} for step in steps],
            "problems": [],
        }

    def _merged_rules(self, name: str, *beneath: Path) -> Merged:
        return merge(*beneath, name if name in shipped("rules") else self.folder.path(name), sources=self.drafts)

    def _file_state(self, name: str, draft: OpenFile) -> dict[str, Any]:
        """Returns what the page shows of an open file: its text, whether it is saved, and undo and redo."""
        return {
            "name": name,
            "text": draft.text,
            "revision": draft.revision,
            "unsaved": draft.text != draft.saved,
            "stale": self.drafts.is_stale(name, draft),
            "gone": not self.folder.path(name).exists(),
            **draft.steps_possible,
            "problems": [],
        }

    def _problem_views(self, problems: Iterable[Problem]) -> list[dict[str, Any]]:
        def problem_view(problem: Problem) -> dict[str, Any]:
            at = problem.place
            file = self.folder.name_of(at.file) if Path(at.file).is_absolute() else at.file
            return {"file": file, "line": at.line, "column": at.column, "cause": problem.cause, "mend": problem.mend}

        return [problem_view(problem) for problem in problems]
