format: 1
description: >
  Figures of the Nationally Described Space Standard (NDSS) and Part M of the Building Regulations, taken from
  restatements and not from the texts themselves. A design aid, and no certificate.
  A brief does not say how many people live there, so each table takes the fewest for its number of bedrooms.
  Not checked: ceiling heights, sloping ceilings, built-in wardrobes as storage, two-storey areas beyond two bedrooms,
  stairs, fire safety, and the 1.2 m square in a wheelchair user's bedroom.

parameters:
  passage: 90 cm
  doorway: 90 cm
  corridor_width: 1.05 m
  cupboard_area: 3.5 m2
  circulation_share: 15%

# Part M asks 80 cm clear of a door that one turns into off a 90 cm corridor; it is the widest that it asks.
figures:
  door_width: 80 cm

types:
  bathroom: {figures: {door_width: 80 cm}}
  toilet: {figures: {door_width: 80 cm}}

tables:
  least_gross_area: {0: 37 m2, 2: 61 m2, 3: 74 m2, 4: 90 m2, 5: 103 m2, 6: 116 m2}
  least_storage: {0: 1 m2, 2: 2 m2, 3: 2.5 m2, 4: 3 m2, 5: 3.5 m2, 6: 4 m2}

constraints:
  - id: ndss-gross-area
    because: NDSS sets a least gross internal area. The 37 m² of one bedroom assumes a shower room; a bath needs 39.
    require: dwelling.gross_area >= least_gross_area(count(bedroom))

  - id: ndss-two-storeys
    because: NDSS asks 70 m² of two bedrooms on two storeys.
    when: dwelling.levels > 1 and count(bedroom) >= 2
    require: dwelling.gross_area >= 70 m2

  - id: ndss-bedroom-area
    because: NDSS gives a single bedroom 7.5 m².
    for: room in bedroom
    require: room.net_area >= 7.5 m2

  - id: ndss-bedroom-width
    because: NDSS makes a single bedroom 2.15 m wide.
    for: room in bedroom
    require: room.net_width >= 2.15 m

  - id: ndss-double-bedroom
    because: NDSS gives a home for two or more a double bedroom of 11.5 m², 2.75 m wide. One bedroom in 50 m² is for two.
    when: count(bedroom) >= 2 or (count(bedroom) == 1 and dwelling.gross_area >= 50 m2)
    require: any(room.net_area >= 11.5 m2 and room.net_width >= 2.75 m for room in bedroom)

  - id: ndss-other-doubles
    because: NDSS makes any other double bedroom 2.55 m wide. A narrower one counts as a single.
    for: room in bedroom
    when: room.net_area >= 11.5 m2
    require: room.net_width >= 2.55 m
    strength: should
    weight: 10
    criterion: none

  - id: ndss-storage
    because: NDSS sets built-in storage by bedrooms. It is only a wish here, since built-in wardrobes may count too.
    require: sum(room.net_area for room in storage or dressing) >= least_storage(count(bedroom))
    strength: should
    weight: 30

  - id: part-m-hall
    because: Part M makes a hall 90 cm wide.
    for: room in hall
    require: room.net_width >= 90 cm

  - id: part-m-wheelchair-circles
    because: Part M4(3) asks for a 1.5 m circle in the bathroom and the living room. Fittings are not taken off here.
    enabled: false  # Switch it on for a wheelchair dwelling.
    require: any(room.circle >= 1.5 m for room in bathroom) and all(room.circle >= 1.5 m for room in living)
