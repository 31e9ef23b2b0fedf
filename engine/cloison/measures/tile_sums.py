"""The columns of what the kernel adds up for each room, which its measures name."""

AREA, WALL_EDGE, SLANTED_EDGE, LEVEL_AREA, DUCT_EDGE, BEARING_EDGE, SUMS = range(7)
ALL_CORNERS, INWARD, POINTED, CORNER_KINDS = range(4)
GROSS, NET = 0, 4
"""Where a rectangle's sides start: those at the centre of partitions, and those at their faces."""
