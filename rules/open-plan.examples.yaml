examples:
  - name: The kitchen is open whatever the brief says, and no hall is asked for
    rooms:
      - {type: living, box: [0, 0, 6, 6]}
      - {type: kitchen, box: [6, 3.5, 9, 6]}
      - {type: bedroom, box: [6, 0, 9, 3.5]}
    passes: [open-rooms, living-entrance-door, reachable]

  - name: The front door opens on a hall
    rooms:
      - {type: entrance, box: [0, 0, 1.5, 4]}
      - {type: living, box: [1.5, 0, 7, 4]}
    fails: [living-entrance-door]
