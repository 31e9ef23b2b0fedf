"""What all the cases of a batch share, and the fingerprint that tells whether a case must be done again."""

import hashlib
from dataclasses import dataclass, replace
from functools import cached_property
from pathlib import Path

from cloison.api.checks import Options
from cloison.api.pools import engine_version
from cloison.base.errors import Place
from cloison.base.text import read_bytes, read_text
from cloison.io.report.theme import Theme
from cloison.language.load.loader import checked
from cloison.language.load.merger import Sources, merge
from cloison.language.ruleset import RuleSet


@dataclass(frozen=True)
class BatchSettings:
    """The rules, options and theme of a batch, already loaded, so that a worker reads no file."""

    rules: RuleSet
    options: Options
    exports: tuple[str, ...]
    theme: Theme
    timeout: float
    inputs: str
    """A digest of the rule files and the brief."""
    engine: str

    def fingerprint(self, case: Path) -> str:
        """A digest of all that a case's output depends on."""
        return _digest(self._shared_digest, case.stem, read_text(case))

    @cached_property
    def _shared_digest(self) -> str:
        """Returns a hash of what all cases of the batch share: engine, inputs, options, exports and theme."""
        return _digest(self.engine, self.inputs, replace(self.options, jobs=None), sorted(self.exports), self.theme)


class _RecordedSources(Sources):
    """Reads rule files as usual, and lists each file that is read."""

    def __init__(self) -> None:
        self.files: dict[Path, None] = {}

    def admit(self, path: Path, named_at: Place) -> None:
        """Lists a file that a rule file names, if it exists; none is refused."""
        if path.is_file():
            self.files[path] = None

    def text(self, path: Path) -> str:
        """Reads a rule file's text, and lists the file as read."""
        self.files[path] = None
        return super().text(path)


def load_batch_settings(
    rules: str, brief: Path | None, options: Options, exports: tuple[str, ...], theme: Theme, timeout: float
) -> BatchSettings:
    rule_set = checked(merge(rules, sources=(sources := _RecordedSources())))
    inputs = _digest(rule_set.name, *map(read_bytes, [*sources.files, *filter(None, [brief])]))
    return BatchSettings(rule_set, options, exports, theme, timeout, inputs, engine_version())


def _digest(*parts: object) -> str:
    return hashlib.sha256(ascii(parts).encode()).hexdigest()
