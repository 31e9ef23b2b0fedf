"""The requests for a plan on the drawing board, and for a picture to trace over."""

from typing import Annotated, Any, Literal

from fastapi import APIRouter, Query, Request, Response
from fastapi.concurrency import run_in_threadpool
from fastapi.responses import FileResponse
from pydantic import BaseModel, Field

from cloison.apps.studio.boards import Boards
from cloison.apps.studio.underlays import Placement, Underlays
from cloison.base.document import Document
from cloison.model.fields import Real

Number = Annotated[float, Query(allow_inf_nan=False, ge=-1e9, le=1e9)]
Size = Annotated[float, Query(gt=0, le=1e4)]


class BoardRequest(BaseModel):
    run: str
    plan: int = 1
    action: Literal["open", "try", "change", "undo", "redo"] = "open"
    revision: str = ""
    wall: int = Field(0, ge=0)
    distance: Real = Field(0.0, ge=-200, le=200)
    stroke: dict[str, Any] = {}


def board_routes(boards: Boards) -> APIRouter:
    router, views = APIRouter(), boards.views

    @router.post("/board")
    def act_on_board(asked: BoardRequest) -> Any:
        if asked.action == "try":
            return boards.try_wall(asked.run, asked.plan, asked.wall, asked.distance)
        if asked.action == "change":
            return boards.change(asked.run, asked.plan, asked.revision, asked.stroke)
        if asked.action == "open":
            return boards.view(asked.run, asked.plan)
        return boards.step(asked.run, 1 if asked.action == "redo" else -1)

    @router.post("/take-up")
    def take_up(case: str, rules: str, report: str = "en") -> Any:
        """Starts a run from the existing plan of an imported case."""
        return boards.take_up(views.run_record(case, rules, report), Document.read(views.folder.existing_plan(case)))

    return router


def underlay_routes(underlays: Underlays) -> APIRouter:
    router = APIRouter()

    @router.post("/upload/underlay")
    async def upload_underlay(
        case: str, name: str, page: int, x: Number, y: Number, width: Size, angle: Number, request: Request
    ) -> None:
        at = Placement(corner=(x, y), width=width, angle=angle)
        await run_in_threadpool(underlays.lay, case, name, await request.body(), page, at)

    @router.post("/underlay")
    def move_underlay(case: str, at: Placement) -> None:
        underlays.move(case, at)

    @router.delete("/underlay")
    def remove_underlay(case: str) -> None:
        underlays.remove(case)

    @router.get("/underlay")
    def send_underlay_picture(case: str) -> Response:
        path = underlays.file_of(case, ".png")
        return FileResponse(path, media_type="image/png") if path.is_file() else Response(status_code=404)

    return router
