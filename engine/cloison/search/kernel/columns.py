"""Names the columns of the records' arrays of rectangles and doors."""

LEFT, BOTTOM, RIGHT, TOP = range(4)
"""Of a box, in metres."""
ZONE, FIRST_COLUMN, FIRST_ROW, LAST_COLUMN, LAST_ROW = range(5)
"""Of a rectangle, in squares."""
X, Y, IN_ZONE, PLAY = range(4)
"""Of a door: where it is, and how far it may yet be moved along its wall."""
