examples:
  - name: Wet rooms together, and a cupboard
    rooms:
      - {type: living, box: [0, 0, 6, 4]}
      - {type: kitchen, box: [0, 4, 2.7, 6]}
      - {type: bathroom, box: [2.7, 4, 5, 6]}
      - {type: storage, box: [5, 4, 6, 6]}
    passes: [storage, bathroom-beside-kitchen]

  - name: Wet rooms apart, and no cupboard
    rooms:
      - {type: living, box: [2.5, 0, 7, 4]}
      - {type: kitchen, box: [0, 0, 2.5, 4]}
      - {type: bathroom, box: [7, 0, 9, 4]}
    ducts: [[[0, 0], [0.4, 0], [0.4, 0.4], [0, 0.4]]]
    fails: [storage, bathroom-beside-kitchen, duct-reach]
