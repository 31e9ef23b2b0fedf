"""Proves that the `must` rules cannot all be met, with no search."""
