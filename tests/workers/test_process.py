import pytest

from cloison.workers.process import WarmProcess, WorkerFault


def test_a_process_that_fails_to_warm_up_ends_instead_of_keeping_the_next_caller_waiting(tmp_path, monkeypatch):
    (tmp_path / "numba.py").write_text("raise ImportError('a broken install')")
    monkeypatch.syspath_prepend(tmp_path)
    process = WarmProcess()
    with pytest.raises(WorkerFault, match="a broken install"):
        process.wait_until_warm(print)
    assert not process.alive
