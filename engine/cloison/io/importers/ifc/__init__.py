"""Reads an IFC model into a `SourceBuilding`."""
