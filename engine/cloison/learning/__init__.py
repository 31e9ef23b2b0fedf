"""Writes a rule set from an office's own plans."""

from cloison.learning.teaching import learn

__all__ = ["learn"]
