format: 1
description: >
  Figures of decree 2002-120, the departmental health rules and RE2020, taken from restatements and not from the texts
  themselves. A design aid, and no certificate.
  Not checked: heights and volumes, ventilation, the exemptions of RE2020, local plans, and fire safety.
  The front door is not counted among the openings.

groups:
  main_room: [habitable]

constraints:
  - id: decency-main-room
    because: Decree 2002-120 asks for one main room of 9 m², not for 9 m² in each bedroom.
    require: any(room.net_area >= 9 m2 for room in main_room)

  - id: health-main-rooms
    because: The departmental health rules allow no main room under 7 m².
    for: room in main_room
    require: room.net_area >= 7 m2

  - id: re2020-openings
    because: RE2020 asks for openings of a sixth of the dwelling's area. No plan can mend this; give the windows' heights.
    require: dwelling.glazing >= dwelling.area / 6
    relax: 1
