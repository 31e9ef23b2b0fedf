examples:
  - name: Two bedrooms in 70 m², one of them a double
    rooms:
      - {type: entrance, box: [0, 4, 8.5, 5]}
      - {type: living, box: [0, 5, 10, 7]}
      - {type: storage, box: [8.5, 2.5, 10, 5]}
      - {type: bedroom, box: [0, 0, 3.1, 4]}
      - {type: bedroom, box: [3.1, 0, 5.4, 4]}
      - {type: bathroom, outline: [[5.4, 0], [10, 0], [10, 2.5], [8.5, 2.5], [8.5, 4], [5.4, 4]]}
    passes: [ndss-gross-area, ndss-bedroom-area, ndss-bedroom-width, ndss-double-bedroom, ndss-storage, part-m-hall]

  - name: Widths count between wall faces, so 2.2 m and 95 cm on the centre lines are too little
    rooms:
      - {type: entrance, box: [0, 3, 7, 3.95]}
      - {type: living, box: [0, 3.95, 7, 7]}
      - {type: bathroom, box: [0, 0, 2, 3]}
      - {type: bedroom, box: [2, 0, 4.2, 3]}
      - {type: bedroom, box: [4.2, 0, 7, 3]}
    fails: [ndss-gross-area, ndss-bedroom-area, ndss-bedroom-width, ndss-double-bedroom, ndss-storage, part-m-hall]
