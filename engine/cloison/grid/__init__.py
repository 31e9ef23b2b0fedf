"""The grid, drawn on each floor by the rule set's actions."""

from cloison.grid.building import bare_grid, build_grid
from cloison.grid.tracing import Step, trace_grid, with_cuts

__all__ = ["Step", "bare_grid", "build_grid", "trace_grid", "with_cuts"]
