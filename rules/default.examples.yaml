examples:
  - name: A plain one-bedroom flat
    rooms:
      - {type: entrance, box: [3.4, 4, 5.6, 6]}
      - {type: living, outline: [[0, 0], [4.6, 0], [4.6, 4], [3.4, 4], [3.4, 6], [0, 6]]}
      - {type: bedroom, box: [4.6, 0, 8, 4]}
      - {type: bathroom, box: [5.6, 4, 8, 6], with: [toilet]}
    windows: [{span: [[1, 0], [3, 0]]}, {span: [[5.5, 0], [7, 0]]}]
    ducts: [[[7.6, 5.4], [8, 5.4], [8, 6], [7.6, 6]]]
    passes: [reachable, least-width, whole-windows, bedroom-window, bathroom-duct, furnished, bathroom-off-a-hall]
    skips: [shared-bathroom]

  - name: A partition lands in a window, and the bedroom is a strip
    rooms:
      - {type: living, box: [0, 0, 4, 5]}
      - {type: bedroom, box: [4, 0, 5.9, 5]}
    windows: [{span: [[3, 0], [5, 0]]}]
    fails: [whole-windows, least-width, room-for-furniture]

  - name: The toilet opens on the living room, and a bedroom lies behind another
    rooms:
      - {type: living, box: [0, 0, 4, 4]}
      - {type: toilet, box: [4, 3, 5.5, 4]}
      - {type: bedroom, box: [4, 0, 7, 3]}
      - {type: bedroom, box: [7, 0, 10, 3]}
    fails: [discreet-toilet, reachable, bedrooms-off-a-hall, bedroom-window]

  - name: The way to the living room is through the kitchen
    rooms:
      - {type: entrance, box: [0, 0, 1.5, 3]}
      - {type: kitchen, box: [1.5, 0, 4, 3], open_to: [living]}
      - {type: living, box: [4, 0, 9, 3]}
    passes: [reachable, open-rooms]
    fails: [kitchen-is-no-passage]

  - name: One bedroom shares a hall with the bathroom, and the other is across the living room
    rooms:
      - {type: entrance, box: [0, 3, 5, 4.2]}
      - {type: bedroom, box: [0, 0, 3, 3]}
      - {type: bathroom, box: [3, 0, 5, 3]}
      - {type: living, box: [5, 0, 9, 4.2]}
      - {type: bedroom, box: [9, 0, 12, 4.2]}
    passes: [reachable, shared-bathroom]
    fails: [bathroom-on-the-night-side]

  - name: Both bedrooms reach the bathroom through halls
    rooms:
      - {type: entrance, box: [0, 3, 5, 4.2]}
      - {type: corridor, box: [5, 3, 8, 4.2]}
      - {type: bedroom, box: [0, 0, 3, 3]}
      - {type: bathroom, box: [3, 0, 5, 3]}
      - {type: bedroom, box: [5, 0, 8, 3]}
    passes: [bathroom-on-the-night-side]

  - name: A strip of living room does not give it a window, nor keep the front door out of the kitchen
    rooms:
      - {type: living, outline: [[0, 0], [4, 0], [4, 2.9], [7, 2.9], [7, 3], [0, 3]], open_to: [kitchen]}
      - {type: kitchen, box: [4, 0, 7, 2.9]}
    entrance: [[4.5, 3], [5.4, 3]]
    windows: [{span: [[5.8, 3], [6.9, 3]]}]
    fails: [living-has-a-window, no-arrival-in-the-kitchen]

  - name: Cuts continue an inner corner and land on a pier
    outline: [[0, 0], [8, 0], [8, 4.13], [5.21, 4.13], [5.21, 6], [0, 6]]
    entrance: [[1, 6], [1.9, 6]]
    windows: [{span: [[1, 0], [2.6, 0]]}, {span: [[4.1, 0], [6, 0]]}]
    cuts: [[[0, 4.13], [5.21, 4.13]], [[5.21, 0], [5.21, 4.13]], [[3.35, 0], [3.35, 6]]]

  - name: Two flats run through a bar, on both sides of its stair
    north: [0, 1]
    flats:
      - {type: T3, outline: [[0, 0], [7.5, 0], [7.5, 4], [6, 4], [6, 10], [0, 10]]}
      - {type: T3, outline: [[7.5, 0], [15, 0], [15, 10], [9, 10], [9, 4], [7.5, 4]]}
    common: [[[6, 4], [9, 4], [9, 6], [6, 6]]]
    stairs: [[[6, 6], [9, 6], [9, 10], [6, 10]]]
    windows: [{span: [[1, 0], [3, 0]]}, {span: [[4.5, 0], [6.5, 0]]}, {span: [[2, 10], [4, 10]]},
              {span: [[8.5, 0], [10.5, 0]]}, {span: [[12, 0], [14, 0]]}, {span: [[11, 10], [13, 10]]}]
    ducts: [[[0, 4.5], [0.6, 4.5], [0.6, 5.5], [0, 5.5]], [[14.4, 4.5], [15, 4.5], [15, 5.5], [14.4, 5.5]]]
    passes: [flat-area, flat-front-door, flat-whole-windows, flat-in-one-piece, flat-daylight, flat-windows,
             flat-facade, two-aspects, family-flats-two-aspects, not-north-alone, flat-duct, room-for-a-hall,
             flats-on-a-stair, walk-to-the-stair]

  - name: A party wall lands in a window, and a flat far down the corridor looks only north
    north: [0, 1]
    flats:
      - {type: T4, box: [3, 1.8, 22, 6]}
      - {type: T3, box: [22, 1.8, 27, 6]}
    common: [[[0, 0], [27, 0], [27, 1.8], [0, 1.8]]]
    stairs: [[[0, 1.8], [3, 1.8], [3, 6], [0, 6]]]
    windows: [{span: [[21, 6], [25, 6]]}]
    ducts: [[[5, 1.8], [6, 1.8], [6, 2.4], [5, 2.4]]]
    fails: [flat-area, flat-whole-windows, flat-windows, flat-facade, two-aspects, family-flats-two-aspects,
            not-north-alone, flat-duct, walk-to-the-stair]

  - name: A flat is cut off from the landing, and another is two floors with a neck between them
    flats:
      - {type: T1, box: [4, 0.9, 8, 6]}
      - {type: T2, outline: [[0, 0], [12, 0], [12, 6], [8, 6], [8, 0.9], [4, 0.9], [4, 6], [0, 6]]}
    access: [[[0, 2], [0, 3]]]
    windows: [{span: [[1, 6], [3, 6]]}]
    fails: [flat-front-door, flat-in-one-piece, flat-daylight, room-for-a-hall]
    skips: [not-north-alone, flat-duct, walk-to-the-stair]
