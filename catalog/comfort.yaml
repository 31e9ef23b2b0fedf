format: 1
description: What makes a plan good to live in. A plan that breaks one of these loses the rule's weight in points.

parameters:
  large_outdoor_space: 6 m2

constraints:
  - id: room-for-furniture
    because: Each room holds the rectangle that its furniture needs.
    fault: "{room.space} holds no {room.space.furnished_width} × {room.space.furnished_length} rectangle"
    for: room in rooms
    require: fits(room.space, room.space.furnished_width, room.space.furnished_length)
    strength: should
    weight: 22
    criterion: dimensions

  - id: open-room-for-furniture
    because: An open kitchen holds its own counter and the floor before it.
    fault: "{room} holds no {room.furnished_width} × {room.furnished_length} rectangle"
    for: room in kitchen
    when: room.open
    require: fits(room, room.furnished_width, room.furnished_length)
    strength: should
    weight: 6
    criterion: dimensions

  - id: sitting-area
    because: A living room that is open to its kitchen still needs a plain piece of floor to sit in.
    fault: "{room} holds no {2.9 m} × {3.3 m} rectangle"
    for: room in living
    when: room.open
    require: fits(room, 2.9 m, 3.3 m)
    strength: should
    weight: 7
    criterion: dimensions

  - id: a-double-bedroom
    because: One bedroom takes a double bed with a way round it.
    fault: No bedroom holds a {2.65 m} × {3.1 m} rectangle
    when: count(bedroom) > 0
    require: any(fits(room, 2.65 m, 3.1 m) for room in bedroom)
    strength: should
    weight: 6
    criterion: dimensions

  - id: furnished
    because: A room takes its essential furniture, with the free floor that each piece needs.
    for: room in rooms
    when: not room.added
    require: room.missing_furniture == 0
    strength: should
    weight: 25
    criterion: dimensions

  - id: glazing
    because: A main room has glass for a tenth of its floor.
    fault: "{room.space} has only {room.space.glazing} of glass for {room.space.area}"
    for: room in habitable
    require: room.space.glazing >= 10% * room.space.area
    strength: should
    weight: 4
    criterion: daylight

  - id: living-has-a-window
    because: The living room has a window of its own, not only its kitchen's, and not at the end of a strip.
    fault: "{room} has no window on its main floor"
    for: room in living
    when: room.open
    require: window_gap(room, 2 m) <= 35 cm
    strength: should
    weight: 20
    criterion: daylight

  - id: kitchen-has-a-window
    because: Even an open kitchen is better with its own light and air.
    fault: "{room} has no window of its own"
    for: room in kitchen
    when: room.open
    require: room.windows >= 1
    strength: should
    weight: 3
    criterion: daylight

  - id: whole-bays
    because: Even a long run of glass is better left to one room.
    fault: A partition of {room.space} lands in a window
    for: room in rooms
    require: cut_off(room.space, window, 100 m) <= 3 cm
    strength: should
    weight: 3
    criterion: daylight

  - id: day-block
    because: Living room, kitchen and dining room form one block.
    fault: "{room} is cut off from the living room"
    for: room in kitchen or dining
    when: count(living) > 0
    require: any(wall(room, other) >= doorway for other in living or dining)
    strength: should
    weight: 12

  - id: day-rooms-on-one-level
    because: Nobody carries a meal up or down the stair.
    fault: "{room} is on another level than the living room"
    for: room in kitchen or dining
    when: count(living) > 0 and dwelling.levels > 1
    require: any(room.level == other.level for other in living)
    strength: should
    weight: 35

  - id: no-arrival-in-the-kitchen
    because: There is floor to stand on between the front door and the kitchen.
    fault: The front door opens right on {room}
    for: room in kitchen
    when: room.open
    require: distance(room, entrance_door) >= 70 cm or any(touches(way, entrance_door) for way in hall)
    strength: should
    weight: 25

  - id: private-block
    because: No private room is alone among the day rooms.
    fault: "{room} adjoins no other private room"
    for: room in private
    when: count(private) > 1
    require: any(adjacent(room, other) for other in private)
    strength: should
    weight: 2

  - id: toilets-apart
    because: Two toilets side by side serve no more of the flat than one.
    fault: "{a} and {b} stand side by side"
    for: a in toilet, b in toilet
    require: not adjacent(a, b)
    strength: should
    weight: 10

  - id: living-outdoors
    because: A terrace, a garden or a large balcony belongs to the living room.
    fault: "{room} does not open on the terrace or the large balcony"
    for: room in living
    when: dwelling.outdoor_area >= large_outdoor_space
    require: room.space.outdoor_area >= large_outdoor_space
    strength: should
    weight: 14

  - id: living-balcony
    because: Even a small balcony is better shared than kept for one bedroom.
    fault: "{room} does not open on the balcony"
    for: room in living
    when: dwelling.outdoor_area > 0 m2 and dwelling.outdoor_area < large_outdoor_space
    require: room.space.outdoor_area > 0 m2
    strength: should
    weight: 5

  - id: living-near-entrance
    because: Guests reach the living room without crossing the flat.
    fault: "{room} is {distance(room.space, entrance_door)} from the front door"
    for: room in living
    require: distance(room.space, entrance_door) <= 4.8 m
    strength: should
    weight: 10

  - id: entrance-hall
    because: The front door opens on a hall, where coats and shoes stay.
    fault: The front door opens straight into a main room
    when: dwelling.area >= 40 m2
    require: any(touches(room, entrance_door) for room in hall)
    strength: should
    weight: 38

  - id: bedrooms-off-a-hall
    because: With several bedrooms, each is reached without crossing the living room's floor to its door.
    fault: "{room} opens on no hall"
    for: room in bedroom
    when: count(bedroom) > 1
    require: any(door(room, other) for other in hall)
    strength: should
    weight: 11

  - id: bathroom-off-a-hall
    because: A bathroom opens on a hall or a bedroom.
    fault: "{room} opens on the living room or the kitchen"
    for: room in bathroom
    require: not any(door(room, other) for other in day)
    strength: should
    weight: 11

  - id: discreet-toilet
    because: The toilet does not open on the living room or the kitchen.
    fault: "{room} opens on the living room or the kitchen"
    for: room in toilet
    require: not any(door(room, other) for other in day)
    strength: should
    weight: 18

  - id: guest-toilet
    because: Guests reach a toilet without crossing a bedroom.
    fault: Every toilet lies behind a private room
    when: any(holds(room, toilet) for room in rooms)
    require: any(not room.en_suite for room in rooms if holds(room, toilet))
    strength: should
    weight: 12

  - id: no-doors-in-the-kitchen
    because: The kitchen is no way to the bedrooms.
    fault: "{other} opens on {room}"
    for: room in kitchen, other in habitable or sanitary
    when: not other is day
    require: not door(room, other)
    strength: should
    weight: 8

  - id: kitchen-is-no-passage
    because: A hall leads to the living room, not through the kitchen to it.
    fault: "{way} leads into the kitchen, not into {room}"
    for: way in hall, room in living
    when: room.open and any(other.open and door(way, other) for other in kitchen)
    require: door(way, room) or any(door(way, next) and door(next, room) for next in hall)
    strength: should
    weight: 9

  - id: hall-serves
    because: A corridor leads to a room.
    fault: "{room} leads to no room"
    for: room in corridor
    when: room.added
    require: any(door(room, other) for other in rooms if not other is hall and not other is day) or touches(room, stair)
    strength: should
    weight: 6

  - id: lobby-for-more-than-one
    because: A lobby of its own is worth its floor before a bathroom or several rooms, not before one bedroom.
    fault: "{room} leads to one room only"
    for: room in corridor
    when: room.added and not touches(room, stair) and not any(adjacent(room, other) for other in hall)
    require: >
      any(door(room, other) for other in sanitary)
      or count(other for other in rooms if not other.added and not other is day and door(room, other)) >= 2
    strength: should
    weight: 9

  - id: shared-corridors
    because: More than a small lobby is wasted on the way to one room.
    fault: "{room} takes {room.area} to serve one room"
    for: room in corridor
    when: room.added and room.area > 1.8 m2
    require: >
      count(other for other in rooms if not other is day and not other is storage and door(room, other)) >= 2
      or touches(room, stair)
    strength: should
    weight: 9

  - id: bathroom-near-bedroom
    because: Each bedroom has a bathroom close by, on its level.
    fault: "{room} is far from every bathroom"
    for: room in bedroom
    when: count(bathroom) > 0
    require: any(distance(room, other) <= 3.8 m for other in bathroom)
    strength: should
    weight: 11

  - id: bathroom-on-the-night-side
    because: Nobody should cross the living room to wash.
    fault: The way from {room} to a bathroom crosses the living room
    for: room in bedroom
    when: count(bedroom) > 1 and count(bathroom) > 0
    require: any(door(room, other) or same_hall(room, other) for other in bathroom)
    strength: should
    weight: 10

  - id: short-night-route
    because: Where the way to the bathroom must leave the hall, it is only a few steps.
    fault: The way from {room} to a bathroom is long, and crosses the living room
    for: room in bedroom
    when: count(bathroom) > 0
    require: any(door(room, other) or same_hall(room, other) or distance(room, other) <= 2 m for other in bathroom)
    strength: should
    weight: 10

  - id: guest-bathroom
    because: With one bedroom too, guests wash their hands without crossing it.
    fault: The bathroom lies behind the bedroom
    when: count(bedroom) == 1 and count(bathroom) > 0
    require: any(not room.en_suite for room in bathroom)
    strength: should
    weight: 5

  - id: toilet-on-entrance-level
    because: Guests find a toilet without taking the stair.
    fault: The entrance level has no toilet
    when: dwelling.levels > 1 and any(holds(room, toilet) for room in rooms)
    require: any(room.level == dwelling.entrance_level for room in rooms if holds(room, toilet))
    strength: should
    weight: 12

  - id: no-way-through-the-kitchen
    because: The way to the living room, a bedroom or a bathroom does not lead through the kitchen.
    fault: The only way to {room} leads through {other}
    for: room in living or private or office, other in kitchen
    when: other.open and not room is service
    require: not behind(room, other)
    strength: should
    weight: {living: 26, default: 10}

  - id: kitchen-off-the-hall
    because: The shopping reaches a closed kitchen without crossing the living room.
    fault: "{room} is reached only across another room"
    for: room in kitchen
    when: not room.open and count(hall) > 0
    require: any(door(room, other) for other in hall)
    strength: should
    weight: 14

  - id: kitchen-near-the-living-room
    because: A meal is carried only a few steps from a closed kitchen.
    fault: The door of {room} is far from the living room
    for: room in kitchen
    when: not room.open and count(living) > 0
    require: any(door(room, other) or walk(room, other) <= 3 m for other in living or dining)
    strength: should
    weight: 14

  - id: living-has-the-best-glass
    because: The bay and the longest windows are for the room that everyone shares.
    fault: "{room} has more window than the living room"
    for: room in bedroom or office or bathroom or hall
    when: count(living) > 0
    require: contact(room, window) <= 1.05 * max(contact(other.space, window) for other in living)
    strength: should
    weight: 16
    criterion: daylight

  - id: living-has-the-best-outdoors
    because: Of several outdoor spaces, the largest is for everyone.
    fault: The largest outdoor space is not reached from the living room or the kitchen
    when: dwelling.outdoor_area >= 2.5 m2 and count(day) > 0
    require: any(room.outdoor_area >= dwelling.outdoor_area for room in day)
    strength: should
    weight: 14

  - id: small-window-for-the-bathroom
    because: A small window that a main room can spare was meant for a bathroom.
    fault: "{room} is blind, while the room beside it has a small window to spare"
    for: room in bathroom
    when: room.windows == 0
    require: >
      not any(distance(room, other.space) <= 1 m for other in living or bedroom
      if windows_under(other.space, 1 m) == 1 and other.space.windows >= 2)
    strength: should
    weight: 8
    criterion: daylight

  - id: generous-halls
    because: In a large flat, two people pass each other in the hall.
    fault: "{room} is narrow for a flat of {dwelling.area}"
    for: room in hall
    when: dwelling.area >= 85 m2
    require: (1 - wide_share(room, 1.15 m)) * room.area <= 0.6 m2
    strength: should
    weight: 14
    criterion: dimensions

  - id: room-between-the-doors
    because: A lobby has floor to stand on between its doors.
    fault: "{room} is too small for all its doors"
    for: room in hall
    when: room.area < 2.6 m2 and not any(adjacent(room, other) for other in hall)
    require: count(other for other in rooms if door(room, other)) <= (if touches(room, entrance_door) then 2 else 3)
    strength: should
    weight: 9
    criterion: dimensions

  - id: one-hall
    because: Two halls that nearly meet are better as one.
    fault: "{a} and {b} are one hall cut in two"
    for: a in hall, b in hall
    require: if adjacent(a, b) then min(a.area, b.area) >= 2 m2 else distance(a, b) >= 1.5 m
    strength: should
    weight: 4

  - id: broad-bedrooms
    because: A long, narrow bedroom is a corridor with a bed in it.
    fault: "{room} is only {room.width} wide, for {room.area}"
    for: room in bedroom
    require: room.width >= min(0.82 * sqrt(room.area), 2.72 m)
    strength: should
    weight: 24
    criterion: dimensions

  - id: window-in-the-body-of-the-room
    because: A window at the end of an arm lights the arm, not the room.
    fault: "{room} reaches its window by a narrow arm"
    for: room in bedroom
    require: window_gap(room, 2.05 m) <= 35 cm
    strength: should
    weight: 22
    criterion: daylight

  - id: one-floor
    because: Two floors that a slit joins are not one room.
    fault: "{room} is two floors with a slit between them"
    for: room in rooms
    require: (wide_share(room, 45 cm) - main_share(room, 45 cm)) * room.area <= 0.1 m2
    strength: should
    weight: 60
    criterion: shape

  - id: wet-rooms-near-a-duct
    because: Waste pipes and extractors take a short way to a duct, and cross no other room.
    fault: "{room} is {distance(room, duct)} from a duct"
    for: room in kitchen or sanitary
    when: count(duct) > 0
    require: distance(room, duct) <= (if room is kitchen then 1.3 m else 70 cm)
    strength: should
    weight: 14

  - id: one-wet-wall
    because: Where no duct is given, the kitchen shares its pipes with a bathroom.
    fault: "{room} shares no wall with a bathroom or a toilet"
    for: room in kitchen
    when: count(duct) == 0 and count(sanitary) > 0
    require: any(distance(room, other) <= 30 cm for other in sanitary)
    strength: should
    weight: 12

  - id: balcony-for-sitting
    because: The floor at the balcony is for the sofa and the table, not for the cooker.
    fault: "{room} takes the floor at the French windows"
    for: room in kitchen, other in living
    when: open_to(room, other)
    require: >
      contact(room, french_window) <= 0.6 * contact(other, french_window)
      and cut_off(room, french_window, 4 m) <= 3 cm
    strength: should
    weight: 5
    criterion: daylight

  - id: family-bathroom
    because: The bathroom that several bedrooms share is not the smaller one.
    fault: "{room} is en suite, while the other bedrooms share a smaller one"
    for: room in bathroom
    when: count(bedroom) > 2 and room.en_suite
    require: any(not other.en_suite and other.asked_area >= 0.9 * room.asked_area for other in bathroom)
    strength: should
    weight: 10

  - id: toilet-by-the-entrance
    because: Guests find a toilet off the entrance hall, without going in among the bedrooms.
    fault: No toilet opens on the entrance hall
    when: count(room for room in rooms if holds(room, toilet)) > 1
    require: any(same_hall(room, way) for room in sanitary, way in entrance if holds(room, toilet))
    strength: should
    weight: 6

  - id: lobby-in-a-small-flat
    because: Even a studio is better with a lobby between the landing and its one room.
    fault: The front door opens straight into a main room
    when: dwelling.area >= 22 m2 and dwelling.area < 40 m2
    require: any(touches(room, entrance_door) for room in hall)
    strength: should
    weight: 14

  - id: stores-for-everyone
    because: Nobody crosses a bathroom or a bedroom to fetch the broom.
    fault: "{room} lies behind a private room"
    for: room in storage or laundry
    when: not room.added
    require: not any(door(room, other) for other in bedroom or bathroom)
    strength: should
    weight: {storage: 9, laundry: 3}

  - id: real-cupboards
    because: A store that the brief does not ask for is large enough to use, takes no window, and serves everyone.
    fault: "{room} is a leftover, not a store"
    for: room in storage
    when: room.added
    require: room.area >= 1.1 m2 and not touches(room, window) and not room.en_suite
    strength: should
    weight: 20
    criterion: shape

  - id: bedrooms-off-the-lift
    because: A lift is heard through the wall at night.
    fault: "{room} lies against the lift"
    for: room in bedroom
    when: count(lift) > 0
    require: not touches(room, lift)
    strength: should
    weight: 10

objectives:
  - id: square-bedrooms
    because: The larger a bedroom, the wider it should be.
    for: room in bedroom
    minimize: max(0, 0.82 * sqrt(room.area) - room.width) / 1 m
    weight: 12
    criterion: shape

  - id: short-pipes
    because: The further a wet room is from its duct, the more floor its pipes take.
    for: room in wet
    when: count(duct) > 0
    minimize: distance(room, duct) / 1 m
    weight: 3
    criterion: position

  - id: short-way-to-the-table
    because: A kitchen that cannot be beside the living room is at least near it.
    for: room in kitchen
    when: count(living) > 0 and not room.open
    minimize: min(6 m, min(distance(room, other) for other in living or dining)) / 1 m
    weight: 3
    criterion: position
