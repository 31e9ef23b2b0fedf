examples:
  - name: A toilet has a window and no duct
    rooms:
      - {type: living, box: [0, 0, 4, 4]}
      - {type: toilet, box: [4, 0, 5, 1.5]}
      - {type: bathroom, box: [4, 1.5, 6, 4]}
    windows: [{span: [[1, 0], [3, 0]]}, {span: [[4.2, 0], [4.8, 0]]}]
    ducts: [[[5.6, 3.6], [6, 3.6], [6, 4], [5.6, 4]]]
    passes: [bathroom-duct, living-window, private-block, glazing]
    fails: [toilet-window, toilet-duct]

  - name: A strip of 1.8 m is cut along a duct
    outline: [[0, 0], [6, 0], [6, 5], [0, 5]]
    entrance: [[0, 3], [0, 3.9]]
    ducts: [[[2.5, 0], [3.3, 0], [3.3, 0.43], [2.5, 0.43]]]
    cuts: [[[0, 2.23], [6, 2.23]]]
