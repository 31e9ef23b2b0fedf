# Frozen: a case as format 1 has it. Never edit the files of this folder.
format: 1
name: Frozen flat
units: cm
north: [0, 1]
floors:
  - level: 0
    elevation: 0
    outline: [[0, 0], [900, 0], [900, 600], [0, 600]]
    entrance: [[400, 600], [490, 600]]
    windows:
      - {span: [[100, 0], [300, 0]], kind: french}
      - {span: [[650, 0], [800, 0]], sill: 90, height: 130}
      - {span: [[0, 400], [0, 520]]}
    ducts: [[[300, 560], [340, 560], [340, 600], [300, 600]], [[860, 560], [900, 560], [900, 600], [860, 600]]]
    walls: [[[540, 0], [560, 0], [560, 120], [540, 120]]]
    voids: []
    stairs: []
    outdoor: [{kind: terrace, outline: [[0, -30], [400, -30], [400, -250], [0, -250]]}]
rooms:
  - {type: living, area: [20, 24], open_to: [kitchen]}
  - {type: kitchen, area: 7}
  - {type: guest_room, area: [12, 14], count: 1, name: Guest, level: 0, at: [750, 150]}
  - {type: bathroom, area: [4, 6], with: [toilet]}
circulation: [2, 6]
