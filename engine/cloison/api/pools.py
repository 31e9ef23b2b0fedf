"""The workers that Cloison's jobs run on, with the engine loaded in each."""

import hashlib
from collections.abc import Callable
from contextlib import closing
from functools import cache
from importlib import import_module
from importlib.metadata import version
from pathlib import Path

from cloison.base.extras import need
from cloison.language.library import GRAMMAR, shipped
from cloison.search.dbscan import start_dbscan_helper
from cloison.search.options import cores
from cloison.workers.pool import Pool, ProcessPool
from cloison.workers.process import Post

__all__ = ["cores", "engine_version", "open_pool", "start_dbscan_helper"]


def open_pool(size: int, scheduler: str | None, tell: Callable[[str], None]) -> closing[Pool]:
    """For a `with`: the workers of a Dask scheduler, or else `size` processes on this computer."""
    if not scheduler:
        return closing(ProcessPool(size, _load_engine, tell))
    need("distributed", "--scheduler")
    from cloison.workers.dask_pool import DaskPool

    return closing(DaskPool(scheduler, _load_engine, tell, engine_version))


@cache
def engine_version() -> str:
    """Cloison's version and a digest of its source, since the number alone would not tell two checkouts apart."""
    files = [path for path in Path(__file__).parents[1].rglob("*") if path.suffix in (".py", ".html", ".css", ".svg")]
    files = [*sorted(files, key=Path.as_posix), GRAMMAR, *shipped("catalog/languages").values()]
    digest = hashlib.sha256(ascii([path.read_text(encoding="utf-8") for path in files]).encode())
    return f"{version('cloison')}+{digest.hexdigest()[:8]}"


def _load_engine(post: Post) -> None:
    """Loads all that a search needs, so that a worker's first job is as quick as its next."""
    from cloison.search.warm_up import load_refiner

    load_refiner(lambda line: post(line=line))
    for module in ("cloison.api.plans", "cloison.flows.generate.generation", "sklearn.cluster"):
        import_module(module)
