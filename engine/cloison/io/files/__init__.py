"""Reads and writes Cloison's own files: cases, briefs, buildings, mixes and results."""
