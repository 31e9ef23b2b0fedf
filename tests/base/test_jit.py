"""The kernel's cache on disk, tried on a function that compiles in a moment."""

import errno
from unittest import mock

import numba
import pytest

from cloison.base.jit import compile_cached


def double(number):
    return 2 * number


@pytest.fixture
def fresh(tmp_path, monkeypatch):
    monkeypatch.setattr(numba.config, "CACHE_DIR", str(tmp_path))

    def load():
        compile_cached(function := numba.njit(cache=True)(double), (numba.int64,))
        return function

    return load


@pytest.mark.parametrize("ending", ["nbi", "nbc"])
def test_a_damaged_cache_is_made_again(fresh, tmp_path, ending):
    fresh()
    (file,) = tmp_path.rglob(f"*.{ending}")
    file.write_bytes(file.read_bytes()[:20])
    assert fresh()(4) == 8 and fresh().stats.cache_hits


def test_a_full_disk_does_not_stop_the_run(fresh):
    with mock.patch("numba.core.caching.IndexDataCacheFile.save", side_effect=OSError(errno.ENOSPC, "full")):
        assert fresh()(4) == 8
