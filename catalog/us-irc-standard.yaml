format: 1
description: >
  Figures of the International Residential Code (IRC) as numbered up to 2021, taken from restatements and not from the
  code itself. It covers one- and two-family dwellings, not blocks of flats. A design aid, and no certificate.
  Not checked: ceiling heights, escape openings, ventilation, stairs, artificial light in place of glazing, and local
  amendments. A room's width is that of its largest square, so an alcove may be narrower.

parameters:
  passage: 3 ft
  doorway: 3 ft
  corridor_width: 42 in
  partition: 4.5 in

furniture:
  # R307: 15 in from the WC's centre to each side, and 21 in before it, a basin and a tub.
  wc:
    near: [duct]
    away_from: [door]
    sizes:
      - {kind: wc, width: 15 in, depth: 27 in, front: 21 in, sides: 7.5 in}
  basin:
    near: [duct]
    sizes:
      - {kind: basin, width: 24 in, depth: 18 in, front: 21 in}
      - {kind: basin, width: 18 in, depth: 14 in, front: 21 in}
  # R307: a shower is 30 in square, with 24 in before it.
  bath:
    away_from: [door]
    sizes:
      - {kind: bath, width: 60 in, depth: 30 in, front: 21 in, when: room.asked_area >= 38 ft2}
      - {kind: shower, width: 36 in, depth: 36 in, front: 24 in, tall: true}
      - {kind: shower, width: 32 in, depth: 32 in, front: 24 in, tall: true}

constraints:
  - id: irc-room-area
    because: IRC R304 gives a habitable room 70 ft², kitchens aside.
    for: room in habitable
    require: room.net_area >= 70 ft2

  - id: irc-room-width
    because: IRC R304 makes a habitable room 7 ft each way, kitchens aside.
    for: room in habitable
    require: room.net_width >= 7 ft

  - id: irc-glazing
    because: IRC R303 asks for glazing of 8% of the room's floor.
    for: room in habitable
    require: room.space.glazing >= 8% * room.space.net_area

  - id: irc-hall
    because: IRC R311 makes a hall 3 ft wide.
    for: room in hall
    require: room.net_width >= 3 ft

  - id: irc-toilet-room
    because: IRC R307 asks for 30 in across a WC, and 21 in before it.
    for: room in toilet
    require: fits(room, 30 in, 48 in)

  - id: irc-fixtures
    because: IRC R307 sets the free floor at each fixture.
    for: room in sanitary
    require: room.missing_furniture == 0
