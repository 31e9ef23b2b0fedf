examples:
  - name: Bedrooms of 13 and 11 m², and a kitchen with its window
    rooms:
      - {type: entrance, box: [0, 4, 9, 5.3]}
      - {type: kitchen, box: [0, 0, 2.6, 4]}
      - {type: bedroom, box: [2.6, 0, 5.5, 4]}
      - {type: bedroom, box: [5.5, 0, 9, 4]}
    windows: [{span: [[0.7, 0], [1.9, 0]]}, {span: [[3.4, 0], [4.6, 0]]}, {span: [[6.6, 0], [7.8, 0]]}]
    passes: [wbs-single-bedroom, wbs-double-bedroom, wbs-bed-head, wbs-kitchen-passage, wbs-kitchen-window, hea-kitchen-width]

  - name: Small bedrooms, and a blind slot of a kitchen
    rooms:
      - {type: entrance, box: [0, 4, 7, 5.3]}
      - {type: kitchen, box: [0, 0, 1.7, 4]}
      - {type: bedroom, box: [1.7, 0, 4.1, 4]}
      - {type: bedroom, box: [4.1, 0, 7, 4]}
    fails: [wbs-single-bedroom, wbs-double-bedroom, wbs-kitchen-passage, wbs-kitchen-window, hea-kitchen-width]
