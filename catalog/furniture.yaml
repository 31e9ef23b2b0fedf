format: 1
description: >
  Furniture, fittings and their assemblies, in usual sizes, best first. `width` runs along the wall and `depth` into
  the room. `front` and `sides` are free floor: it may overlap other free floor, but nothing solid.

furniture:
  # The kitchen. The widths of a run are those of the whole, fridge included: the first that applies is its aim.
  counter:
    near: [duct]
    run:
      holds: [fridge, sink, hob]
      between: 60 cm
      filler: worktop
      shapes: {straight: 0, L: 0, U: 0.5, two_rows: 1, peninsula: 4.5, island: 4}
    sizes:
      - {kind: counter, width: 4.8 m, depth: 60 cm, front: 1 m,
         when: count(bedroom) >= 3 or room is kitchen and room.asked_area >= 11 m2}
      - {kind: counter, width: 4.2 m, depth: 60 cm, front: 1 m,
         when: count(bedroom) >= 2 or room is kitchen and room.asked_area >= 8 m2}
      - {kind: counter, width: 3.6 m, depth: 60 cm, front: 90 cm, when: count(bedroom) >= 1}
      - {kind: counter, width: 3 m, depth: 60 cm, front: 90 cm}
      - {kind: counter, width: 1.7 m, depth: 60 cm, front: 80 cm}

  fridge:
    near: [counter]
    sizes:
      - {kind: fridge, width: 60 cm, depth: 60 cm, front: 80 cm, tall: true}
      - {kind: fridge, width: 55 cm, depth: 55 cm, front: 80 cm, inset: true, loss: 8}

  sink:
    near: [duct]
    sizes:
      - {kind: sink, width: 70 cm, depth: 46 cm, sides: 10 cm, inset: true}
      - {kind: sink, width: 50 cm, depth: 46 cm, inset: true, loss: 1}

  hob:
    at_window: false
    sizes:
      - {kind: hob, width: 60 cm, depth: 50 cm, sides: 30 cm, inset: true}
      - {kind: hob, width: 58 cm, depth: 50 cm, sides: 15 cm, inset: true, loss: 0}

  worktop:
    near: [counter]
    sizes:
      - {kind: worktop, width: 1.2 m, depth: 60 cm, front: 90 cm, when: room.asked_area >= 7 m2}

  # The bathroom
  bath:
    away_from: [door]
    sizes:
      - {kind: bath, width: 1.7 m, depth: 70 cm, front: 65 cm, fills: 2.1 m, when: room.asked_area >= 3.5 m2}
      - {kind: bath, width: 1.6 m, depth: 70 cm, front: 60 cm, fills: 1.7 m, when: room.asked_area >= 3.5 m2}
      - {kind: shower, width: 90 cm, depth: 90 cm, front: 70 cm, fills: 1.8 m, tall: true}
      - {kind: shower, width: 80 cm, depth: 80 cm, front: 55 cm, fills: 1.5 m, tall: true}

  basin:
    near: [duct]
    in_line_with: [wc]
    sizes:
      - {kind: basin, width: 1.2 m, depth: 48 cm, front: 80 cm, when: room is bathroom and room.asked_area >= 6 m2}
      - {kind: basin, width: 60 cm, depth: 46 cm, front: 70 cm, loss: 1}
      - {kind: basin, width: 45 cm, depth: 35 cm, front: 55 cm}
      - {kind: basin, width: 38 cm, depth: 22 cm, front: 50 cm, when: room is toilet}

  wc:
    near: [duct]
    away_from: [door]
    sizes:
      - {kind: wc, width: 37 cm, depth: 68 cm, front: 60 cm, sides: 20 cm}
      - {kind: wc, width: 36 cm, depth: 54 cm, front: 55 cm, sides: 17 cm}

  washer:
    near: [duct]
    sizes:
      - kind: washer
        width: 60 cm
        depth: 60 cm
        front: 70 cm
        when: >
          not room is bathroom or count(laundry) == 0 and room.asked_area >= 4.5 m2
          and all(other.asked_area < room.asked_area for other in bathroom)

  # The bedroom
  bed:
    away_from: [door, window]
    beside: [bedside_table]
    sizes:
      - {kind: bed, width: 1.6 m, depth: 2 m, front: 60 cm, sides: 60 cm, when: room.asked_area >= 13 m2}
      - {kind: bed, width: 1.4 m, depth: 1.9 m, front: 60 cm, sides: 56 cm}
      - {kind: bed, width: 1.4 m, depth: 1.9 m, front: 50 cm, sides: 60 cm, one_side: true, loss: 9,
         when: room.asked_area >= 10 m2 or count(bedroom) == 1}
      - {kind: bed, width: 90 cm, depth: 1.9 m, sides: 60 cm, one_side: true, loss: 11}

  studio_bed:
    away_from: [door, counter]
    sizes:
      - {kind: bed, width: 1.4 m, depth: 1.9 m, sides: 55 cm, one_side: true, when: count(bedroom) + count(office) == 0}

  bedside_table:
    sizes:
      - {kind: bedside_table, width: 42 cm, depth: 38 cm}

  wardrobe:
    near: [door]
    sizes:
      - {kind: wardrobe, width: 2 m, depth: 60 cm, front: 70 cm, fills: 3.2 m, tall: true, built_in: true,
         when: room.asked_area >= 11 m2}
      - {kind: wardrobe, width: 1.5 m, depth: 60 cm, front: 70 cm, fills: 2.2 m, tall: true, built_in: true, loss: 2}
      - {kind: wardrobe, width: 1 m, depth: 60 cm, front: 60 cm, fills: 1.5 m, tall: true, built_in: true, loss: 6}

  # The living room. No doorway reaches into floor that is `quiet`.
  sofa:
    near: [window]
    away_from: [door, counter]
    before: [coffee_table]
    faces: [media_unit, armchair]
    sizes:
      - {kind: sofa, width: 2.8 m, depth: 95 cm, front: 1.7 m, quiet: true, when: room.asked_area >= 28 m2}
      - {kind: sofa, width: 2.2 m, depth: 92 cm, front: 1.55 m, quiet: true}
      - {kind: sofa, width: 1.7 m, depth: 85 cm, front: 1.55 m, quiet: true}
      - {kind: sofa, width: 1.6 m, depth: 85 cm, front: 50 cm, loss: 12}

  coffee_table:
    sizes:
      - {kind: coffee_table, width: 90 cm, depth: 50 cm, front: 40 cm}

  media_unit:
    at_window: false
    sizes:
      - {kind: media_unit, width: 1.4 m, depth: 38 cm}

  armchair:
    sizes:
      - {kind: armchair, width: 78 cm, depth: 75 cm, free_standing: true}

  table:
    near: [counter, window]
    away_from: [door, sofa]
    elsewhere: 9
    sizes:
      - {kind: table, width: 1.7 m, depth: 90 cm, front: 75 cm, chairs: 30 cm, free_standing: true,
         when: count(bedroom) >= 3 or room.asked_area >= 28 m2}
      - {kind: table, width: 85 cm, depth: 1.6 m, sides: 75 cm, chairs: 30 cm, when: count(bedroom) >= 3}
      - {kind: table, width: 1.2 m, depth: 80 cm, front: 75 cm, chairs: 30 cm, free_standing: true}
      - {kind: table, width: 80 cm, depth: 1.2 m, sides: 70 cm, chairs: 30 cm}
      - {kind: table, width: 80 cm, depth: 70 cm, sides: 60 cm, chairs: 30 cm}

  # Halls, offices and stores
  cupboard:
    near: [entrance_door]
    sizes:
      - {kind: cupboard, width: 1.2 m, depth: 60 cm, front: 85 cm, fills: 2.4 m, tall: true, built_in: true}
      - {kind: cupboard, width: 70 cm, depth: 60 cm, front: 85 cm, fills: 1.2 m, tall: true, built_in: true, loss: 2}
      - {kind: cupboard, width: 80 cm, depth: 35 cm, front: 85 cm, fills: 1.6 m, tall: true, built_in: true, loss: 4}

  desk:
    near: [window]
    sizes:
      - {kind: desk, width: 1.4 m, depth: 70 cm, front: 80 cm, when: not room is bedroom}
      - {kind: desk, width: 1 m, depth: 55 cm, front: 70 cm, when: not room is bedroom or room.asked_area >= 13 m2}

  shelves:
    away_from: [door]
    sizes:
      - {kind: shelves, width: 1.6 m, depth: 35 cm, front: 60 cm, fills: 2.6 m, tall: true}
      - {kind: shelves, width: 70 cm, depth: 35 cm, front: 50 cm, fills: 1.6 m, tall: true}
