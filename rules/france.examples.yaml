examples:
  - name: One main room of 9 m² is enough, and the glazing counts for the whole dwelling
    rooms:
      - {type: living, box: [0, 0, 4, 3]}
      - {type: bedroom, box: [4, 0, 6.6, 3]}
    windows: [{span: [[1, 0], [3, 0]], kind: french}]
    passes: [decency-main-room, health-main-rooms, re2020-openings]

  - name: Two small, dark rooms
    rooms:
      - {type: living, box: [0, 0, 2.9, 3]}
      - {type: bedroom, box: [2.9, 0, 5.2, 3]}
    windows: [{span: [[1, 0], [2, 0]]}]
    fails: [decency-main-room, health-main-rooms, re2020-openings]
