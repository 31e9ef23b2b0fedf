import subprocess
import sys
from pathlib import Path

import cloison

SCRIPT = """
import signal
from ortools.sat.python import cp_model
from cloison.flows.divide.quotas import solved

model = cp_model.CpModel()
flats = model.new_int_var(1, 9, "")
solver, _ = solved(model, flats, -flats)
try:
    signal.raise_signal(signal.SIGINT)
except KeyboardInterrupt:
    print(solver.value(flats), "interrupted")
"""


def test_ctrl_c_is_still_pythons_after_a_solve():
    """`signal.getsignal` would not see a handler that C++ has replaced, so the signal is raised."""
    done = subprocess.run([sys.executable, "-c", SCRIPT], capture_output=True, text=True, check=False)
    assert (done.returncode, done.stdout) == (0, "1 interrupted\n")


def test_every_solver_is_made_in_one_place():
    sources = Path(cloison.__file__).parent.rglob("*.py")
    assert [path.name for path in sources if "CpSolver()" in path.read_text(encoding="utf-8")] == ["cpsat.py"]
