"""Layouts in clusters and plans in families, by DBSCAN."""

from cloison.select.clustering import families_of, layout_clusters

__all__ = ["families_of", "layout_clusters"]
