# cloison generate examples/two-bedrooms.yaml -o build/mine --rules examples/my-rules.yaml
format: 1
extends: default
constraints:
  - id: wide-bedrooms
    for: room in bedroom
    require: room.width >= 2.9 m
  - id: quiet-toilets
    because: A flush should wake nobody.
    for: a in bedroom, b in toilet
    require: not adjacent(a, b)
    strength: should
