format: 1
description: What makes a plan usable at all. No plan that breaks one of these is delivered.

parameters:
  least_area_share: 77%
  open_length: 1.25 m
  duct_reach: 2.9 m
  widest_single_window: 3.05 m

constraints:
  - id: reachable
    because: Someone must get from the front door to every room, through rooms meant to be crossed.
    fault: "{room} cannot be reached from the front door"
    for: room in rooms
    require: room.reachable

  - id: least-area
    because: Far under its area, a room is no longer the one that the brief asks for.
    fault: "{room} has only {room.area} of the {room.asked_area} asked for"
    for: room in rooms
    when: not room.added
    require: room.area >= least_area_share * room.asked_area

  - id: least-width
    because: A room that is too narrow cannot serve its use.
    fault: "{room} is only {room.width} wide"
    for: room in rooms
    require: room.width >= room.least_width

  - id: no-necks
    because: Two floors that meet through a neck are not one room.
    fault: A neck cuts {room.space} in two
    for: room in rooms
    when: not room.added
    require: main_share(room.space, min(65 cm, room.least_width)) >= 70%

  - id: open-rooms
    because: Rooms that are open to each other meet over a good length.
    fault: "{a} is open to {b} over only {straight_wall(a, b)}"
    for: a in rooms, b in rooms
    when: open_to(a, b)
    require: straight_wall(a, b) >= open_length

  - id: window-in-the-room
    because: A window at the end of a sliver lights nothing.
    fault: "{room.space} has no window on its main floor"
    for: room in habitable or kitchen
    require: window_gap(room.space, 1.05 m) <= 35 cm

  - id: whole-windows
    because: A partition cannot land in a window.
    fault: A partition of {room.space} lands in a window
    for: room in rooms
    require: cut_off(room.space, window, widest_single_window) <= 3 cm

  - id: whole-front-door
    because: The front door opens on one room.
    fault: A partition of {room} lands in the front door
    for: room in rooms
    require: cut_off(room, entrance_door, 5 m) <= 5 cm

  - id: duct-reach
    because: Waste pipes need a fall, so they cannot run far.
    fault: "{room} is {distance(room, duct)} from a duct"
    for: room in wet
    when: count(duct) > 0
    require: distance(room, duct) <= duct_reach

  - id: shared-bathroom
    because: With several bedrooms, nobody should have to cross another's to wash.
    fault: Every bathroom lies behind a private room
    when: count(bedroom) > 1 and count(bathroom) > 0
    require: any(not room.en_suite for room in bathroom)
