format: 1
description: What a reviewer looks for in the drawn kitchen, fittings, doors and furniture.

constraints:
  - id: household-kitchen
    because: The kitchen is as long as the household needs, as far as the brief leaves it the floor.
    fault: "{room} has only {room.run} of kitchen units"
    for: room in rooms
    when: holds(room, kitchen)
    require: >
      room.run >= min(room.max_area / 1.8 m,
      if count(bedroom) == 0 then 1.8 m else min(2.2 m + 60 cm * count(bedroom), 4 m))
    strength: should
    weight: 25
    criterion: furnishing

  - id: kitchen-has-a-fridge
    because: A kitchen needs a place for its fridge.
    fault: "{room} has no fridge"
    for: room in rooms
    when: holds(room, kitchen)
    require: any(has(room, piece) for piece in fridge)
    strength: should
    weight: 25
    criterion: furnishing

  - id: fridge-in-the-run
    because: The fridge is one of the kitchen's units.
    fault: The fridge of {piece.room} stands apart from the units
    for: piece in fridge
    require: any(distance(piece, unit) <= 5 cm for unit in counter or worktop if has(piece.room, unit))
    strength: should
    weight: 15
    criterion: furnishing

  - id: sink-by-the-duct
    because: The sink's waste takes the short way to the duct.
    fault: The sink of {piece.room} is {distance(piece, duct)} from a duct
    for: piece in sink
    when: count(duct) > 0
    require: distance(piece, duct) <= max(distance(piece.room, duct) + 1 m, 1.9 m)
    strength: should
    weight: 14
    criterion: furnishing

  - id: quiet-aisle
    because: Nobody walks past the cook's back to get to another room.
    fault: A way through the flat runs along the units of {room}
    for: room in rooms
    when: holds(room, kitchen) and (room.open or room is living)
    require: not any(unit.in_the_way for unit in counter if has(room, unit))
    strength: should
    weight: 20
    criterion: furnishing

  - id: wc-by-the-duct
    because: A WC's waste pipe is too thick to cross the room.
    fault: The WC of {piece.room} is {distance(piece, duct)} from a duct
    for: piece in wc
    when: count(duct) > 0
    require: distance(piece, duct) <= distance(piece.room, duct) + 1 m
    strength: should
    weight: 16
    criterion: furnishing

  - id: wc-back-from-the-door
    because: One steps into the room, not into the WC.
    fault: The WC of {piece.room} stands right at the door
    for: piece in wc
    require: all(distance(piece, way) >= 35 cm for way in doors if has(piece.room, way))
    strength: should
    weight: 16
    criterion: furnishing

  - id: way-to-each-fitting
    because: No fitting is reached by squeezing past another.
    fault: Only a narrow way leads to {piece}
    for: piece in bath or shower or wc
    require: way_to(piece, 66 cm)
    strength: should
    weight: 8
    criterion: furnishing

  - id: bath-in-a-corner
    because: A bath or a shower stands in a corner, or across the end of the room.
    fault: The bath or shower of {piece.room} stands in no corner
    for: piece in bath or shower
    require: piece.in_corner
    strength: should
    weight: 18
    criterion: furnishing

  - id: bed-for-two
    because: One bedroom has a double bed that can be made from both sides.
    fault: No bedroom has a double bed with a way on both sides
    when: count(bedroom) > 0
    require: any(piece.width >= 1.35 m and piece.sides >= 55 cm for piece in bed)
    strength: should
    weight: 22
    criterion: furnishing

  - id: wardrobe-from-a-wall
    because: A wardrobe runs from a wall or fills a recess, and leaves no dead corner.
    fault: A cupboard or wardrobe of {piece.room} ends at no wall
    for: piece in wardrobe or cupboard
    require: piece.in_corner
    strength: should
    weight: 14
    criterion: furnishing

  - id: floor-before-the-sofa
    because: A sofa has a sitting area before it.
    fault: The sofa of {piece.room} has only {piece.front} before it
    for: piece in sofa
    require: piece.front >= 1.5 m
    strength: should
    weight: 12
    criterion: furnishing

  - id: ways-by-day
    because: One gets to the sofa, the table and the hob without squeezing past anything.
    fault: Only a narrow way leads to {piece}
    for: piece in sofa or table or hob
    require: way_to(piece, 80 cm)
    strength: should
    weight: 10
    criterion: furnishing

  - id: household-table
    because: The table seats the household.
    fault: No table seats the whole household
    when: count(living) + count(dining) > 0
    require: any(piece.area >= min(max(count(bedroom), 1.2), 3) * 0.45 m2 for piece in table)
    strength: should
    weight: 18
    criterion: furnishing

  - id: floor-at-each-door
    because: A door that opens on a duct or a pier is half a door.
    fault: "{way} has only {way.clearance} of floor before it"
    for: way in doors
    when: not way.room is storage
    require: way.clearance >= 55 cm
    strength: should
    weight: 20
    criterion: furnishing

  - id: clear-windows
    because: Nothing tall stands before a window, and one can step out of a French one.
    fault: Furniture stands before a window of {room}
    for: room in habitable or kitchen
    require: room.blocked_windows == 0
    strength: should
    weight: 16
    criterion: furnishing

  - id: clear-ways
    because: Furniture leaves the ways between the doors as wide as a passage.
    fault: The furniture of {room} narrows the way between its doors
    for: room in day or hall
    require: room.blocked_doors == 0
    strength: should
    weight: 20
    criterion: furnishing

  - id: hall-ends-at-a-door
    because: Past its last door, a hall is floor that nobody uses.
    fault: "{room} runs on {room.dead_end} past its last door"
    for: room in hall
    require: room.dead_end <= 1.3 m
    strength: should
    weight: 8
    criterion: furnishing

objectives:
  - id: ample-kitchen
    because: Beyond the least that will do, a kitchen is better in a corner or a recess, where it has more wall.
    for: room in kitchen
    minimize: max(0, min(3 m + 60 cm * count(bedroom), 4.8 m) - room.run) / 1 m
    weight: 3
    criterion: furnishing
