"""Divides the storeys of a building into flats, and judges each division by the plans inside it."""
