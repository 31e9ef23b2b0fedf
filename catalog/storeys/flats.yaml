format: 1
description: The usual kinds of flat, and what their rooms need of a storey.

types:
  flat: {groups: [flats]}

# What each room adds to a figure of its flat, such as `flat.main_rooms`. Rooms that are open to each other count once.
needs:
  bedrooms: {bedroom: 1}
  main_rooms: {habitable: 1, kitchen: 1}
  least_facade: {living: 3.3 m, dining: 2.7 m, bedroom: 2.75 m, office: 2.2 m, kitchen: 1.9 m}
  wet_rooms: {wet: 1}

# A mix may name these and give no more. Areas are in m².
flat_types:
  T1:
    area: [26, 36]
    rooms:
      - {type: living, area: [14, 22], open_to: [kitchen]}
      - {type: kitchen, area: [4, 6]}
      - {type: bathroom, area: [3.5, 5], with: [toilet]}
    circulation: [2, 4]
  T2:
    area: [41, 54]
    rooms:
      - {type: living, area: [17, 24], open_to: [kitchen]}
      - {type: kitchen, area: [5, 7.5]}
      - {type: bedroom, area: [11, 14]}
      - {type: bathroom, area: [4, 6], with: [toilet]}
    circulation: [3, 5]
  T3:
    area: [60, 74]
    rooms:
      - {type: living, area: [20, 27], open_to: [kitchen]}
      - {type: kitchen, area: [6, 9]}
      - {type: bedroom, area: [11, 14]}
      - {type: bedroom, area: [9.5, 12]}
      - {type: bathroom, area: [4, 6]}
      - {type: toilet, area: [1.2, 2]}
    circulation: [5, 8]
  T4:
    area: [77, 94]
    rooms:
      - {type: living, area: [23, 30], open_to: [kitchen]}
      - {type: kitchen, area: [7, 10]}
      - {type: bedroom, area: [11, 14]}
      - {type: bedroom, area: [9.5, 12], count: 2}
      - {type: bathroom, area: [4, 6]}
      - {type: toilet, area: [1.2, 2]}
    circulation: [7, 11]
  T5:
    area: [96, 118]
    rooms:
      - {type: living, area: [27, 35], open_to: [kitchen]}
      - {type: kitchen, area: [8, 11]}
      - {type: bedroom, area: [12, 15]}
      - {type: bedroom, area: [9.5, 12], count: 3}
      - {type: bathroom, area: [4.5, 6]}
      - {type: bathroom, area: [3, 4.5], with: [toilet]}
      - {type: toilet, area: [1.2, 2]}
    circulation: [9, 14]
