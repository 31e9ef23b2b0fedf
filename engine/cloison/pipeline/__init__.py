"""Calls the stages in their order."""
