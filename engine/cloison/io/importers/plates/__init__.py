"""Makes the plates of a building file from a `SourceBuilding`."""
