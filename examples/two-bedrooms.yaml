# A through flat of 68 m², with a balcony to the south. Coordinates are those of the inner faces of its walls.
format: 1
name: Two bedrooms
units: m
north: [0, 1]
floors:
  - level: 0
    outline: [[0, 0], [7.6, 0], [7.6, 9.6], [0, 9.6], [0, 6.4], [1.2, 6.4], [1.2, 3.8], [0, 3.8]]
    entrance: [[1.2, 4.5], [1.2, 5.4]]
    windows:
      - {span: [[0.9, 0], [3.1, 0]], kind: french}
      - {span: [[5.2, 0], [6.6, 0]]}
      - {span: [[1.1, 9.6], [2.6, 9.6]]}
      - {span: [[5.0, 9.6], [6.5, 9.6]]}
      - {span: [[7.6, 1.2], [7.6, 2.4]]}
    ducts:
      - [[7.15, 3.7], [7.6, 3.7], [7.6, 4.5], [7.15, 4.5]]
      - [[4.3, 3.8], [4.7, 3.8], [4.7, 4.2], [4.3, 4.2]]
    outdoor:
      - {kind: balcony, outline: [[0, -0.3], [4.4, -0.3], [4.4, -2.1], [0, -2.1]]}
rooms:
  - {type: living, area: [19, 24], open_to: [kitchen]}
  - {type: kitchen, area: [6, 9], open_to: [living]}
  - {type: bedroom, area: [12, 14], name: Main bedroom}
  - {type: bedroom, area: [10, 13]}
  - {type: bathroom, area: [4.5, 6]}
  - {type: toilet, area: [1.3, 2]}
circulation: [4, 9]
