format: 1
name: open-plan
description: >
  One large day space with the kitchen in it, and as little hall as can be. The front door and the bedrooms open on
  that space, which takes the floor that the other rooms can spare.
extends: default

parameters:
  pitch: 45 cm
  circulation_share: 5%

grid:
  - {id: wet-strip, enabled: false}

types:
  kitchen: {open_to: [living]}
  dining: {open_to: [living]}
  entrance: {flows_into: [hall, day]}
  bedroom: {doors: [sliding]}

adjacency:
  living: {entrance_door: preferred}

constraints:
  - {id: entrance-hall, enabled: false}
  - {id: lobby-in-a-small-flat, enabled: false}
  - {id: kitchen-off-the-hall, enabled: false}
  - {id: bedrooms-off-a-hall, enabled: false}
  - {id: kitchen-has-a-window, enabled: false}
  - {id: bathroom-off-a-hall, weight: 3}

  - id: daylight-from-the-door
    because: One steps in, and sees across the day space to its windows.
    fault: No window is in sight of the front door
    require: sees(entrance_door, window)
    strength: should
    weight: 15
    criterion: daylight

objectives:
  - {id: hall-area, weight: 5}
  - {id: area, weight: {living: 30}}
  - {id: open-room-area, weight: {living: 0}}

  - id: large-day-space
    because: The day space is the point of the flat.
    for: room in living
    maximize: room.space.area / dwelling.area
    weight: 120

  - id: light-from-all-sides
    for: room in living
    maximize: room.space.windows + room.space.aspects
    weight: 3
