"""Writes IFC models."""
