# Twenty demanding `must` rules, of which `stages.py --hard` tries one on each case.
extends: default
constraints:
  - {id: wide-bedrooms, for: room in bedroom, require: room.width >= 2.9 m}
  - {id: quiet-bedrooms, for: "a in bedroom, b in toilet", require: "not adjacent(a, b)"}
  - {id: bedrooms-off-living, for: "a in bedroom, b in living", require: "not door(a, b)"}
  - {id: bedrooms-apart-from-kitchen, for: "a in bedroom, b in kitchen", require: "not adjacent(a, b)"}
  - {id: bath-by-bed, for: a in bathroom, require: "any(adjacent(a, b) for b in bedroom)"}
  - {id: wet-on-duct, for: room in sanitary, require: "touches(room, duct)"}
  - {id: plain-bedrooms, for: room in bedroom, require: room.inner_corners == 0}
  - {id: wide-living, for: room in living, require: room.width >= 3.8 m}
  - {id: living-has-most-glass, for: "a in living, b in bedroom", require: a.space.glazing > b.glazing}
  - {id: kitchen-by-door, for: room in kitchen, require: "distance(room, entrance_door) <= 3 m"}
  - {id: bedrooms-far-from-door, for: room in bedroom, require: "distance(room, entrance_door) >= 2 m"}
  - {id: one-night-hall, for: a in bedroom, require: "any(same_hall(a, b) for b in bathroom)"}
  - {id: small-halls, require: "sum(room.area for room in hall) <= 9% * dwelling.area"}
  - {id: square-bedrooms, for: room in bedroom, require: room.box_length <= 1.45 * room.box_depth}
  - {id: exact-areas, for: room in bedroom, require: room.area >= room.min_area and room.area <= room.max_area}
  - {id: toilet-off-day, for: "a in toilet, b in day", require: "not adjacent(a, b)"}
  - {id: lit-kitchen, for: room in kitchen, require: room.windows >= 1}
  - {id: bedrooms-together, for: a in bedroom, when: count(bedroom) > 1, require: "any(adjacent(a, b) for b in bedroom)"}
  - {id: two-doors-to-the-toilet, for: "a in toilet, b in living", require: "doors_between(a, b) >= 2"}
  - {id: wide-baths, for: room in bathroom, require: "fits(room, 1.7 m, 2.1 m)"}
