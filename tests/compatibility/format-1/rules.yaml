format: 1
name: frozen
description: Uses each key of format 1.
extends: [default]
parameters: {least: 2.6 m, pitch: 18 in}
figures: {bed_length: 2 m}
tables: {glass: {0: 8%, 2: 12%}}
groups: {quiet: [bedroom, office]}
types:
  guest_room: {like: bedroom, label: Guest room, synonyms: [spare room], extras: [chest], figures: {bed_length: 1.9 m}}
furniture:
  chest: {near: [window], away_from: [door], sizes: [{kind: chest, width: 80 cm, depth: 40 cm, front: 50 cm}]}
adjacency: {bathroom: {window: forbidden}}
neighbours: {kitchen: {living: required}}
importing: {spaces: {duct: [vent]}}
grid:
  - {id: band, before: fill, when: edge on window, do: slice parallel to edge at 3.5 m through unless within 20 cm}
score: [{id: own, weight: 2}]
constraints:
  - {id: wide, for: room in quiet, require: room.width >= least and room.box_length > room.bed_length, relax: 1}
  - id: bright
    for: room in habitable
    when: not room.open
    require: room.glazing >= glass(count(bedroom)) * room.net_area
    strength: should
    weight: {default: 5, bedroom: 9}
    criterion: own
    because: Daylight.
  - id: near
    for: a in bedroom, b in bathroom
    require: walk(a, b) <= 6 m
  - {id: entrance-hall, enabled: false}
objectives:
  - {id: roomy, for: room in living, maximize: room.area, weight: 0.5}
