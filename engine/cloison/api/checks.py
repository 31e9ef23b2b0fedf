"""What looks at files and options without a search. It loads no solver, so it is quick."""

from cloison.flows.check import check_files
from cloison.flows.divide.site_builder import site_of
from cloison.search.grid.trace import trace_grid
from cloison.search.options import Options

__all__ = ["Options", "check_files", "site_of", "trace_grid"]
