"""Writes DXF drawings."""
