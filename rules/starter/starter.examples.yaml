# Small plans that your rules must pass or fail. Try them with: cloison rules test STARTER.yaml
# A box is [left, bottom, right, top] in metres, to the centre line of partitions. The front door is in the first room.
examples:
  - name: A bedroom of 3.4 m is wide enough
    rooms:
      - {type: living, box: [0, 0, 4, 5]}
      - {type: bedroom, box: [4, 0, 7.4, 5]}
    passes: [wide-bedrooms]

  - name: A bedroom of 2.4 m is too narrow
    rooms:
      - {type: living, box: [0, 0, 4, 5]}
      - {type: bedroom, box: [4, 0, 6.4, 5]}
    fails: [wide-bedrooms]
