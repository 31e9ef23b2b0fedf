format: 1
name: paper
description: >
  The published method, as a baseline to compare with. It has the four example actions, the table of adjacencies, the
  six objectives and the six criteria of Laignel and others, "Floor plan generation through a mixed constraint
  programming-genetic optimization approach". The paper gives no weights or thresholds, so those here are Cloison's.
  Walls stay on the grid. The essentials that keep any plan usable still apply.

catalogs: [settings, rooms, synonyms, furniture, essentials]

search: {layouts: solved, clusters: true, corridors: true, annealing: false, families: false, evolution: objectives}

parameters:
  slide_step: 0 m
  least_glazing: 10%
  large_outdoor_space: 6 m2

adjacency:
  entrance:       {entrance_door: required,  window: forbidden, duct: possible}
  toilet:         {entrance_door: forbidden, window: forbidden, duct: required}
  bathroom:       {entrance_door: forbidden, window: possible,  duct: required}
  living:         {entrance_door: possible,  window: required,  duct: possible}
  living_kitchen: {entrance_door: possible,  window: required,  duct: required}
  dining:         {entrance_door: forbidden, window: required,  duct: possible}
  kitchen:        {entrance_door: forbidden, window: required,  duct: required}
  bedroom:        {entrance_door: forbidden, window: required,  duct: possible}
  office:         {entrance_door: forbidden, window: required,  duct: possible}
  laundry:        {entrance_door: forbidden, window: forbidden, duct: required}
  dressing:       {entrance_door: forbidden, window: forbidden, duct: possible}

grid:
  - id: wings
    when: edge on outline and max(edge.wall_length, edge.next.wall_length) >= 2 m and angle(edge, edge.next) != 180 deg
    do: separate at edge.end gaining 5 m
  - id: between-windows
    when: edge between window and window
    do: split at edge.middle perpendicular to edge through unless within 2 cm
  - id: wet-strip
    when: edge on duct and edge.previous on duct and edge.next on duct
    do: slice parallel to edge at wet_depth through unless within 15 cm
  - id: extend-inner-corners
    when: angle(edge, edge.next) >= 270 deg
    do: split at edge.end perpendicular to edge.next through unless within 4 cm
  - id: extend-inner-corners-back
    when: angle(edge.previous, edge) >= 270 deg
    do: split at edge.start perpendicular to edge.previous through unless within 4 cm
  - id: fill
    because: It stands in for the 38 actions that the paper does not print.
    when: edge.length > pitch and edge.skew < 2 deg
    do: split every pitch along edge through unless within 10 cm

score:
  - {id: areas}
  - {id: corners}
  - {id: convexity}
  - {id: dimensions}
  - {id: position, default: true}
  - {id: daylight}

constraints:
  - id: glazing
    for: room in habitable
    require: room.space.glazing >= least_glazing * room.space.area
    relax: 1

  - id: day-block
    for: room in kitchen or dining
    when: count(living) > 0
    require: any(adjacent(room, other) for other in living or dining)

  - id: private-block
    for: room in private
    when: count(private) > 1
    require: any(adjacent(room, other) for other in private)

  - id: toilets-apart
    for: a in toilet, b in toilet
    require: not adjacent(a, b)

  - id: living-outdoors
    for: room in living
    when: dwelling.outdoor_area >= large_outdoor_space
    require: room.space.outdoor_area >= large_outdoor_space
    relax: 1

  # The score's last three criteria.
  - id: least-dimensions
    for: room in rooms
    require: fits(room.space, room.space.furnished_width, room.space.furnished_length)
    strength: should
    weight: 15
    criterion: dimensions

  - id: bathroom-near-bedroom
    for: room in bedroom
    when: count(bathroom) > 0
    require: any(distance(room, other) <= 4 m for other in bathroom)
    strength: should
    weight: 10

  - id: living-near-entrance
    for: room in living
    require: distance(room, entrance_door) <= 5 m
    strength: should
    weight: 10

  - id: natural-light
    for: room in habitable
    require: room.space.daylight >= 85%
    strength: should
    weight: 15
    criterion: daylight

objectives:
  - id: corners
    for: room in rooms
    minimize: max(0, room.corners - 4)
    weight: {default: 2.5, living: 1.5, hall: 1}
    criterion: corners

  - id: areas
    for: room in rooms
    minimize: >
      if room.added then room.area / dwelling.area / 2
      else max(0, 1 - room.area / room.min_area, room.area / room.max_area - 1)
    weight: 120
    criterion: areas

  - id: convexity
    for: room in rooms
    minimize: (room.box_length * room.box_depth - room.area) / room.area
    weight: {default: 40, hall: 10}
    criterion: convexity

  - id: depth-ratio
    for: room in rooms
    minimize: max(0, room.box_length / room.box_depth - room.slenderness)
    weight: {default: 20, hall: 0}

  - id: window-ratio
    for: room in habitable
    maximize: min(room.space.glazing / room.space.area, 25%)
    weight: 30

  - id: connectivity
    for: room in rooms
    minimize: if room.reachable then 0 else 1
    weight: 20
