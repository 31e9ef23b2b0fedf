examples:
  - name: Three closed rooms in a row, behind a hall
    rooms:
      - {type: entrance, box: [0, 4, 10, 5.5]}
      - {type: kitchen, box: [0, 0, 2.5, 4], open_to: [living]}
      - {type: living, box: [2.5, 0, 7, 4]}
      - {type: bedroom, box: [7, 0, 10, 4]}
    passes: [main-rooms-off-the-hall, living-beside-bedroom, kitchen-beside-bedroom, entrance-hall]
    skips: [open-rooms]

  - name: No hall, and the kitchen beside the bedroom
    rooms:
      - {type: living, box: [0, 0, 4, 6]}
      - {type: kitchen, box: [4, 3.5, 7, 6]}
      - {type: bedroom, box: [4, 0, 7, 3.5]}
    fails: [main-rooms-off-the-hall, kitchen-beside-bedroom, entrance-hall, bedrooms-off-a-hall]

  - name: A band for the hall runs behind the front door
    outline: [[0, 0], [9, 0], [9, 6.2], [0, 6.2]]
    entrance: [[4, 6.2], [4.9, 6.2]]
    cuts: [[[0, 4.7], [9, 4.7]]]
