"""Reads and merges rule files and catalogs into a `RuleSet`."""
