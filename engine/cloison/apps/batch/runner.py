"""A batch from end to end: skip what is finished, do the rest, and write the summary whatever happens."""

from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import Future
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

import cloudpickle

from cloison.api.pools import open_pool
from cloison.apps.batch.case_job import plan_case
from cloison.apps.batch.rows import Row, store, stored, write_summary
from cloison.apps.batch.settings import BatchSettings
from cloison.base.errors import InputError
from cloison.io.files.case_file import load_case, with_brief
from cloison.workers.pool import Job, PoolLost
from cloison.workers.process import TimedOut, WorkerFault

NOT_RUN = Row("not run", "The batch stopped before this case. Run it again.")


@dataclass
class Batch:
    cases: Mapping[str, Path]
    out: Path
    settings: BatchSettings
    brief: Path | None
    tell: Callable[[str], None]

    def __post_init__(self) -> None:
        self.rows = dict.fromkeys(self.cases, NOT_RUN)
        self._fingerprints: dict[str, str] = {}

    def run(self, scheduler: str | None, workers: int) -> dict[str, Row]:
        """Plans the cases that are not finished yet, and returns the row of every case."""
        waiting = [name for name in self.cases if not self._is_finished(name)]
        if skipped := len(self.cases) - len(waiting):
            self.tell(f"{skipped} of {len(self.cases)} cases are finished and unchanged, and are skipped.")
        if not waiting:
            self._write_summary()
            return self.rows
        with open_pool(min(workers, len(waiting)), scheduler, self.tell) as pool:
            try:
                for name, future in pool.as_finished(self._jobs(waiting), self.settings.timeout):
                    self._store_and_announce(name, *_row_and_files(future))
            except PoolLost as loss:
                self.tell(str(loss))
            except KeyboardInterrupt:
                self.tell("Stopped. Run the same command to go on from here.")
                raise
            finally:
                self._write_summary()
        return self.rows

    def _is_finished(self, name: str) -> bool:
        """Whether an earlier batch has finished a case with the same inputs. Its stored row is then taken over."""
        try:
            self.rows[name] = stored(self.out / name, self.settings.fingerprint(self.cases[name])) or NOT_RUN
        except InputError:
            return False
        return self.rows[name].finished

    def _jobs(self, names: list[str]) -> Iterator[tuple[str, Job]]:
        """Reads each case as its turn comes. One that cannot be read gets its row at once, and no job."""
        for name in names:
            path = self.cases[name]
            try:
                self._fingerprints[name] = self.settings.fingerprint(path)
                case = with_brief(path, self.brief, self.settings.rules) if self.brief else load_case(path)
            except InputError as error:
                self._store_and_announce(name, Row("bad input", str(error)), {})
                continue
            # A case knows where its values stand through a function, which plain pickle cannot take.
            yield name, partial(plan_case, cloudpickle.dumps(case), self.settings)

    def _store_and_announce(self, name: str, row: Row, files: Mapping[str, str]) -> None:
        try:
            if row.finished:
                store(self.out / name, self._fingerprints[name], row, files)
        except InputError as error:
            row = Row("failed", str(error))
        self.rows[name] = row
        count = sum(other is not NOT_RUN for other in self.rows.values())
        outcome = f"score {row.score}" if row.plans else f"{row.status}. {row.message}"
        self.tell(f"[{count}/{len(self.rows)}] {name}: {outcome}")

    def _write_summary(self) -> None:
        write_summary(self.out, self.rows, self.settings.rules.name, self.settings.theme)


def _row_and_files(future: Future[Any]) -> tuple[Row, Mapping[str, str]]:
    """What the job of a case has made, or else the row that says why it made nothing."""
    try:
        return future.result()
    except InputError as error:
        return Row("bad input", str(error)), {}
    except TimedOut as error:
        return Row("timed out", f"{error} Raise `--timeout`."), {}
    except PoolLost:
        raise
    except WorkerFault as error:
        return Row("failed", str(error)), {}
