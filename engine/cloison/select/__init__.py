"""Layouts in clusters, and the best of each."""

from cloison.select.clustering import select_layouts

__all__ = ["select_layouts"]
