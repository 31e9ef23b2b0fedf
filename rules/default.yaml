format: 1
name: default
description: Present-day European flats, with a hall, a day side and a night side.

catalogs: [settings, rooms, synonyms, adjacency, furniture, essentials, comfort, furnishing, altering]

parameters:
  cupboard_area: 2.5 m2

# Floor that no room can use is better as a cupboard than as a dead end of hall.
types:
  storage: {added: as_needed}

# In order. `through` carries a cut across the whole zone, so that partitions can line up.
grid:
  - id: wings
    because: A wing at an angle is cut along its own walls.
    when: edge on outline and max(edge.wall_length, edge.next.wall_length) >= 2 m and angle(edge, edge.next) != 180 deg
    do: separate at edge.end gaining 5 m

  - id: wet-strip
    because: Wet rooms stand in a strip along their duct.
    when: edge on duct and edge.previous on duct and edge.next on duct
    do: slice parallel to edge at wet_depth through unless within 25 cm

  - id: extend-inner-corners
    because: Partitions continue the envelope's walls.
    when: angle(edge, edge.next) >= 270 deg
    do: split at edge.end perpendicular to edge.next through unless within 4 cm

  - id: extend-inner-corners-back
    when: angle(edge.previous, edge) >= 270 deg
    do: split at edge.start perpendicular to edge.previous through unless within 4 cm

  - id: extend-walls
    because: The corners that an earlier cut has opened still give their second line.
    when: edge on boundary and edge.skew < 2 deg and edge.wall_length >= 15 cm
    do: split at edge.middle parallel to edge through unless within 4 cm

  - id: between-windows
    because: A partition can land on every pier.
    when: edge between window and window
    do: split at edge.middle perpendicular to edge through unless within 2 cm

  - id: window-joints
    when: edge on window and edge.next on window and edge.length > 40 cm
    do: split at edge.end perpendicular to edge through unless within 2 cm

  - id: opening-ends
    because: A partition can stand right beside a window, the front door or a stair.
    when: >
      (edge on window or edge on entrance_door or edge on stair)
      and edge.next on boundary and edge.next.length > 25 cm and not edge.next on window
    do: split at edge.end perpendicular to edge through unless within 12 cm

  - id: opening-starts
    when: >
      (edge on window or edge on entrance_door or edge on stair)
      and edge.previous on boundary and edge.previous.length > 25 cm and not edge.previous on window
    do: split at edge.start perpendicular to edge through unless within 12 cm

  - id: fill
    because: No cell is much wider than the pitch.
    when: edge.length > pitch and edge.skew < 2 deg
    rounded: true
    do: split every pitch along edge through unless within 10 cm

# A criterion starts at 100 and loses the points of the objectives and `should` rules that name it.
score:
  - {id: areas}
  - {id: corners}
  - {id: shape}
  - {id: dimensions}
  - {id: position, default: true}
  - {id: daylight}
  - {id: furnishing}

objectives:
  - id: area
    because: Each room has the area of the brief. Too small is worse than too large.
    for: room in rooms
    when: not room.added
    minimize: max(0, 1 - room.space.area / room.space.min_area, (room.space.area / room.space.max_area - 1) / 2)
    weight: 250
    criterion: areas

  - id: open-room-area
    because: Rooms that are open to each other share their floor more freely.
    for: room in rooms
    when: room.open
    minimize: max(0, 1 - room.area / room.min_area, (room.area / room.max_area - 1) / 2)
    weight: 25
    criterion: areas

  - id: hall-area
    because: Every square metre of hall is taken from a room.
    for: room in hall
    minimize: room.area / 1 m2
    weight: 1.3

  - id: even-corridors
    because: A corridor that swells is a dark room with no use.
    for: room in corridor
    minimize: wide_share(room, 1.7 m) * room.area / 1 m2
    weight: 1

  - id: cupboards
    because: A cupboard that the brief does not ask for is small, and there only to save floor.
    for: room in storage
    when: room.added
    minimize: 1 + 0.2 * room.area / 1 m2 + 4 * max(0, room.area - cupboard_area) / 1 m2
    weight: 1.2

  - id: few-halls
    because: One hall is simpler than a string of lobbies.
    minimize: count(hall)
    weight: 2.5

  - id: hall-budget
    because: Halls and added cupboards stay within what the brief expects.
    minimize: >
      max(0, sum(room.area for room in rooms if room.added) - max(dwelling.circulation, circulation_share * dwelling.area))
      / dwelling.area
    weight: 800
    criterion: areas

  - id: corners
    because: A corner that points into a room wastes floor and looks accidental.
    for: room in rooms
    minimize: max(0, room.space.inner_corners - room.space.free_corners)
    weight: 14
    criterion: corners

  - id: plain-outline
    because: Even where a corner does no harm, a plain rectangle is better.
    for: room in rooms
    minimize: room.inner_corners
    weight: {default: 2, hall: 2.5, kitchen: 6}
    criterion: corners

  - id: wedges
    because: A partition meets a slanted wall squarely, and leaves no wedge of floor.
    for: room in rooms
    minimize: room.sharp_corners
    weight: 6
    criterion: corners

  - id: convexity
    because: A room fills the rectangle around it.
    for: room in private
    minimize: max(0, room.box_length * room.box_depth / room.area - 1.1)
    weight: {default: 10, bedroom: 25, bathroom: 20}
    criterion: shape

  - id: obstacles
    because: No bearing wall, pillar or duct stands in the middle of a room.
    for: room in rooms
    minimize: max(0, room.perimeter / 1 m - 2 * (room.box_length + room.box_depth) / 1 m - 0.3)
    weight: {default: 3, living: 1, kitchen: 1, hall: 4}
    criterion: shape

  - id: slivers
    because: Necks, slivers and spikes are floor that nobody can use.
    for: room in rooms
    minimize: 1 - wide_share(room.space, room.space.useful_width)
    weight: 200
    criterion: shape

  - id: open-room-slivers
    for: room in rooms
    when: room.open
    minimize: 1 - wide_share(room, room.useful_width)
    weight: 50
    criterion: shape

  - id: hairlines
    because: A thin strip must never pay as a way to reach a window, a duct or a door.
    for: room in rooms
    minimize: (1 - wide_share(room, 45 cm)) * room.area / 1 m2
    weight: 45

  - id: depth-ratio
    because: A long thin room is hard to furnish.
    for: room in rooms
    when: not room is hall
    minimize: max(0, room.box_length / room.box_depth - room.slenderness)
    weight: {default: 28, living: 8, kitchen: 8, toilet: 8, service: 8}
    criterion: shape

  - id: one-living-space
    because: The living room is one generous space, not what the other rooms left over.
    for: room in living
    minimize: max(0, 0.92 - main_share(room.space, 2.45 m))
    weight: 230
    criterion: shape

  - id: right-angles
    because: Bedrooms and wet rooms keep right angles, and leave the odd ones to the living room and halls.
    for: room in private
    minimize: room.slanted_wall / 1 m
    weight: {default: 0.5, service: 0}
    criterion: shape

  - id: walls-in-line
    because: Partitions that line up are simpler to build and calmer to live with.
    minimize: dwelling.wall_lines
    weight: 0.6

  - id: round-dimensions
    because: A partition stands at a round distance where that costs nothing.
    minimize: dwelling.odd_lines
    weight: 0.5
  - id: daylight
    because: Main rooms see a window from everywhere.
    for: room in habitable
    minimize: (1 - room.space.daylight) * room.space.area / dwelling.area
    weight: 130
    criterion: daylight

  - id: window-ratio
    because: More glass for the floor makes a brighter room, up to a point.
    for: room in habitable
    maximize: min(room.space.glazing / room.space.area, 20%)
    weight: 20
