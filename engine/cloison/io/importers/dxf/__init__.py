"""Reads a DXF drawing into a `SourceBuilding`."""
