examples:
  - name: Rooms that meet the code
    rooms:
      - {type: entrance, box: [0, 3, 6.3, 4]}
      - {type: bedroom, box: [0, 0, 2.8, 3]}
      - {type: bathroom, box: [2.8, 0, 5.2, 3]}
      - {type: toilet, box: [5.2, 0, 6.3, 3]}
    windows: [{span: [[1, 0], [2, 0]]}]
    passes: [irc-room-area, irc-room-width, irc-glazing, irc-hall, irc-toilet-room, irc-fixtures]

  - name: A bedroom of 7 by 10 ft between wall faces is just enough
    units: ft
    rooms:
      - {type: living, box: [0, 0, 12, 10]}
      - {type: bedroom, box: [12, 0, 19.19, 10]}
    passes: [irc-room-area, irc-room-width, reachable, least-area]

  - name: Each a little short
    rooms:
      - {type: entrance, box: [0, 3, 2.9, 3.95]}
      - {type: bedroom, box: [0, 0, 2.1, 3]}
      - {type: toilet, box: [2.1, 0, 2.9, 3]}
    windows: [{span: [[1, 0], [1.3, 0]]}]
    fails: [irc-room-area, irc-room-width, irc-glazing, irc-hall, irc-toilet-room, irc-fixtures]
