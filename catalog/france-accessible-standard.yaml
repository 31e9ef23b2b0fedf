format: 1
description: >
  Figures of the order of 24 December 2015, taken from restatements and not from the text itself. A design aid, and no
  certificate. Each space is checked as a rectangle between wall faces that holds it and its fitting.
  Not checked: that the drawn furniture and door swings leave the circles free, the width of interior doors (80 cm is
  unconfirmed), thresholds, the entrance, and balconies.

parameters:
  passage: 90 cm
  doorway: 90 cm
  corridor_width: 1.05 m

types:
  kitchen: {doors: [outward, sliding]}
  bathroom: {doors: [outward, sliding]}
  toilet: {doors: [outward, sliding]}

furniture:
  counter:
    near: [duct]
    sizes:
      - {kind: counter, width: 3.6 m, depth: 60 cm, front: 1.5 m, when: count(bedroom) >= 1}
      - {kind: counter, width: 2.4 m, depth: 60 cm, front: 1.5 m}
      - {kind: counter, width: 1.8 m, depth: 60 cm, front: 1.5 m}

constraints:
  - id: access-corridor
    because: The order of 24 December 2015 makes a corridor 90 cm wide.
    for: room in hall
    require: room.net_width >= 90 cm

  - id: access-kitchen
    because: The order of 24 December 2015 asks for a passage of 1.5 m, here before a counter 60 cm deep.
    for: room in kitchen or living_kitchen
    require: fits(room.space, 1.8 m, 2.1 m)

  - id: access-toilet
    because: The order of 24 December 2015 asks for 0.8 by 1.3 m beside one WC, which takes 60 cm itself.
    when: any(holds(room, toilet) for room in rooms)
    require: any(fits(room, 1.4 m, 1.3 m) and room.level == dwelling.entrance_level for room in rooms if holds(room, toilet))

  - id: access-bathroom
    because: The order of 24 December 2015 asks for a 1.5 m circle in one bathroom, here beside a bath 70 cm deep.
    when: count(bathroom) > 0
    require: any(room.circle >= 1.5 m and fits(room, 1.5 m, 2.2 m) for room in bathroom)

  - id: access-bedroom
    because: >
      The order of 24 December 2015 asks of one bedroom a bed of 1.4 by 1.9 m, 90 cm along both sides, 1.2 m at the
      foot, and a 1.5 m circle, here at the foot or on one side.
    when: count(bedroom) > 0
    require: any(fits(room, 3.2 m, 3.4 m) or fits(room, 3.8 m, 3.1 m) for room in bedroom)
