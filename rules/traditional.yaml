format: 1
name: traditional
description: >
  Closed, plain rooms in a row along the façade, behind a generous hall. The kitchen has a door and keeps away from the
  bedrooms, partitions land on the middle of piers, and the main rooms stand in enfilade, with doors on one axis beside
  the windows. Each is also entered from the hall.
extends: default

parameters:
  circulation_share: 17%
  corridor_width: 1.2 m
  partition: 10 cm
  passage: 85 cm
  doorway: 90 cm

grid:
  - {id: between-windows, before: wet-strip}
  - {id: opening-ends, enabled: false}
  - {id: opening-starts, enabled: false}
  - id: hall-band
    because: The hall runs along the wall of the front door.
    before: fill
    when: edge on entrance_door
    do: slice parallel to edge at 1.5 m through unless within 15 cm

types:
  kitchen: {open_to: [], entered_from: [hall, dining]}
  living: {doors: [inward], figures: {door_width: 93 cm, free_corners: 0, slenderness: 1.7}}
  dining: {doors: [inward], figures: {door_width: 93 cm, free_corners: 0}}
  entrance: {figures: {useful_width: 1.15 m, furnished_width: 1.4 m, furnished_length: 1.8 m}}
  corridor: {figures: {least_width: 95 cm, useful_width: 1.05 m}}

adjacency:
  living: {entrance_door: avoid}
  kitchen: {window: preferred}

neighbours:
  living: {bedroom: preferred, dining: preferred}
  kitchen: {bedroom: avoid}

constraints:
  - {id: entrance-hall, when: dwelling.area >= 30 m2, weight: 40}
  - {id: bedrooms-off-a-hall, when: true, weight: 25}
  - {id: day-block, weight: 4}
  - {id: shared-corridors, weight: 3}

  - id: window-in-the-room
    because: Where windows are few, the kitchen does without.
    for: room in habitable

  - id: main-rooms-off-the-hall
    because: No room is the way to another.
    for: room in day or office
    require: any(door(room, other) for other in hall)
    strength: should
    weight: 20

  - id: living-in-a-row
    because: The living room has a main room beside it on its façade.
    fault: "{room} stands alone on its façade"
    for: room in living
    when: count(habitable) > 1
    require: any(straight_wall(room, other) >= 2.5 m and same_aspect(room, other) for other in habitable)
    strength: should
    weight: 25

  - id: three-in-a-row
    because: Three main rooms along one façade make an enfilade.
    fault: No three main rooms stand in a row
    when: count(habitable) > 2
    require: >
      any(count(other for other in habitable if straight_wall(room, other) >= 2.5 m and same_aspect(room, other)) >= 2
      for room in habitable)
    strength: should
    weight: 20

  - id: enfilade-doors
    because: On the living room's façade, each main room opens into the next.
    fault: No door leads from {a} on to {b}
    for: a in habitable, b in habitable
    when: >
      straight_wall(a, b) >= 2.5 m and same_aspect(a, b) and not open_to(a, b)
      and (a is living or any(same_aspect(a, other) and same_aspect(b, other) for other in living))
    require: door(a, b)
    strength: should
    weight: 45

  - id: enfilade-axis
    because: One looks through all the doors of an enfilade at once.
    fault: "{a} and {b} are not on one axis"
    for: a in doors, b in doors
    when: >
      a.room is habitable and a.entered_from is habitable and b.room is habitable and b.entered_from is habitable
      and (has(a.room, b) or has(a.entered_from, b))
    require: in_line(a, b)
    strength: should
    weight: 25

  - id: enfilade-by-the-windows
    because: The axis runs beside the windows, and leaves the depth of the rooms to their furniture.
    fault: "{way} is {distance(way, window)} from a window"
    for: way in doors
    when: way.room is habitable and way.entered_from is habitable and way.room.doors > 1
    require: distance(way, window) <= 1.3 m
    strength: should
    weight: 20

objectives:
  - {id: hall-area, weight: 0.1}
  - {id: plain-outline, weight: {default: 6, hall: 2}}
  - {id: walls-in-line, weight: 1.5}
