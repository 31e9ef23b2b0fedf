format: 1
description: The numbers that the generator itself reads. The reference says what each means.

parameters:
  # Building
  partition: 7 cm
  passage: 80 cm
  doorway: 80 cm
  doorway_slack: 8 cm
  way: 60 cm
  door_clearance: 55 cm
  window_height: 1.25 m
  french_window_height: 2.15 m
  door_height: 2.04 m
  storey_height: 2.8 m
  daylight_reach: 6 m
  circulation_share: 12%

  # Grid
  pitch: 50 cm
  wet_depth: 1.8 m
  slide_step: 10 cm

  # Macro-cells, layouts and first corridors
  seed_width: 3 m
  seed_area: 5 m2
  door_seed_area: 2 m2
  duct_seed_area: 1.5 m2
  least_macro_cell: 1.3 m2
  allocation_slack: 25%
  cluster_radius: 0.3
  corridor_width: 1 m
  corridor_past_window: 20
  corridor_past_duct: 6
  corridor_through_room: 3

  # Choosing the plans
  distinct_share: 17%
  alternative_gap: 25
  should_weight: 40
  table_weight: 12

# Every rule set starts from these, whatever it extends, and may change any under its own `details`.
details:
  # Doors
  jamb: 0.1 m                 # from a door in a corner to the centre line of the next partition

  # Revisions
  placed_by_hand: 8           # how many times dearer it is to move a room that was placed by hand, when planning afresh
