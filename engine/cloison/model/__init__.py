"""The values that the other packages share: cases, envelopes, briefs, grids, drafts, buildings and verdicts."""
