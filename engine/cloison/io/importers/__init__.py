"""Reads IFC models and DXF drawings, and makes cases and buildings of them."""
