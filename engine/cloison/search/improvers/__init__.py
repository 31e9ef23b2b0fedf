"""What improves the plans of a search, one file for each kind."""
