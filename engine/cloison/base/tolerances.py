"""Every geometric tolerance, in metres unless it says otherwise."""

import math

# Arithmetic

NOISE = 1e-9
"""A number of any unit that is smaller than this is nil, and nothing is divided by less."""
COLLINEAR = 1e-8
"""A computed point this close to the line through its neighbours is on it."""
LEAST_STEP = 1e-7
"""A shorter step goes nowhere."""
EXACT = 1e-6
"""Two computed points, lengths or cosines this close are one."""
OVERLAY_GRID = 1e-6
"""Ragged shapes are joined and cut on a grid of this size, where that cannot fail."""
PRECISION = 1e-5
"""A cleaned envelope has its points on a grid of this size, so edges that are one match to within it."""
CIRCLE_PRECISION, WIDTH_PRECISION = 2e-5, 4e-5
"""The searches for the widest clear circle and for a room's width stop at these."""
ON_EDGE = 1e-4
"""A computed point this close to an edge is on it."""
COMPARISON = 1e-4
"""Slack in a rule's comparisons, so that rounded coordinates give the same verdict."""
FLUSH = 1e-3
"""A smaller step, gap or common length is none in a plan."""
FAR = 99.0
"""The distance to something that is not there."""

# Areas, in m²

NO_AREA = 1e-12
"""A shape that has less is a line."""
DUST = 1e-8
"""A smaller piece is left over from cutting a shape up."""
SAME_AREA = 1e-6
"""Two computed areas this close are one."""
TINY_TILE = 1e-4
"""A smaller tile has no side to speak of."""
LEAST_CUT = 1e-4
"""An opening that takes less of a wall does not cut it."""
SCRAP = 1e-3
"""A smaller hole in a room, or difference between two, is none."""
OVERLAP = 0.01
"""One shape lies over another when it covers more of it than this."""
KEPT_WITHIN = 0.02
"""A room that is to be kept may gain or lose this much."""
NOOK = 0.05
"""Less narrow floor than this is not a room's narrowest point."""
SAME_ROOM = 0.01
"""A room whose floor changes by less is unchanged."""
SWING_OVER = 0.03
"""A door's leaf may sweep this much beyond its room."""
UNTILED = 0.1
"""What the rooms of one of Cloison's own plans may miss of its floor."""
POCKET = 0.25
"""More shut-off floor than this is worth a note."""

# Shares

UNTILED_SHARE = 0.02
"""What the rooms of a plan drawn elsewhere may miss of its floor."""
GATE_SHARE = 0.3
"""A room has the front door or a step when it holds more than this of it."""
SIGHT_POINTS = (0.1, 0.5, 0.9)
"""Where along a window the lines of sight for daylight end."""

# Directions

TRUE_SQUARE = 1e-4
"""Walls within this many radians of a right angle are at one."""
PARALLEL = math.radians(2)
"""Directions this close are the same."""
CORNER = math.radians(35)
"""A wall that turns by less than this makes no corner."""
SHARP = math.radians(50)
"""A corner under this is sharp."""
ALONGSIDE = 0.05
"""An edge runs along another if it leaves it by less than this for each metre."""
ONE_LINE, STRAIGHT_ON, WALL_FACES, OPPOSITE_ROWS, SAME_WAY = 0.9999, 0.9995, 0.999, 0.995, 0.99
"""The least cosines between: edges on one line, a wall before and after a jog, its two faces, two rows of units, and
things that only point the same way."""

# Envelopes and walls

KINK = 0.002
"""A point of a given ring that is this close to the line through its neighbours is no corner."""
WOBBLE = 0.003
"""The same for a floor that has been cut out of other shapes, whose gaps of this width are none."""
SAME_FLAT = 0.002
"""Two flats whose walls and windows lie this close, once one is laid on the other, are twins."""
ON_LINE = 0.004
"""A partition this close to a cut, or to a line that walls are set out on, stands on it."""
ABUTTING = 0.01
"""Things this close abut, and a length that is short by this much will do."""
SNAP = 0.02
"""Walls this close to a common line were meant to be on it."""
TOUCH = 0.025
"""Shapes this close are in contact."""
SAME_WALL = 0.04
"""A partition this close to a standing one is that one."""
ON_AXIS = 0.05
"""Two things this close to one axis are in line."""
CRUMB = 0.06
"""A stretch of wall that is shorter than this is left over from rounding."""
SLIVER = 0.06
"""A gap between solids that is thinner than this is no floor."""
OFF_SQUARE = 0.08
"""A wall whose ends are further out of line than this is not along an axis, however long it is."""
CONTACT = 0.1
"""Two things are adjacent when they share more than this length."""
GATE_SLACK = 0.14
"""How far aside from the middle of the front door or a step someone may pass."""
ON_WALL = 0.2
"""How far a window, a door or a step may be drawn from the wall it belongs to."""
WINDOW_SHARE = 0.55
"""A room has a window when it holds this much of it, or all of a smaller one."""
LEAST_OPENING = 0.6
"""Halls that meet over less than this have no way between them."""
BEYOND_WALL = 0.7
"""What lies behind an outer wall, such as a balcony, starts at most this far from its inner face."""

# What is built

WALL_GRID = 1e-8
"""Faces that all but coincide can make GEOS lose or keep a whole polygon, unless it cuts walls on this grid."""
HAIR = 2e-4
"""A part of a wall or a room that is thinner than twice this is left over from rounding."""
MEET = 3e-3
"""The axes or the faces of two walls this close meet."""
CUT_THROUGH = 0.005
"""An opening stands out of both faces of its wall by this much, so that no program leaves a film over it."""
NARROWEST_FLOOR = 0.5
"""A narrower gap that no flat has is wall."""

# The search's tiles

SAME_LINE = 2e-5
"""Lines of a lattice this close are one."""
SHORTEST_LINK = 2e-4
"""Tiles that share less than this are no neighbours."""
CROWDED = 0.025
"""A line this close to a cut would add nothing but thin tiles."""
PIN_RADIUS = 0.06
"""The tiles this close to a pinned point hold it."""

# Doors and furniture

GRAZE = 1e-3
"""Pieces of furniture that overlap by less than this only touch."""
OFF_WALL = 0.004
"""Pieces stand this far from the walls, so that touching is not overlapping."""
PROBE = 0.01
"""Half the width of a probe that looks for what lies before an edge."""
CORNER_SKEW = 0.025
"""The floor before a piece in a corner may lose this much to a wall that is not quite square."""
RUN_SKEW = 0.05
"""What a wall behind a run of units may stray from its line."""
DOOR_END = 0.06
"""What stands within this of a door's end is not in its way."""
AT_WALL = 0.12
"""A piece this close to a wall stands against it."""
BACKED = 0.15
"""A wall this close behind a piece backs it."""
BEHIND = 0.2
"""What is this close behind a piece, or behind a wall's face, is at it."""
SAME_PLACE = 0.4
"""Two runs of units whose middles are this close lie in one place."""

# Drawings and models that are imported

DRAWN_GRID = 1e-4
"""Their points are taken to a grid of this size."""
SEAM = 0.004
"""Rooms this close share an edge."""
ROUGH = 0.005
"""What the outline of a duct or a stair, or the top of a tread, may stray from straight."""
DRAWN_PLAY = 0.02
"""Parts this close meet, or are at one height."""
THINNEST_PART = 0.03
"""A thinner part of a shape is a slip of the pen."""
JAMBS_IN_LINE = 0.035
"""The two faces of a wall end at one jamb if they end this close."""
NEARLY = 0.05
"""Ends this close were meant to meet, and what is thinner has no inside."""
JOG = 0.055
"""Steps in a wall that are smaller than this, as at window frames, are smoothed away."""
SAME_EDGE = 0.06
"""The edges of two rooms this close are one."""
THICKEST_PARTITION, THICKEST_WALL = 0.4, 0.7
"""Rooms that are further apart have no partition, or no wall at all, in common."""
