"""The cases of a batch, and the folder that each is written to."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

from cloison.base.errors import InputError
from cloison.io.files.file_kinds import DOCUMENTS, kind_of
from cloison.io.importers.source_file import LAYERS_FILE

SUMMARY, INDEX = "summary.csv", "index.html"


def find_cases(given: Sequence[Path], brief: Path | None, tell: Callable[[str], None]) -> dict[str, Path]:
    """Finds the cases, by the name of their output folders: the file's stem, after its folder's where stems clash."""
    files = [file for path in given for file in (_cases_in(path, brief, tell) if path.is_dir() else [path])]
    cases = list({file.resolve(): file for file in files}.values())
    if not any(case.exists() for case in cases):
        raise InputError.at(given[0], "there is no case here", "Give case files, or their folder.")
    uses = Counter([SUMMARY, INDEX, ".", "..", *(case.stem.casefold() for case in cases)])
    found: dict[str, tuple[str, Path]] = {}
    for case in cases:
        name = case.stem if uses[case.stem.casefold()] == 1 else f"{case.absolute().parent.name}-{case.stem}"
        if name.casefold() in found:
            cause = f"this case and {found[name.casefold()][1]} would be written to the same folder"
            raise InputError.at(case, cause, "Rename one of them.")
        found[name.casefold()] = name, case
    return dict(found.values())


def _cases_in(folder: Path, brief: Path | None, tell: Callable[[str], None]) -> Iterator[Path]:
    """Yields a folder's case files. One of no known kind counts as a case, so that a damaged one gets its row."""
    for file in sorted(folder.iterdir(), key=_natural_sort_key):
        if file.suffix.lower() not in DOCUMENTS or file.name.startswith((".", "~")) or file.is_dir():
            continue
        kind, is_input = kind_of(file), file.name == LAYERS_FILE or (brief and file.resolve() == brief.resolve())
        if kind == "cases" or not (kind or is_input):
            yield file
        elif not file.name.endswith(".existing.json"):
            tell(f"{file} is no case, and is left out.")


def _natural_sort_key(file: Path) -> str:
    return re.sub(r"\d+", lambda digits: digits[0].zfill(12), file.name.casefold())
