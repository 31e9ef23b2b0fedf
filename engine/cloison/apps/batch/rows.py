"""What became of each case: its record beside its result, its row in the summary and its card in the index."""

import csv
import io
import json
from collections.abc import Mapping
from dataclasses import asdict, dataclass
from pathlib import Path

from cloison.apps.batch.case_list import INDEX, SUMMARY
from cloison.io.exporters.schedule import as_text
from cloison.io.files.output_folder import write_files
from cloison.io.report.renderer import templates
from cloison.io.report.theme import Theme

RECORD, THUMBNAIL = "batch.json", "thumbnail.svg"
COLUMNS = ("case", "name", "status", "score", "plans", "floor_m2", "relaxed", "seconds", "message")


@dataclass(frozen=True)
class Row:
    status: str
    message: str = ""
    name: str = ""
    score: float | None = None
    plans: int = 0
    floor_m2: float | None = None
    relaxed: str = ""
    seconds: float | None = None

    @property
    def finished(self) -> bool:
        """Whether the search came to its end, so that another would give the same."""
        return self.status in ("done", "no plan")


def store(folder: Path, fingerprint: str, row: Row, files: Mapping[str, str]) -> None:
    """Writes a case's files and its record. The record comes last, so a case is finished only once all is there."""
    write_files(folder, files)
    record = {"format": 1, "fingerprint": fingerprint, "sizes": _file_sizes(folder, files), "row": asdict(row)}
    write_files(folder, {RECORD: json.dumps(record, indent=1) + "\n"})


def stored(folder: Path, fingerprint: str) -> Row | None:
    """The row of an earlier run on the same inputs, if its files are as it left them."""
    try:
        record = json.loads((folder / RECORD).read_bytes())
        intact = record["fingerprint"] == fingerprint and record["sizes"] == _file_sizes(folder, record["sizes"])
        return Row(**record["row"]) if intact else None
    except (OSError, ValueError, KeyError, TypeError):
        return None


def _file_sizes(folder: Path, names: Mapping[str, object]) -> dict[str, int]:
    return {name: (folder / name).stat().st_size for name in names}


def write_summary(out: Path, rows: Mapping[str, Row], rules: str, theme: Theme) -> None:
    """Writes `summary.csv` and `index.html`, with a row and a card for each case."""
    writer = csv.writer(table := io.StringIO(), lineterminator="\r\n")
    writer.writerow(COLUMNS)
    for case, row in rows.items():
        values = {**asdict(row), "case": case, "message": " ".join(row.message.split())}
        writer.writerow(as_text(value) if isinstance(value := values[key], str) else value for key in COLUMNS)
    page = templates().get_template("index.html")
    index = page.render(title=out.resolve().name, rows=rows, rules=rules, theme=theme, say=theme.language)
    # A spreadsheet needs the byte-order mark for accents, and scripts are better without it.
    mark = "" if table.getvalue().isascii() else "\ufeff"
    write_files(out, {SUMMARY: mark + table.getvalue(), INDEX: index})
