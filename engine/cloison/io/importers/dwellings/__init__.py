"""Parts a `SourceBuilding` into dwellings, and makes a case of each."""
