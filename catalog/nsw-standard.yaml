format: 1
description: >
  Figures of the New South Wales Apartment Design Guide (ADG), taken from restatements and not from the text itself.
  A design aid, and no certificate. The ceiling's height is a parameter. Depth is measured straight to the nearest window,
  so a far corner counts for a little more than the guide has it.
  Not checked: least areas of flats, bedroom areas without their wardrobes, storage, balconies, sun, and what the guide
  asks of a whole building.

parameters:
  adg_ceiling_height: 2.7 m

constraints:
  - id: adg-main-bedroom
    because: The ADG gives the main bedroom 10 m².
    for: room in bedroom
    when: room.rank == 1
    require: room.net_area >= 10 m2

  - id: adg-bedroom-area
    because: The ADG gives every other bedroom 9 m².
    for: room in bedroom
    require: room.net_area >= 9 m2

  - id: adg-bedroom-width
    because: The ADG makes a bedroom 3 m wide.
    for: room in bedroom
    require: room.net_width >= 3 m
    relax: 1

  - id: adg-living-width
    because: The ADG makes a living room 3.6 m wide, or 4 m from two bedrooms.
    for: room in living
    require: room.space.net_width >= (if count(bedroom) >= 2 then 4 m else 3.6 m)
    relax: 1

  - id: adg-depth
    because: The ADG keeps a room within 2.5 times its height of a window, or 8 m in open plan.
    for: room in habitable
    require: room.space.window_depth <= (if room.open or holds(room, kitchen) then 8 m else 2.5 * adg_ceiling_height)
    relax: 1
