"""Doors and furniture for rooms that have their shapes."""

from cloison.fitout.fitting import fit_out

__all__ = ["fit_out"]
