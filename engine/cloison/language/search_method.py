"""Which stages a search runs, as a rule set's `search` section says."""

from typing import Literal

from cloison.model.fields import Entry


class SearchMethod(Entry):
    layouts: Literal["grown", "mixed", "solved"] = "grown"
    """Where the first layouts come from: chance, CP-SAT, or both. After `grown` has failed, `mixed` is tried."""
    clusters: bool = False
    """DBSCAN groups the layouts, and one of each group goes on."""
    corridors: bool = False
    """Dijkstra's paths give each layout its first corridors."""
    annealing: bool = True
    """The layouts race in bursts of annealed moves. Without it, each is evolved by single cells and rows of cells."""
    families: bool = True
    """DBSCAN groups the refined plans into schemes, and the alternatives come from different ones."""
    evolution: Literal["criteria", "objectives", "none"] = "criteria"
    """What NSGA-II trades off against each other: the score's criteria, or the rule set's objectives."""
