"""Unrolls rules over the rooms of one brief, into the terms that every stage reads."""
