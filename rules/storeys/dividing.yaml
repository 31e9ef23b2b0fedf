format: 1
name: storeys
description: >
  How a storey is divided into flats. Every rule set has these, and changes them by their ids and parameters.
  Here a partition is a party wall, and `dwelling` is the floor that is being divided.

catalogs: [settings, ../../catalog/storeys/flats.yaml]

figures: {door_width: 90 cm, spread: 3, raggedness: 40}

parameters:
  # The reference says what these mean.
  party_wall: 20 cm
  front_door_width: 90 cm
  front_door_clearance: 1.1 m
  front_door_from_windows: 3.5 m
  common_corridor_width: 1.4 m
  common_corridor_reach: 1.2
  mix_tolerance: 5%
  most_flats_on_a_stair: 8
  stacking_weight: 60
  flat_plan_weight: 6
  broken_wish_weight: 0.2
  poor_flat_score: 94
  stacked_plan_loss: 4
  distinct_share: 17%
  alternative_gap: 20
  slide_step: 0 m
  party_wall_pitch: 45 cm
  # These are read by the rules below.
  narrowest_front_door: 83 cm
  widest_whole_window: 3.05 m
  longest_walk_to_a_stair: 15 m

# Cuts are the centre lines that a party wall may take.
grid:
  - id: plate-wings
    because: A wing at an angle is cut along its own walls.
    when: edge on outline and max(edge.wall_length, edge.next.wall_length) >= 4 m and angle(edge, edge.next) != 180 deg
    do: separate at edge.end gaining 8 m
  - id: flush-with-corners
    because: A party wall continues the face of a core or of a recess.
    when: >
      edge on boundary and not edge on duct and edge.skew < 2 deg
      and (angle(edge, edge.next) >= 270 deg or angle(edge.previous, edge) >= 270 deg)
    do: slice parallel to edge at -party_wall / 2 through unless within 3 cm
  - id: on-piers
    because: A party wall can land on every pier.
    when: edge between window and window
    do: split at edge.middle perpendicular to edge through unless within 1 cm
  - id: beside-ducts
    because: A party wall runs along a duct, and leaves it to one flat.
    when: edge on duct and edge.skew < 2 deg
    do: slice parallel to edge at party_wall / 2 through unless within party_wall_pitch / 10
  - id: along-faces
    because: A party wall continues any other wall.
    when: edge on boundary and not edge on duct and edge.skew < 2 deg and edge.wall_length >= 50 cm
    do: slice parallel to edge at -party_wall / 2 through unless within 3 cm
  - id: beside-windows
    because: A party wall can stand right beside a window.
    when: edge on window and edge.next on boundary and not edge.next on window and edge.next.length > 15 cm
    do: split at edge.end perpendicular to edge through unless within party_wall_pitch / 4
  - id: before-windows
    when: edge on window and edge.previous on boundary and not edge.previous on window and edge.previous.length > 15 cm
    do: split at edge.start perpendicular to edge through unless within party_wall_pitch / 4
  - id: along-blank-walls
    because: A party wall can land anywhere on a blank wall.
    when: edge on boundary and not edge on window and edge.length > party_wall_pitch and edge.skew < 2 deg
    do: split every party_wall_pitch along edge through unless within party_wall_pitch / 4
  - id: plate-fill
    when: edge.length > 3 * party_wall_pitch and edge.skew < 2 deg
    do: split every 3 * party_wall_pitch along edge through unless within party_wall_pitch

score:
  - {id: outlines}
  - {id: light}
  - {id: services, default: true}

constraints:
  - id: flat-area
    because: A flat has the area of its type in the mix.
    fault: "{flat} has {flat.area}, outside {flat.min_area} to {flat.max_area}"
    for: flat in flats
    require: flat.area >= flat.min_area and flat.area <= flat.max_area
  - id: flat-front-door
    because: A flat is entered from the common parts.
    fault: "{flat} has no place for its front door"
    for: flat in flats
    require: flat.frontage >= narrowest_front_door
  - id: flat-whole-windows
    because: A party wall cannot land in a window.
    fault: A party wall of {flat} lands in a window
    for: flat in flats
    require: cut_off(flat, window, 200 m) <= 1 cm
  - id: flat-in-one-piece
    because: Two floors that meet through a neck are not one flat.
    fault: A neck cuts {flat} in two
    for: flat in flats
    require: (wide_share(flat, 1.1 m) - main_share(flat, 1.1 m)) * flat.area <= 0.3 m2
  - id: flat-daylight
    because: Each main room needs a window, and only a very wide one can be shared.
    fault: "{flat} has {flat.windows} windows for {flat.main_rooms} main rooms"
    for: flat in flats
    require: flat.windows >= max(flat.main_rooms, 1) or flat.widest_window > widest_whole_window

  - id: flat-windows
    because: Each main room has a window of its own.
    fault: "{flat} has {flat.windows} windows for {flat.main_rooms} main rooms"
    for: flat in flats
    require: flat.windows >= flat.main_rooms
    strength: should
    weight: 40
    criterion: light
  - id: flat-facade
    because: The main rooms stand side by side along the façade.
    fault: "{flat} has {contact(flat, facade)} of façade, and its rooms need {flat.least_facade}"
    for: flat in flats
    require: contact(flat, facade) >= flat.least_facade
    strength: should
    weight: 40
    criterion: light
  - id: two-aspects
    because: A flat with two aspects gets sun at two times of day, and air from side to side.
    fault: "{flat} looks only one way"
    for: flat in flats
    require: flat.aspects >= 2
    strength: should
    weight: 70
    criterion: light
  - id: family-flats-two-aspects
    because: The larger a flat, the more it needs two aspects.
    fault: "{flat} has {flat.bedrooms} bedrooms, and looks only one way"
    for: flat in flats
    when: flat.bedrooms >= 2
    require: flat.aspects >= 2
    strength: should
    weight: 20
    criterion: light
  - id: not-north-alone
    because: A flat that looks only north gets no sun.
    fault: "{flat} looks only north"
    for: flat in flats
    require: faces(flat, east) or faces(flat, south) or faces(flat, west)
    strength: should
    weight: 40
    criterion: light
  - id: flat-duct
    because: The kitchen and the bathroom need a duct in the flat.
    fault: "{flat} has no duct"
    for: flat in flats
    when: count(duct) > 0 and flat.wet_rooms > 0
    require: contact(flat, duct) >= 50 cm
    strength: should
    weight: 45
  - id: room-for-a-hall
    because: A front door that only just fits leaves no choice of hall.
    fault: "{flat} meets the common parts over only {flat.frontage}"
    for: flat in flats
    require: flat.frontage >= 1.3 m
    strength: should
    weight: 8
  - id: flats-on-a-stair
    because: Neighbours know each other where few share a landing.
    fault: "{flat} is one of {flat.flats_on_stair} flats to a stair"
    for: flat in flats
    require: flat.flats_on_stair <= most_flats_on_a_stair
    strength: should
    weight: 3
  - id: walk-to-the-stair
    because: In a fire, the stair is near every front door.
    fault: The front door of {flat} is {flat.stair_walk} from a stair
    for: flat in flats
    when: count(common_stair) > 0
    require: flat.stair_walk <= longest_walk_to_a_stair
    strength: should
    weight: 20

objectives:
  - id: flat-area-aim
    because: At the very end of its range, a flat is wasteful or, which is worse, cramped.
    for: flat in flats
    minimize: >
      max(3 - 6 * flat.area / (flat.min_area + flat.max_area), 2 * flat.area / (flat.min_area + flat.max_area) - 1)
    weight: 50
    criterion: outlines
  - id: lacking-windows
    because: A flat that lacks two windows is further from a plan than one that lacks one.
    for: flat in flats
    minimize: max(0, flat.main_rooms - flat.windows)
    weight: 80
    criterion: light
  - id: straight-party-walls
    because: Each corner in a party wall makes an odd room on both sides.
    for: flat in flats
    minimize: flat.inner_corners
    weight: 15
    criterion: outlines
  - id: party-walls-in-line
    because: A party wall does not step aside, even at a duct.
    minimize: dwelling.wall_lines
    weight: 12
    criterion: outlines
  - id: compact-flats
    because: A winding flat spends its floor on corridors.
    for: flat in flats
    minimize: max(0, flat.box_length * flat.box_depth / flat.area - 1.15)
    weight: 25
    criterion: outlines
  - id: short-flats
    because: In a long flat, the way from room to room takes the floor.
    for: flat in flats
    minimize: max(0, flat.box_length / sqrt(flat.area) - 1.6)
    weight: 70
    criterion: outlines
  - id: flat-slivers
    because: A strip that is narrower than a passage is floor that nobody can use.
    for: flat in flats
    minimize: (1 - wide_share(flat, 1.1 m)) * flat.area / 1 m2
    weight: 22
    criterion: outlines
  - id: flat-arms
    because: An arm that is narrower than a room can only be a corridor.
    for: flat in flats
    minimize: (1 - wide_share(flat, 2.7 m)) * flat.area / 1 m2
    weight: 2
    criterion: outlines
  - id: short-party-walls
    because: A party wall is dear, and is not sold.
    for: flat in flats
    minimize: flat.perimeter / 1 m
    weight: 0.4
    criterion: none
  - id: walls-over-piers
    because: A party wall that lands over a window can never stand on another.
    for: flat in flats
    minimize: stacking_weight * min(cut_off(flat, window_below, 200 m), 5 cm) / 2.5 cm
    criterion: none
  - id: stacked-walls
    because: A party wall stands on the one below, or where one stands today.
    minimize: stacking_weight * dwelling.built / 1 m
    criterion: none
  - id: carried-walls
    because: A party wall stands under the one above, and one of today is kept.
    minimize: stacking_weight * dwelling.demolished / 1 m
    criterion: none
