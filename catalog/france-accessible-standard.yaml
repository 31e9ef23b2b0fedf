format: 1
description: >
  Figures of the order of 24 December 2015, taken from restatements and not from the text itself. A design aid, and no
  certificate. Doors, circles and free floor are measured among the drawn furniture and door swings. The 80 cm of
  interior doors is unconfirmed. Not checked: thresholds, the entrance, and balconies.

parameters:
  passage: 90 cm
  doorway: 90 cm
  corridor_width: 1.05 m

figures:
  door_width: 83 cm

types:
  kitchen: {doors: [outward, sliding]}
  bathroom: {doors: [outward, sliding], figures: {door_width: 83 cm}}
  toilet: {doors: [outward, sliding], figures: {door_width: 83 cm}}
  bedroom: {doors: [inward, sliding]}
  laundry: {figures: {door_width: 83 cm}}
  dressing: {figures: {door_width: 83 cm}}

furniture:
  counter:
    near: [duct]
    run:
      holds: [fridge, sink, hob]
      between: 60 cm
      filler: worktop
      shapes: {straight: 0, L: 0, U: 0.5, two_rows: 1}
    sizes:
      - {kind: counter, width: 4.2 m, depth: 60 cm, front: 1.5 m, when: count(bedroom) >= 2}
      - {kind: counter, width: 3.6 m, depth: 60 cm, front: 1.5 m, when: count(bedroom) >= 1}
      - {kind: counter, width: 2.4 m, depth: 60 cm, front: 1.5 m}
      - {kind: counter, width: 1.8 m, depth: 60 cm, front: 1.5 m}

# Each rule also asks for the rectangle that holds the space and its fitting, which is what the walls are moved for.
constraints:
  - id: access-corridor
    because: The order of 24 December 2015 makes a corridor 90 cm wide.
    for: room in hall
    require: room.net_width >= 90 cm

  - id: access-doors
    because: The order of 24 December 2015 is said to make an interior door 80 cm wide.
    fault: "{way} is only {way.width} wide"
    for: way in doors
    when: not way.room is storage
    require: way.width >= 80 cm

  - id: access-kitchen
    because: The order of 24 December 2015 asks for a passage of 1.5 m, here before a counter 60 cm deep.
    fault: "{room} has no passage of {1.5 m} before its units"
    for: room in kitchen or living_kitchen
    require: fits(room.space, 1.8 m, 2.1 m) and all(unit.front >= 1.5 m for unit in counter if has(room, unit))

  - id: access-toilet
    because: The order of 24 December 2015 asks for 0.8 by 1.3 m beside one WC, which takes 60 cm itself.
    fault: No WC on the entrance level has {80 cm} × {1.3 m} of free floor beside it
    when: any(holds(room, toilet) for room in rooms)
    require: >
      any(space_beside(piece, 1.3 m) >= 80 cm and fits(piece.room, 1.4 m, 1.3 m)
      and piece.room.level == dwelling.entrance_level for piece in wc)

  - id: access-bathroom
    because: The order of 24 December 2015 asks for a 1.5 m circle in one bathroom, here beside a bath 70 cm deep.
    fault: No bathroom has a circle of {1.5 m} clear of its fittings and its door
    when: count(bathroom) > 0
    require: any(room.clear_circle >= 1.5 m and fits(room, 1.5 m, 2.2 m) for room in bathroom)

  - id: access-bedroom
    because: >
      The order of 24 December 2015 asks of one bedroom a bed of 1.4 by 1.9 m, 90 cm along both sides, 1.2 m at the
      foot, and a 1.5 m circle, here at the foot or on one side.
    fault: No bedroom has a double bed with a wheelchair's way round it and a clear circle
    when: count(bedroom) > 0
    require: >
      any(piece.width >= 1.4 m and piece.sides >= 90 cm and piece.front >= 1.2 m and piece.room.clear_circle >= 1.5 m
      and (fits(piece.room, 3.2 m, 3.4 m) or fits(piece.room, 3.8 m, 3.1 m)) for piece in bed)
