# Two levels of 46 m², with a straight stair along the party wall.
format: 1
name: Duplex
north: [0, 1]
floors:
  - level: 0
    outline: &outline [[0, 0], [5.4, 0], [5.4, 9], [0, 9]]
    entrance: [[0.3, 9], [1.2, 9]]
    windows:
      - {span: [[1.3, 0], [4.1, 0]], kind: french}
      - {span: [[3.5, 9], [4.8, 9]]}
    ducts:
      - [[5, 5.3], [5.4, 5.3], [5.4, 6], [5, 6]]
      - [[2.3, 7.3], [2.6, 7.3], [2.6, 7.7], [2.3, 7.7]]
    stairs:
      - {outline: &flight [[0, 4.2], [0.9, 4.2], [0.9, 7], [0, 7]], step: [[0, 7], [0.9, 7]]}
    outdoor:
      - {kind: garden, outline: [[0, -0.3], [5.4, -0.3], [5.4, -5], [0, -5]]}
  - level: 1
    outline: *outline
    windows:
      - {span: [[0.7, 0], [2, 0]]}
      - {span: [[3.4, 0], [4.7, 0]]}
      - {span: [[3.3, 9], [4.7, 9]]}
    ducts:
      - [[5, 5.3], [5.4, 5.3], [5.4, 6], [5, 6]]
    stairs:
      - {outline: *flight, step: [[0, 4.2], [0.9, 4.2]]}
rooms:
  - {type: living, area: [24, 30], level: 0, open_to: [kitchen]}
  - {type: kitchen, area: [7, 11], open_to: [living]}
  - {type: toilet, area: [1.3, 2]}
  - {type: bedroom, area: [12, 15], level: 1}
  - {type: bedroom, area: [8.5, 11], count: 2}
  - {type: bathroom, area: [4.5, 6.5], with: [toilet]}
