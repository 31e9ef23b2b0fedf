"""Finds where the walls go: the driver, its starts, and the annealing that improves them."""
