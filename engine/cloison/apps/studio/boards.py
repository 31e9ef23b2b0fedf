"""The plans on the drawing board. The first edit of a plan starts a run of its own, which further edits rewrite."""

from __future__ import annotations

import threading
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from pydantic import ValidationError

from cloison.api.plans import Result, files_of
from cloison.apps.studio.drafts import Conflict, OpenFile
from cloison.apps.studio.folder import RUNS, digest
from cloison.apps.studio.jobs import theme_of
from cloison.apps.studio.runs import REPORT, RESULT, RunRecord, Runs
from cloison.apps.studio.views import Views
from cloison.base.document import Document
from cloison.base.text import read_text
from cloison.io.files.case_file import case_in
from cloison.io.files.output_folder import write_files

if TYPE_CHECKING:
    from cloison.api.board import Board

MOST_OPEN = 6
_NO_STEPS = {"undo": False, "redo": False}


class Boards:
    """Opens plans on the drawing board, edits them and saves them. The engine loads when the first is opened."""

    def __init__(self, runs: Runs, views: Views) -> None:
        self.runs, self.views, self.drafts = runs, views, views.drafts
        self._cache: dict[tuple[Any, ...], Board] = {}
        self._lock = threading.RLock()

    def view(self, run: str, plan: int) -> dict[str, Any]:
        """What the page needs to show a plan on the board, with its handles."""
        from cloison.apps.studio.handles import handles

        with self._lock:
            record = self.runs.record(run)
            steps = self.drafts.open(_result_name(run)).steps_possible if record.edited else _NO_STEPS
            state = {"run": run, "plan": plan, "revision": digest(self._result_text(run)), **steps}
            return state | {"parent": record.parent, **handles(self._board_of_run(run, plan))}

    def try_wall(self, run: str, plan: int, wall: int, distance: float) -> dict[str, Any]:
        """What the rooms would be if a wall moved so far. Nothing is saved."""
        from cloison.api.board import Refused
        from cloison.apps.studio.handles import wall_preview

        with self._lock:
            try:
                return wall_preview(self._board_of_run(run, plan), wall, distance)
            except Refused as refusal:
                return {"refused": str(refusal)}

    def change(self, run: str, plan: int, revision: str, edit: dict[str, Any]) -> dict[str, Any]:
        """Makes one edit and saves it. Returns the new view, or why the edit is refused."""
        from cloison.api.board import BoardEdit, Refused

        with self._lock:
            if revision != digest(self._result_text(run)):
                raise Conflict("This plan was changed in another window, and is shown as it is now.")
            board, record = self._board_of_run(run, plan), self.runs.record(run)
            try:
                after = board.after(BoardEdit.model_validate(edit))
            except Refused as refusal:
                return {"refused": str(refusal)}
            except ValidationError:
                return {"refused": "That is no change that a plan can take."}
            if not record.edited:
                run = self._start_edited_run(record.model_copy(update={"parent": (run, plan)}), board)
            self._save_change(run, lambda draft: draft.push(after.text), after)
            return self.view(run, 1)

    def step(self, run: str, steps: int) -> dict[str, Any]:
        """Undoes (-1) or redoes (1) an edit, and returns the new view."""
        with self._lock:
            if self.runs.record(run).edited:
                self._save_change(run, lambda draft: draft.step(steps), None)
            return self.view(run, 1)

    def take_up(self, record: RunRecord, drawn: Document) -> str:
        """Starts an edited run from a plan that was drawn elsewhere, and returns its name."""
        with self._lock:
            return self._start_edited_run(record, self._new_board(record, drawn, 1))

    def take_delivered(self, record: RunRecord, result: str) -> None:
        """Saves the plan that came with a case as a run that stays as it is."""
        with self._lock:
            self._save_new_run(record, result, self._cached_board(record, result, 1).picture)

    def write_on_demand(self, run: str, name: str) -> None:
        """Writes an edited or a delivered plan's report or export, the first time that it is asked for."""
        with self._lock:
            record, folder = self.runs.record(run), self.runs.folder
            if record.exports_on_demand and name in self.runs.on_demand and not folder.path(RUNS, run, name).exists():
                outcome = (board := self._board_of_run(run, 1)).outcome
                if record.edited:
                    first = self.drafts.open(_result_name(run)).history[0]
                    outcome = board.outcome_since(self._cached_board(record, first, 1))
                theme, suffix = theme_of(folder, record.report), name.partition(".")[2]
                files = files_of(Result(outcome), theme=theme) if name == REPORT else files_of(Result(outcome), suffix)
                write_files(folder.path(RUNS, run), {name: files[name]})

    def _start_edited_run(self, record: RunRecord, board: Board) -> str:
        record = record.model_copy(update={"edited": True, "started": time.time(), "favourites": [], "delivered": ""})
        return self._save_new_run(record, board.text, board.picture)

    def _save_new_run(self, record: RunRecord, result: str, picture: str) -> str:
        write_files(place := self.runs.new_folder(record.case, record.started), {RESULT: result, "plan-1.svg": picture})
        self.runs.write_record(place.name, record)
        return place.name

    def _save_change(self, run: str, change: Callable[[OpenFile], None], board: Board | None) -> None:
        """Changes an edited run's result and saves it, redraws its picture and removes its stale exports."""
        self.drafts.open(name := _result_name(run))
        text = self.drafts.change(name, change).text
        self.drafts.save(name, overwrite=True)
        if board:
            self._cache[self._cache_key(self.runs.record(run), text, 1)] = board
        for stale in self.runs.on_demand:
            self.runs.folder.path(RUNS, run, stale).unlink(missing_ok=True)
        write_files(self.runs.folder.path(RUNS, run), {"plan-1.svg": self._board_of_run(run, 1).picture})

    def _result_text(self, run: str) -> str:
        return read_text(self.runs.file(run, RESULT))

    def _cache_key(self, record: RunRecord, text: str, plan: int) -> tuple[Any, ...]:
        return text, plan, record.case_text, record.rules, self.views.rules_text(record.rules)

    def _board_of_run(self, run: str, plan: int) -> Board:
        return self._cached_board(self.runs.record(run), self._result_text(run), plan)

    def _cached_board(self, record: RunRecord, text: str, plan: int) -> Board:
        if (board := self._cache.pop(key := self._cache_key(record, text, plan), None)) is None:
            board = self._new_board(record, Document(RESULT, text), plan)
        self._cache = dict([*self._cache.items(), (key, board)][-MOST_OPEN:])
        return board

    def _new_board(self, record: RunRecord, result: Document, plan: int) -> Board:
        from cloison.api.board import Board

        case = case_in(Document(record.case, record.case_text))
        return Board.opened(case, self.views.rule_set(record.rules), result, plan)


def _result_name(run: str) -> str:
    return f"{RUNS}/{run}/{RESULT}"
