"""Turns a model or a drawing into the files of its dwellings, or of its whole building."""
