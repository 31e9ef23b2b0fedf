"""Writes a plan, or an option of a division, as SVG, DXF, IFC, GeoJSON or a schedule. Each format has one writer."""
