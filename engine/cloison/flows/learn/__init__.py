"""Writes a rule set from an office's own plans."""
