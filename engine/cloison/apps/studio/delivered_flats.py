"""The flats that a division delivers: each a `case.yaml` with its `result.json` beside it, which becomes a run."""

import contextlib
from pathlib import PurePosixPath
from typing import Any

from cloison.apps.studio.boards import Boards
from cloison.apps.studio.divisions import origin_of_flat
from cloison.apps.studio.folder import digest
from cloison.apps.studio.runs import RESULT, RunRecord
from cloison.base.document import Document
from cloison.base.errors import InputError
from cloison.base.text import read_text
from cloison.io.files.result_file import laid_out
from cloison.language.library import shipped

CASE = "case.yaml"


class DeliveredFlats:
    def __init__(self, boards: Boards) -> None:
        self.boards, self.runs, self.folder = boards, boards.runs, boards.runs.folder

    def opened(self) -> dict[str, dict[str, Any]]:
        """The opened flats of the studio's divisions, by case: where each comes from, and if it was `edited`."""
        records = self.runs.records(RunRecord).values()
        replanned, found = {record.case for record in records if not record.delivered}, {}
        for case in sorted({record.case for record in records}):
            origin = origin_of_flat(self.runs, case)
            with contextlib.suppress(InputError):  # Its file is gone, or unreadable.
                if origin and self.folder.path(case).is_file():
                    delivered = (record.case_text for record in records if record.case == case)
                    edited = self.boards.drafts.open(case).text not in delivered or case in replanned
                    found[case] = origin | {"edited": edited}
        return found

    def take_plan(self, case: str, rules: str, report: str) -> None:
        """Makes a run of the plan beside a flat's case, once. `rules` serve if the plan's own are not at hand."""
        result = (PurePosixPath(case).parent / RESULT).as_posix()
        if PurePosixPath(case).name != CASE or not self.folder.path(result).is_file():
            return
        text = read_text(self.folder.path(result))
        if (case, digest(text)) in ((run.case, run.delivered) for run in self.runs.records(RunRecord).values()):
            return
        data = Document(result, text).data
        try:
            data |= {"plans": data["plans"][:1]}
        except (KeyError, TypeError):
            raise InputError.at(result, "this result is damaged", "Generate plans anew.") from None
        if not data["plans"]:
            return
        rules = self._rules_of(case, str(data.get("rules"))) or rules
        given = self.boards.views.job_record(rules, report)
        record = RunRecord(case=case, case_text=read_text(self.folder.path(case)), delivered=digest(text), **given)
        self.boards.take_delivered(record, laid_out(data, 0) + "\n")
        self.boards.drafts.change(case, lambda draft: setattr(draft, "rules", rules))

    def _rules_of(self, case: str, stem: str) -> str | None:
        """Finds the rule set of a delivered plan, which its result names without a path."""
        known, origin = [*self.folder.names_by_kind()["rules"], *shipped("rules")], origin_of_flat(self.runs, case)
        if origin and origin["rules"] in known:
            return str(origin["rules"])
        return next((name for name in known if PurePosixPath(name).stem == stem), None)
