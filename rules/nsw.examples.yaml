examples:
  - name: A living room 3.7 m wide will do for one bedroom
    rooms:
      - {type: living, box: [0, 0, 3.7, 5.5]}
      - {type: bedroom, box: [3.7, 0, 6.9, 5.5]}
    windows: [{span: [[1, 0], [3, 0]]}, {span: [[4.5, 0], [6, 0]]}]
    passes: [adg-main-bedroom, adg-bedroom-area, adg-bedroom-width, adg-living-width, adg-depth]

  - name: With two bedrooms it is too narrow, and 7 m is too deep
    rooms:
      - {type: living, box: [0, 0, 3.7, 7]}
      - {type: bedroom, box: [3.7, 0, 6.2, 3.5]}
      - {type: bedroom, box: [3.7, 3.5, 6.2, 7]}
    windows: [{span: [[1, 0], [3, 0]]}, {span: [[6.2, 1], [6.2, 2]]}, {span: [[6.2, 5], [6.2, 6]]}]
    fails: [adg-main-bedroom, adg-bedroom-area, adg-bedroom-width, adg-living-width, adg-depth]
