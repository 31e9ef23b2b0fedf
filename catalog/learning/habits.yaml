format: 1
# What `cloison rules learn` looks for in an office's plans. An entry with `each` stands for one habit a kind of room:
# `room` then ranges over that kind, and {rooms} is its plural.
# `measure` gives a bound: `least` and `most` are their sentences, and `step` what the figure is rounded to.
# A figure must be `over` that value to be a habit. With `always`, it is written even if the base set's plans keep it.
# `holds` gives a truth: `mostly` and `seldom` are the sentences for it and for its opposite.

plurals:
  living: Living rooms
  kitchen: Kitchens
  bedroom: Bedrooms
  office: Offices
  bathroom: Bathrooms
  toilet: Toilets
  storage: Stores
  hall: Halls
  corridor: Corridors

# Rooms that an office may always open to another kind of room, or always close.
open_to: {kitchen: [living, dining]}

habits:
  # Dimensions and proportions
  - {id: width, each: [bedroom], measure: room.width, step: 5 cm, criterion: dimensions, always: true,
     least: "{rooms} are at least {value} wide"}
  - {id: width, each: [living, kitchen, office, bathroom, toilet, hall], measure: room.width, step: 5 cm,
     criterion: dimensions, least: "{rooms} are at least {value} wide"}
  - {id: narrowest, each: [hall], measure: room.narrowest, step: 5 cm, criterion: dimensions,
     least: "{rooms} are nowhere under {value} wide"}
  - {id: proportion, each: [living, kitchen, bedroom, bathroom], measure: room.box_length / room.box_depth, step: 0.1,
     criterion: shape, most: "{rooms} are at most {value} times as long as they are wide"}
  - {id: corners, each: [bedroom, bathroom, toilet, kitchen], holds: room.inner_corners == 0, criterion: corners,
     mostly: "{rooms} have no corner that points into them"}
  - {id: area, each: [living], when: not room.added, measure: room.space.area / room.space.max_area, step: 5%, over: 100%,
     criterion: areas, least: "{rooms} get at least {value} of the greatest area in the brief"}

  # What opens on what
  - {id: on-hall, each: [living, kitchen, bedroom, office, bathroom, toilet, storage], when: not room.added,
     holds: "any(door(room, other) for other in hall)",
     mostly: "{rooms} open on a hall", seldom: "{rooms} open on no hall"}
  - {id: on-day-room, each: [bedroom, office, bathroom, toilet], holds: "any(door(room, other) for other in day)",
     mostly: "{rooms} open on a day room", seldom: "{rooms} do not open on a day room"}
  - {id: main-suite, for: room in bedroom, when: room.rank == 1 and count(bathroom) > 1,
     holds: "any(door(room, other) for other in bathroom)",
     mostly: "With two bathrooms, the largest bedroom has its own", seldom: "Even the largest bedroom has no bathroom of its own"}
  - {id: enfilade, for: "a in living, b in habitable",
     when: "straight_wall(a, b) >= 2.5 m and same_aspect(a, b) and not open_to(a, b)", holds: "door(a, b)",
     mostly: The living room opens into the main rooms beside it on its façade}
  - {id: doors-in-line, for: "a in doors, b in doors", holds: "in_line(a, b)", always: true,
     when: "a.room is habitable and a.entered_from is habitable and b.room is habitable and b.entered_from is habitable
       and same_aspect(a.room, b.room) and (has(a.room, b) or has(a.entered_from, b))",
     mostly: Doors from one main room to the next are on one axis}
  - {id: door-width, for: way in doors, when: way.room is bedroom or way.room is bathroom, measure: way.width, step: 5 cm,
     criterion: furnishing, least: "The doors of bedrooms and bathrooms are at least {value} wide"}

  # What lies beside what
  - {id: beside-living, each: [bedroom, bathroom, toilet], holds: "any(adjacent(room, other) for other in living)",
     mostly: "{rooms} lie against the living room", seldom: "{rooms} do not lie against the living room"}
  - {id: beside-bedroom, each: [living, kitchen, bedroom, bathroom], when: count(other for other in bedroom) > 0,
     holds: "any(adjacent(room, other) for other in bedroom)",
     mostly: "{rooms} lie against a bedroom", seldom: "{rooms} do not lie against a bedroom"}
  - {id: beside-sanitary, each: [kitchen, bathroom, toilet], when: count(other for other in sanitary) > 0,
     holds: "any(adjacent(room, other) for other in sanitary)",
     mostly: "{rooms} lie against a bathroom or a toilet", seldom: "{rooms} do not lie against a bathroom or a toilet"}
  - {id: duct, each: [kitchen, bathroom, toilet], when: count(duct) > 0, measure: "distance(room, duct)", step: 10 cm,
     most: "{rooms} are at most {value} from a duct"}
  - {id: front-door, each: [living, kitchen, bedroom, bathroom, toilet], measure: "distance(room, entrance_door)",
     step: 50 cm, least: "{rooms} are at least {value} from the front door", most: "{rooms} are at most {value} from the front door"}

  # What takes the windows
  - {id: window, each: [kitchen, bathroom, toilet, hall], holds: room.windows >= 1, criterion: daylight,
     mostly: "{rooms} have a window of their own", seldom: "{rooms} leave the windows to other rooms"}
  - {id: one-window, each: [bedroom], holds: room.windows <= 1, criterion: daylight, mostly: "{rooms} take one window each"}
  - {id: glass, each: [living], measure: room.space.glazing / dwelling.glazing, step: 5%, criterion: daylight,
     least: "{rooms} have at least {value} of the flat's glass"}
  - {id: aspects, each: [living], when: dwelling.aspects > 1, holds: room.space.aspects >= 2, criterion: daylight,
     mostly: "{rooms} look two ways where the flat does"}
  - {id: outdoors, each: [living], when: dwelling.outdoor_area > 0 m2, holds: room.space.outdoor_area >= dwelling.outdoor_area,
     criterion: daylight, mostly: "{rooms} open on the largest outdoor space"}
  - {id: depth, each: [bedroom, living], measure: room.space.window_depth, step: 25 cm, criterion: daylight,
     most: "{rooms} reach at most {value} from a window"}
  - {id: daylight-on-entering, holds: "sees(entrance_door, window)", criterion: daylight,
     mostly: One sees a window from the front door}

  # Halls and kitchens
  - {id: arrival, holds: "any(touches(room, entrance_door) for room in hall)",
     mostly: The front door opens on a hall, seldom: The front door opens straight into a room}
  - {id: hall-share, measure: sum(room.area for room in hall) / dwelling.area, step: 1%, criterion: areas, always: true,
     least: "Halls take at least {value} of the floor", most: "Halls take at most {value} of the floor"}
  - {id: hall-count, measure: count(hall), step: 1, most: "A flat has at most {value} halls"}
  - {id: added-stores, holds: any(room.added for room in storage), criterion: areas,
     seldom: A flat has no store but those of its brief}
  - {id: open-side, for: "a in kitchen, b in living", when: "open_to(a, b)", measure: "wall(a, b)", step: 25 cm,
     least: "An open kitchen meets the living room over at least {value}", most: "An open kitchen meets the living room over at most {value}"}
  - {id: run, each: [kitchen], measure: room.run, step: 30 cm, criterion: furnishing,
     least: "{rooms} have the walls for at least {value} of units"}
