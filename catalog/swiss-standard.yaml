format: 1
description: >
  Figures of the Swiss housing assessment system (WBS) and of SIA 500, with HEA's kitchen planning, taken from
  restatements and not from the texts themselves. A design aid, and no certificate. WBS awards points, so these are wishes.
  Not checked: window leaves over a bed, how many spare cupboard modules a flat has, and every other WBS criterion.

constraints:
  - id: wbs-single-bedroom
    because: WBS K18 counts a single bed from 10 m².
    for: room in bedroom
    require: room.net_area >= 10 m2
    strength: should
    weight: 15
    criterion: areas

  - id: wbs-double-bedroom
    because: WBS K18 counts a double bed from 12 m², which the largest bedroom should take.
    for: room in bedroom
    when: room.rank == 1
    require: room.net_area >= 12 m2
    strength: should
    weight: 15
    criterion: areas

  - id: wbs-bed-head
    because: WBS K18 has the head of the bed at a wall, where no window leaf swings over it.
    for: piece in bed
    require: not backs_on(piece, window)
    strength: should
    weight: 15
    criterion: furnishing

  - id: wbs-kitchen-to-table
    because: WBS K19 has the kitchen and the table under 3 m apart.
    for: piece in table
    require: any(distance(piece, unit) <= 3 m for unit in counter)
    strength: should
    weight: 15
    criterion: furnishing

  - id: wbs-kitchen-passage
    because: WBS K19 asks for a passage of 1.2 m before the units.
    for: unit in counter
    require: unit.front >= 1.2 m
    strength: should
    weight: 15
    criterion: furnishing

  - id: wbs-kitchen-window
    because: WBS K19 gives the kitchen a window.
    for: room in kitchen
    require: room.windows >= 1
    strength: should
    weight: 6
    criterion: daylight

  - id: wbs-cupboards
    because: WBS K21 counts cupboards in modules 60 cm deep, with 90 cm before them.
    for: piece in cupboard or wardrobe
    require: piece.depth >= 60 cm and piece.front >= 90 cm
    strength: should
    weight: 6
    criterion: furnishing

  - id: hea-kitchen-width
    because: HEA gives a kitchen of one row a width of 1.8 m.
    for: room in kitchen
    when: not room.open
    require: room.net_width >= 1.8 m
    strength: should
    weight: 15
    criterion: dimensions

  - id: sia-sink-and-hob
    because: SIA 500 has the sink and the hob in one run, 25 to 90 cm apart.
    for: a in sink, b in hob
    when: has(a.room, b)
    require: distance(a, b) >= 25 cm and distance(a, b) <= 90 cm
    strength: should
    weight: 10
    criterion: furnishing
