"""The studio's folder. Every name that comes from the page or from a file becomes a path here, or is refused."""

import hashlib
import os
import re
from collections.abc import Iterator
from itertools import count, islice
from pathlib import Path

from cloison.base.errors import InputError, Place
from cloison.io.files.file_kinds import DOCUMENTS, kind_of
from cloison.io.files.output_folder import write_files

RUNS, DRAFTS = "runs", ".studio"
DEEPEST, MOST_FILES = 3, 2000


class Folder:
    def __init__(self, root: Path) -> None:
        self.root = root.resolve()

    def holds(self, path: Path) -> bool:
        """Whether a path is inside the folder. Links are followed, so one that leads outside is outside."""
        try:
            return path.resolve().is_relative_to(self.root)
        except (OSError, ValueError, RuntimeError):
            return False

    def path(self, *steps: str) -> Path:
        """The path of a name within the folder. Raises `InputError` if it leads outside."""
        if not self.holds(path := self.root.joinpath(*steps)):
            raise outside_error(Place("/".join(steps)))
        return path.resolve()

    def name_of(self, path: Path | str) -> str:
        """What the page calls a file: its path from the folder, or its bare name if it lies elsewhere."""
        return Path(path).relative_to(self.root).as_posix() if Path(path).is_relative_to(self.root) else Path(path).name

    def unused_path(self, wanted: str, suffix: str = "", under: str = "") -> Path:
        """A path that nothing has yet, named as near to `wanted` as any system allows."""
        stem = re.sub(r"[\W_]+", "-", wanted).strip("-")[:60] or "untitled"
        names = (f"{stem}{f'-{number}' * (number > 1)}{suffix}" for number in count(1))
        paths = (self.path(under) / name for name in names)
        return next(path for path in paths if not os.path.lexists(path) and not self.draft_of(path).exists())

    def draft_of(self, path: Path) -> Path:
        """Where a file's unsaved edits are kept."""
        return self.path(DRAFTS, f"{path.stem[:40]}-{digest(self.name_of(path))}.json")

    def beside(self, name: str, suffix: str) -> Path:
        """The path of a file with another ending, such as a case's `.underlay.png`."""
        return self.path(self.name_of(self.path(name).with_suffix(suffix)))

    def existing_plan(self, case: str) -> Path:
        """Where an import leaves the plan that stands in a case's flat. There may be no such file."""
        return self.beside(case, ".existing.json")

    def create_yaml_file(self, wanted: str, text: str) -> str:
        write_files(self.root, {(path := self.unused_path(wanted, ".yaml")).name: text})
        return path.name

    def names_by_kind(self) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {kind: [] for kind in ("cases", "buildings", "rules", "themes")}
        for path in islice(self._document_paths(), MOST_FILES):
            if (kind := kind_of(path) or "") in found:
                found[kind].append(self.name_of(path))
        return found

    def _document_paths(self) -> Iterator[Path]:
        for parent, folders, files in os.walk(self.root):
            depth = len(Path(parent).relative_to(self.root).parts)
            folders[:] = sorted(f for f in folders if f[0] != "." and (depth or f != RUNS) and depth < DEEPEST)
            paths = (Path(parent, name) for name in sorted(files) if name.lower().endswith(DOCUMENTS))
            yield from (path for path in paths if self.holds(path) and path.is_file())


def digest(text: str) -> str:
    return hashlib.sha256(text.encode("utf-8", "replace")).hexdigest()[:16]


def outside_error(place: Place) -> InputError:
    mend = "Copy it into the folder, or start the studio in one that holds both."
    return InputError.at(place, "this file is outside the studio's folder", mend)
