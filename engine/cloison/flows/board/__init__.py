"""Edits of one plan by hand, as the drawing board makes them."""
