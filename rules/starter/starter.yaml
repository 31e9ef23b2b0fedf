# A rule set of your own. It is `default`, with the changes below.
#   cloison check STARTER.yaml                             finds slips
#   cloison rules show STARTER.yaml                        reads every rule back, inherited ones too
#   cloison generate CASE -o DIR --rules STARTER.yaml      makes plans
format: 1
description: Say here what this style is for.
extends: default

# Named numbers. Lengths and areas need a unit: m, cm, mm, ft, in, m2, ft2.
parameters:
  bedroom_width: 2.7 m

# What each room type touches: required, preferred, possible, avoid or forbidden.
adjacency:
  bathroom: {window: preferred}

# The same, from room to room.
neighbours:
  bedroom: {toilet: avoid}

constraints:
  # No plan that breaks this is delivered.
  - id: wide-bedrooms
    because: A double bed needs a way round it.
    for: room in bedroom
    require: room.net_width >= bedroom_width

  # A plan may break this one, and then loses points.
  - id: sunny-living
    for: room in living
    require: faces(room, south) or faces(room, west)
    strength: should
    weight: 15

objectives:
  # An inherited id changes that rule. `enabled: false` would switch it off.
  - id: hall-area
    weight: 1.5
