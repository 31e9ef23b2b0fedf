"""Draws what is built as strokes and labels, for the report, the studio and the exports."""
