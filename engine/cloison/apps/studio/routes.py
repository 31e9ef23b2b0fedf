"""The requests that the page makes. They are private to it, and may change in any release."""

from dataclasses import asdict
from pathlib import Path
from typing import Any, Literal

from fastapi import APIRouter, FastAPI, Request
from fastapi.responses import FileResponse, JSONResponse, Response
from pydantic import BaseModel
from pydantic_core import to_json

from cloison.api.checks import site_of
from cloison.api.plans import revising_catalog
from cloison.apps.studio.board_routes import board_routes, underlay_routes
from cloison.apps.studio.boards import Boards
from cloison.apps.studio.delivered_flats import DeliveredFlats
from cloison.apps.studio.divisions import division_summary
from cloison.apps.studio.drafts import Conflict, Drafts, OpenFile
from cloison.apps.studio.edits import Edit, edited
from cloison.apps.studio.folder import Folder
from cloison.apps.studio.guard import MOST_UPLOAD
from cloison.apps.studio.job_runner import JobRunner
from cloison.apps.studio.jobs import DivisionJob, GenerationJob, ImportJob, JobRequest
from cloison.apps.studio.runs import DivisionRecord, Runs
from cloison.apps.studio.underlays import Underlays
from cloison.apps.studio.views import Views
from cloison.base.document import Document
from cloison.base.errors import InputError
from cloison.base.text import read_text
from cloison.io.files.building_file import building_in
from cloison.io.files.file_kinds import DOCUMENTS, kind_of, kind_of_text
from cloison.language.library import EXAMPLES, shipped

PAGE = Path(__file__).with_name("page")
_MEDIA = {".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
# A report may come from an office's template, or with the folder: it gets no way to the studio or the network.
_SANDBOX_HEADERS = {"content-security-policy": "sandbox allow-scripts allow-modals; default-src 'none'; img-src data:; "
          "font-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'"}  # fmt: skip
_BLANK_CASE = "format: 1\nunits: m\nfloors:\n  - level: 0\n"


class Change(BaseModel):
    name: str
    rules: str = "default"
    """What a case or a building is read with."""
    action: Literal["open", "type", "edit", "undo", "redo", "save", "overwrite", "reload"] = "open"
    revision: str | None = None
    text: str = ""
    edits: list[Edit] = []


class RunRequest(JobRequest):
    case: str
    parent: tuple[str, int] | None = None
    afresh: bool = False


class DivisionRequest(JobRequest):
    building: str


class _JsonResponse(JSONResponse):
    def render(self, content: Any) -> bytes:
        """Writes JSON, with a file's `.nan` as text, since JSON has no such number."""
        return to_json(content, inf_nan_mode="strings")


def application(folder: Folder, runner: JobRunner) -> FastAPI:
    """Builds the web app that serves the page and answers its requests."""
    app, views = FastAPI(openapi_url=None, default_response_class=_JsonResponse), Views(Drafts(folder))
    boards = Boards(Runs(folder), views)
    routers = (_file_routes(views, DeliveredFlats(boards)), _job_routes(views, runner), _run_routes(boards))
    for router in (*routers, board_routes(boards), underlay_routes(Underlays(folder))):
        app.include_router(router, prefix="/api")
    for refusal, status in ((InputError, 400), (OSError, 400), (Conflict, 409)):
        app.add_exception_handler(refusal, lambda _, error, code=status: _JsonResponse({"error": str(error)}, code))

    @app.get("/")
    @app.get("/{name}")
    def page_file(name: str = "index.html") -> Response:
        """Serves one of the studio page's own static files by name, or answers 404."""
        path = next((path for path in PAGE.iterdir() if path.name == name), None)
        return FileResponse(path, media_type=_MEDIA[path.suffix]) if path else Response(status_code=404)

    return app


def _file_routes(views: Views, flats: DeliveredFlats) -> APIRouter:
    router, drafts, folder = APIRouter(), views.drafts, views.folder
    kinds = {path: kind_of(path) for path in sorted(EXAMPLES.glob("*.yaml"))}
    examples = {path.stem: path for kind in ("cases", "buildings") for path in kinds if kinds[path] == kind}

    def apply_change(change: Change) -> OpenFile:
        """Opens, edits, saves or reloads a file, as the change asks, and returns it."""
        name, action = change.name, change.action

        def change_text(draft: OpenFile) -> None:
            if action == "type":
                draft.push(change.text, typing=True)
            elif action == "edit":
                draft.push(edited(name, draft.text, change.edits))
            else:
                draft.step(1 if action == "redo" else -1)

        if action in ("save", "overwrite"):
            return drafts.save(name, overwrite=action == "overwrite")
        if action in ("open", "reload"):
            return drafts.open(name) if action == "open" else drafts.reload(name)
        return drafts.change(name, change_text, change.revision)

    @router.get("/folder")
    def list_folder() -> Any:
        fixed = {"examples": [*examples], "shipped": [*shipped("rules")], "most_upload": MOST_UPLOAD}
        found = folder.names_by_kind()
        for draft in drafts.orphans():
            found.get(kind_of_text(draft.saved) or "", []).append(draft.name)
        return {"name": folder.root.name, **found, "flats": flats.opened(), **fixed}

    def apply_change_and_note_rules(change: Change) -> OpenFile:
        apply_change(change)
        return drafts.change(change.name, lambda draft: setattr(draft, "rules", change.rules))

    @router.post("/case")
    def change_and_show_case(change: Change) -> Any:
        return views.case_view(change.name, apply_change_and_note_rules(change), change.rules)

    @router.post("/building")
    def change_and_show_building(change: Change) -> Any:
        return views.building_view(change.name, apply_change_and_note_rules(change), change.rules)

    @router.get("/last-rules")
    def last_rules_of_case(case: str) -> Any:
        return drafts.open(case).rules

    @router.post("/rules")
    def change_and_show_rules(change: Change) -> Any:
        return views.rules_view(change.name, None if change.name in shipped("rules") else apply_change(change))

    @router.post("/new-case")
    def new_case(name: str) -> Any:
        """Writes a copy of the example of that name, or else a blank case."""
        return folder.create_yaml_file(name, read_text(examples[name]) if name in examples else _BLANK_CASE)

    @router.post("/new-rules")
    def create_rule_set(extends: str) -> Any:
        return folder.create_yaml_file("my-rules", edited("", "format: 1\n", [Edit(path=["extends"], value=extends)]))

    @router.get("/grid")
    def show_grid(case: str, rules: str) -> Any:
        return views.grid_view(case, rules)

    @router.post("/delivered-plan")
    def take_delivered_plan(case: str, rules: str, report: str = "en") -> None:
        """Makes a run of the plan that lies beside a flat's case, if that is not done yet."""
        flats.take_plan(case, rules, report)

    return router


def _job_routes(views: Views, runner: JobRunner) -> APIRouter:
    router, folder = APIRouter(), views.folder

    @router.post("/generate")
    def start_generation(asked: RunRequest) -> Any:
        options, rules = asked.options(), views.task_of_case(asked.case, asked.rules).rules
        if asked.parent:
            rules = views.rule_set(asked.rules, revising_catalog())
        record = views.run_record(asked.case, asked.rules, asked.report, asked.parent)
        return asdict(runner.start(asked.case, GenerationJob(folder, record, rules, options, asked.afresh)))

    @router.post("/divide")
    def start_division(asked: DivisionRequest) -> Any:
        options, text = asked.options(), views.drafts.open(asked.building).text
        rule_sets = views.rules_for_buildings(asked.rules)
        site_of(building_in(Document(asked.building, text)), *rule_sets)  # A fault is told at once, with no job.
        given = views.job_record(asked.rules, asked.report)
        record = DivisionRecord(building=asked.building, building_text=text, **given)
        return asdict(runner.start("division", DivisionJob(folder, record, rule_sets, options)))

    @router.post("/upload")
    async def upload(name: str, rules: str, request: Request, keep_walls: bool = False) -> Any:
        """A case, a building or a rule set is kept as it is. Anything else is imported, in a folder of its own."""
        stem, suffix = Path(name).stem, Path(name).suffix.lower()
        if suffix not in (*DOCUMENTS, ".ifc", ".ifczip", ".dxf", ".dwg"):
            raise InputError.at(name, "the studio cannot open this", "Give it IFC, DXF, YAML or JSON.")
        rule_set = None if suffix in DOCUMENTS else views.rule_set(rules)
        path = folder.unused_path(stem, suffix, under=folder.unused_path(stem).name if rule_set else "")
        content = await request.body()
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content)
        if rule_set:
            return {"job": asdict(runner.start("import", ImportJob(folder, path, rule_set, keep_walls)))}
        return {"name": path.name, "kind": kind_of(path)}

    @router.get("/job")
    def latest_job_status() -> Any:
        return asdict(runner.status)

    @router.post("/cancel")
    def cancel_job() -> Any:
        runner.cancel()
        return asdict(runner.status)

    return router


def _run_routes(boards: Boards) -> APIRouter:
    router, runs = APIRouter(), boards.runs

    @router.get("/runs")
    def runs_of_case(case: str) -> Any:
        return runs.of_case(case)

    @router.post("/runs/{run}/favourite")
    def set_favourite_plan(run: str, plan: int, on: bool) -> None:
        runs.set_favourite(run, plan, on)

    @router.delete("/runs/{run}")
    def remove_run(run: str) -> None:
        runs.remove(run)

    @router.get("/runs/{run}/{name}")
    def send_run_file(run: str, name: str) -> Response:
        if name in runs.on_demand:
            boards.write_on_demand(run, name)
        return send_written_file(run, name)

    @router.get("/divisions")
    def divisions_of_building(building: str) -> Any:
        newest_first = reversed(runs.records(DivisionRecord).items())
        return [{"id": name, **record.model_dump()} for name, record in newest_first if record.building == building]

    @router.get("/divisions/{division}")
    def show_division(division: str) -> Any:
        return division_summary(runs, division)

    @router.get("/divisions/{run}/{name}")
    def send_written_file(run: str, name: str) -> Response:
        path = runs.file(run, name)
        media_type = _MEDIA.get(path.suffix, "application/octet-stream")
        return FileResponse(path, headers=_SANDBOX_HEADERS, media_type=media_type)

    return router
