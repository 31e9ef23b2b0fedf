format: 1
description: Room types. A rule reads a type's figures as `room.least_width` and so on.

# Every figure, with its value for a type that does not give one.
figures:
  least_width: 80 cm      # narrower than this, the room is unusable
  useful_width: 80 cm     # floor narrower than this is wasted
  furnished_width: 80 cm  # the rectangle that its furniture needs, between wall faces
  furnished_length: 1 m
  slenderness: 2.5        # length over width, beyond which it is awkward
  free_corners: 0         # corners that may point into it at no great cost
  door_width: 73 cm
  spread: 2.3             # in a layout, its greatest extent over the side of a square of its area
  raggedness: 32          # in a layout, its greatest perimeter squared over its area

types:
  living:
    label: Living room
    groups: [day, habitable]
    use: day
    colour: "#f3e3c3"
    circulating: true
    entered_from: [hall]
    doors: [opening]
    furniture: [sofa, table]
    extras: [studio_bed]
    figures: {least_width: 2.5 m, useful_width: 1.45 m, furnished_width: 3.2 m, furnished_length: 4.2 m,
              slenderness: 2.2, free_corners: 1, door_width: 1.2 m, spread: 2.6, raggedness: 40}

  living_kitchen:
    label: Living room and kitchen
    like: living
    groups: [day, habitable, wet]
    with: [kitchen]

  dining:
    label: Dining room
    groups: [day, habitable]
    use: day
    colour: "#f3e3c3"
    circulating: true
    entered_from: [living, hall]
    doors: [opening]
    furniture: [table]
    figures: {least_width: 2.1 m, useful_width: 1.25 m, furnished_width: 2.6 m, furnished_length: 3 m, free_corners: 1,
              door_width: 1.2 m}

  kitchen:
    groups: [day, wet]
    use: day
    colour: "#eed2ad"
    circulating_when_open: true
    entered_from: [hall, dining, living]
    doors: [inward, sliding]
    furniture: [counter]
    extras: [fridge, worktop]
    figures: {least_width: 1.4 m, useful_width: 1.25 m, furnished_width: 1.7 m, furnished_length: 2.2 m,
              free_corners: 0}

  bedroom:
    groups: [private, habitable]
    colour: "#cfdcea"
    entered_from: [hall, living, dining]
    furniture: [bed, wardrobe]
    extras: [desk]
    figures: {least_width: 2.1 m, useful_width: 1.55 m, furnished_width: 2.5 m, furnished_length: 3 m, slenderness: 1.9}

  office:
    groups: [habitable]
    colour: "#dad3e8"
    entered_from: [hall, living, dining]
    furniture: [desk]
    extras: [shelves]
    figures: {least_width: 1.8 m, useful_width: 1.55 m, furnished_width: 2.1 m, furnished_length: 2.6 m,
              slenderness: 1.9}

  bathroom:
    groups: [private, wet, sanitary]
    colour: "#c6e2dd"
    entered_from: [hall, bedroom, dressing, living, dining]
    doors: [inward, outward, sliding]
    furniture: [bath, basin]
    extras: [washer]
    figures: {least_width: 1.2 m, useful_width: 95 cm, furnished_width: 1.4 m, furnished_length: 1.8 m,
              slenderness: 1.9, door_width: 73 cm}

  toilet:
    groups: [private, wet, sanitary]
    colour: "#b0d4cd"
    entered_from: [hall]
    doors: [outward, inward, sliding]
    furniture: [wc]
    extras: [basin]
    figures: {least_width: 85 cm, useful_width: 85 cm, furnished_width: 85 cm, furnished_length: 1.25 m,
              door_width: 63 cm, spread: 3.5}

  laundry:
    groups: [private, wet, service]
    colour: "#d8e2c6"
    entered_from: [hall, kitchen, bathroom]
    doors: [inward, outward, sliding]
    furniture: [washer]
    figures: {furnished_width: 90 cm, furnished_length: 1.4 m, door_width: 63 cm, spread: 3}

  dressing:
    label: Dressing room
    groups: [private, service]
    colour: "#e3dcd2"
    entered_from: [bedroom, hall]
    doors: [sliding]
    extras: [wardrobe]
    figures: {furnished_width: 1.3 m, furnished_length: 1.5 m, door_width: 63 cm, spread: 3}

  storage:
    groups: [service]
    colour: "#e0ded3"
    entered_from: [hall, kitchen, bedroom, bathroom]
    doors: [outward, sliding]
    extras: [shelves]
    figures: {least_width: 60 cm, useful_width: 60 cm, furnished_width: 55 cm, furnished_length: 75 cm,
              door_width: 63 cm, spread: 3.5}

  entrance:
    groups: [hall]
    use: hall
    colour: "#ebe9e4"
    circulating: true
    flows_into: [hall]
    added: at_entrance
    extras: [cupboard]
    figures: {least_width: 90 cm, useful_width: 95 cm, furnished_width: 1.1 m, furnished_length: 1.2 m,
              free_corners: 1, spread: 3.5}

  corridor:
    groups: [hall]
    use: hall
    colour: "#f1f0ec"
    circulating: true
    flows_into: [hall]
    added: as_needed
    extras: [cupboard]
    figures: {least_width: 88 cm, useful_width: 90 cm, furnished_width: 88 cm, furnished_length: 90 cm,
              free_corners: 1, spread: 4}
