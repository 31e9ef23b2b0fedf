"""The one way to make a CP-SAT solver. CP-SAT is slow to load, so import this only where a model is solved."""

from ortools.sat.python import cp_model


def new_solver(patience: float) -> cp_model.CpSolver:
    """A solver that gives up after `patience` deterministic seconds, and gives the same answer in every run."""
    solver = cp_model.CpSolver()
    solver.parameters.num_workers, solver.parameters.max_deterministic_time = 1, patience
    # Otherwise CP-SAT swallows a Ctrl-C, and leaves the signal without Python's handler afterwards.
    solver.parameters.catch_sigint_signal = False
    return solver
