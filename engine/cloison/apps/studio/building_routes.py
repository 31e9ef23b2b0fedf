"""The requests that divide a building, show its divisions, and lead to a flat's plan."""

from dataclasses import asdict
from typing import Any

from fastapi import APIRouter

from cloison.api.checks import site_of
from cloison.apps.studio.delivered_flats import DeliveredFlats
from cloison.apps.studio.divisions import DivisionRecord
from cloison.apps.studio.job_runner import JobRunner
from cloison.apps.studio.jobs import DivisionJob, JobRequest
from cloison.base.document import Document
from cloison.io.files.building_file import building_in


class DivisionRequest(JobRequest):
    building: str


def building_routes(flats: DeliveredFlats, runner: JobRunner) -> APIRouter:
    router, divisions, views = APIRouter(), flats.divisions, flats.boards.views

    @router.post("/divide")
    def divide(asked: DivisionRequest) -> Any:
        options, text = asked.options(), views.drafts.open(asked.building).text
        rule_sets = views.rules_for_buildings(asked.rules)
        site_of(building_in(Document(asked.building, text)), *rule_sets)  # A fault is told at once, with no job.
        given = views.job_record(asked.rules, asked.report)
        record = DivisionRecord(building=asked.building, building_text=text, **given)
        return asdict(runner.start("division", DivisionJob(divisions.folder, record, rule_sets, options)))

    @router.get("/divisions")
    def listing(building: str) -> Any:
        found = divisions.of_building(building)
        return [{"id": name, **record.model_dump()} for name, record in found.items()]

    @router.get("/divisions/{division}")
    def summary(division: str) -> Any:
        return divisions.summary(division)

    @router.post("/delivered-plan")
    def delivered_plan(case: str, rules: str, report: str = "en") -> None:
        flats.take_plan(case, rules, report)

    return router
