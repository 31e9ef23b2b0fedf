"""Units that are composed along the walls, as a kitchen's are."""

from cloison.fitout.runs.building import run_options

__all__ = ["run_options"]
