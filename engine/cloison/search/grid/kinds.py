"""The grids that a search can be given, each with its cells in the groups that starts hand out."""

import numpy as np

from cloison.language.task import Task
from cloison.model.grid import Grid
from cloison.model.macrocells import MacroCells
from cloison.search.clock import Clock
from cloison.search.grid.builder import bare_grid, build_grid
from cloison.search.grid.cell_groups import group_cells


def grouped_grid(task: Task, clock: Clock) -> MacroCells:
    """The rule set's grid, with its cells grouped round windows, doors and ducts."""
    grid = _drawn(task, clock)
    with clock.stage("macro-cells"):
        return group_cells(task, grid)


def ungrouped_grid(task: Task, clock: Clock) -> MacroCells:
    """The rule set's grid, cell by cell."""
    return MacroCells(grid := _drawn(task, clock), np.arange(len(grid)))


def zones_only(task: Task, clock: Clock) -> MacroCells:
    """The wings of the floor with no cuts in them, for a revision, whose lines come from the earlier plan."""
    with clock.stage("grid"):
        return MacroCells(grid := bare_grid(task), np.arange(len(grid)))


def _drawn(task: Task, clock: Clock) -> Grid:
    """Draws the rule set's grid as a timed stage, if there is time left."""
    clock.check_time()
    with clock.stage("grid", "Drawing the grid"):
        return build_grid(task)
