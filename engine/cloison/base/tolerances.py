"""Every geometric tolerance, in metres unless the name says otherwise."""

import math

EXACT = 1e-6
"""Two computed points this close are one point."""

SNAP = 0.02
"""Walls this close to a common line were meant to be on it."""

TOUCH = 0.025
"""Shapes this close are in contact."""

SAME_WALL = 0.04
"""A partition this close to a standing one is that one."""
CRUMB = 0.06
"""A stretch of wall that is shorter than this is left over from rounding."""

GRAZE = 1e-3
"""Pieces of furniture that overlap by less than this only touch."""

SLIVER = 0.06
"""A gap between solids that is thinner than this is no floor."""

ON_WALL = 0.2
"""How far a window, a door or a step may be drawn from the wall it belongs to."""

CONTACT = 0.1
"""Two things are adjacent when they share more than this length."""

OVERLAP = 0.01
"""One room is above another when it covers more m² of it than this."""
NOOK = 0.05
"""Narrow floor of fewer m² than this is not a room's narrowest point."""
LEAST_OPENING = 0.6
"""Halls that meet over less than this have no way between them."""
ON_AXIS = 0.05
"""Two things this close to one axis are in line."""
WINDOW_SHARE = 0.55
"""A room has a window when it holds this much of it, or all of a smaller one."""

GATE_SHARE = 0.3
"""A room has the front door or a step when it holds more than this of it."""

GATE_SLACK = 0.14
"""How far aside from the middle of the front door or a step someone may pass."""

COMPARISON = 1e-4
"""Slack in a rule's comparisons, so that rounded coordinates give the same verdict."""

PARALLEL = math.radians(2)
"""Directions this close are the same."""

CORNER = math.radians(35)
"""A wall that turns by less than this makes no corner."""

SHARP = math.radians(50)
"""A corner under this is sharp."""

FAR = 99.0
"""The distance to something that is not there."""

SIGHT_POINTS = (0.1, 0.5, 0.9)
"""Where along a window the lines of sight for daylight end."""
