format: 1
name: social-housing
description: >
  Compact flats that are cheap to build and easy to share. Partitions keep to a coarse grid and to few lines, wet rooms
  stand together at their duct, bedrooms are of one size, and floor to spare becomes storage.
extends: default

parameters:
  pitch: 60 cm
  slide_step: 20 cm
  circulation_share: 10%
  duct_reach: 1.5 m

tables:
  storage_by_bedrooms: {0: 1 m2, 2: 1.5 m2, 3: 2 m2}

neighbours:
  bathroom: {kitchen: preferred}
  toilet: {bathroom: preferred}

constraints:
  - {id: duct-reach, relax: 1}
  - {id: entrance-hall, weight: 25}

  - id: storage
    because: A small flat needs somewhere to put things away.
    require: sum(room.area for room in service) >= storage_by_bedrooms(count(bedroom))
    strength: should
    weight: 30
    criterion: areas

  - id: fitted-wardrobes
    because: Tenants bring no wardrobes, so each bedroom has its own.
    fault: "{room} has only {room.built_in} of wardrobe"
    for: room in bedroom
    require: room.built_in >= 0.85 m2
    strength: should
    weight: 10
    criterion: furnishing

  - id: halls-for-a-pram
    because: A pram or a walking frame gets through every hall.
    fault: "{room} narrows to {room.narrowest}"
    for: room in hall
    require: room.narrowest >= 90 cm
    strength: should
    weight: 8
    criterion: dimensions

objectives:
  - {id: hall-area, weight: 2}
  - {id: walls-in-line, weight: 2.5}
  - {id: short-pipes, weight: 10}

  - id: equal-bedrooms
    because: Any bedroom can go to any member of the household.
    when: count(bedroom) > 1
    minimize: (max(room.area for room in bedroom) - min(room.area for room in bedroom)) / 1 m2
    weight: 2
