format: 1
name: traditional
description: >
  Closed, plain rooms in a row along the façade, behind a generous hall. The kitchen has a door and keeps away from the
  bedrooms, partitions land on the middle of piers, and the main rooms stand in enfilade, wall to wall. Each is still
  entered from the hall.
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

objectives:
  - {id: hall-area, weight: 0.1}
  - {id: plain-outline, weight: {default: 6, hall: 2}}
  - {id: walls-in-line, weight: 1.5}
