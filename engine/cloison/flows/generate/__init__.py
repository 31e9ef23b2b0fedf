"""Finds plans for a case from nothing."""
