format: 1
description: >
  Furniture and fittings in usual sizes, best first. `width` runs along the wall and `depth` into the room.
  `front` and `sides` are free floor: it may overlap other free floor, but nothing solid.

furniture:
  bed:
    away_from: [door, window]
    sizes:
      - {kind: bed, width: 1.6 m, depth: 2 m, front: 60 cm, sides: 60 cm, when: room.asked_area >= 13 m2}
      - {kind: bed, width: 1.4 m, depth: 1.9 m, front: 60 cm, sides: 55 cm}
      - {kind: bed, width: 1.4 m, depth: 1.9 m, front: 50 cm, sides: 60 cm, one_side: true,
         when: room.asked_area >= 10 m2 or count(bedroom) == 1}
      - {kind: bed, width: 90 cm, depth: 1.9 m, sides: 60 cm, one_side: true}

  wardrobe:
    near: [door]
    sizes:
      - {kind: wardrobe, width: 1.5 m, depth: 60 cm, front: 70 cm, tall: true}
      - {kind: wardrobe, width: 1 m, depth: 60 cm, front: 60 cm, tall: true}

  sofa:
    near: [window]
    away_from: [door, counter]
    sizes:
      - {kind: sofa, width: 2.1 m, depth: 95 cm, front: 1.5 m, sides: 20 cm}
      - {kind: sofa, width: 1.8 m, depth: 90 cm, front: 1.2 m}
      - {kind: sofa, width: 1.6 m, depth: 90 cm, front: 50 cm}

  table:
    near: [counter, window]
    away_from: [door, sofa]
    sizes:
      - {kind: table, width: 1.6 m, depth: 90 cm, front: 75 cm, free_standing: true, when: count(bedroom) >= 3}
      - {kind: table, width: 1.2 m, depth: 80 cm, front: 75 cm, free_standing: true}
      - {kind: table, width: 80 cm, depth: 70 cm, sides: 70 cm}

  counter:
    near: [duct]
    sizes:
      - {kind: counter, width: 4.8 m, depth: 60 cm, front: 90 cm, when: count(bedroom) >= 3}
      - {kind: counter, width: 3.6 m, depth: 60 cm, front: 90 cm, when: count(bedroom) >= 1}
      - {kind: counter, width: 3 m, depth: 60 cm, front: 90 cm}
      - {kind: counter, width: 2.4 m, depth: 60 cm, front: 90 cm}
      - {kind: counter, width: 1.7 m, depth: 60 cm, front: 80 cm}

  fridge:
    near: [counter]
    sizes:
      - {kind: fridge, width: 60 cm, depth: 60 cm, front: 80 cm, tall: true}

  worktop:
    near: [counter]
    sizes:
      - {kind: worktop, width: 1.2 m, depth: 60 cm, front: 90 cm, when: room.asked_area >= 7 m2}

  bath:
    away_from: [door]
    sizes:
      - {kind: bath, width: 1.7 m, depth: 70 cm, front: 60 cm, when: room.asked_area >= 3.5 m2}
      - {kind: shower, width: 90 cm, depth: 90 cm, front: 70 cm, tall: true}
      - {kind: shower, width: 80 cm, depth: 80 cm, front: 55 cm, tall: true}

  basin:
    near: [duct]
    sizes:
      - {kind: basin, width: 60 cm, depth: 46 cm, front: 70 cm}
      - {kind: basin, width: 45 cm, depth: 35 cm, front: 55 cm}

  wc:
    near: [duct]
    away_from: [door]
    sizes:
      - {kind: wc, width: 37 cm, depth: 68 cm, front: 60 cm, sides: 20 cm}
      - {kind: wc, width: 36 cm, depth: 54 cm, front: 55 cm, sides: 17 cm}

  washer:
    near: [duct]
    sizes:
      - {kind: washer, width: 60 cm, depth: 60 cm, front: 70 cm}

  desk:
    near: [window]
    sizes:
      - {kind: desk, width: 1.4 m, depth: 70 cm, front: 80 cm}
      - {kind: desk, width: 1 m, depth: 55 cm, front: 70 cm}

  shelves:
    away_from: [door]
    sizes:
      - {kind: shelves, width: 1.6 m, depth: 35 cm, front: 60 cm, tall: true}
      - {kind: shelves, width: 80 cm, depth: 35 cm, front: 50 cm, tall: true}
