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
  behind_door: 0.7 m          # the same, where the door leaves room for a cupboard behind it
  shortest_stub: 0.4 m        # an opening takes its whole wall rather than leave less of it
  widest_front_leaf: 0.9 m    # the rest of a wider front door is fixed
  widest_doorway: 1.8 m       # a wider opening has no wall over it, and is an open side
  widest_french_leaf: 1 m     # a wider French window has two leaves, and one of over twice this slides
  lift_door: 0.9 m
  second_door: 10             # a rule that weighs more is worth a door beyond the one way into each room
  open_side: 1.2 m            # in an imported or a learnt plan, rooms that meet over this with no wall are open

  # Pieces
  before_window: 0.55 m       # a piece this close to a window stands before it
  useless_gap: 0.45 m         # a narrower slot beside a piece is of no use
  companion_gap: 0.03 m       # between a piece and what stands `beside` it
  furthest_faced: 4 m         # from a piece to one that it `faces`
  far_enough: 2.5 m           # from what a piece should be `away_from`
  head_share: 0.3             # along this share of its depth, from its back, a piece needs no free side

  # How near someone must get, between the furniture
  reach_to_door: 0.16 m       # also to a French window, and to an appliance in a worktop
  reach_to_piece: 0.02 m
  reach_to_table: 0.5 m       # over its chairs
  reach_to_window: 0.7 m

  # Runs of units
  shortest_leg: 0.3 m         # beyond its corner
  shortest_row: 1.2 m         # of two that face each other
  widest_aisle: 1.8 m         # between those
  unit_after_corner: 0.62 m   # the length of a leg that holds just one unit
  run_fills: 0.7 m            # a run grows by up to this much to reach from wall to wall
  widest_shaft: 1 m           # that a run goes on behind
  widest_corner_gap: 0.45 m   # between two legs, where a shaft stands in their corner
  shallowest_worktop: 0.2 m   # before a shaft
  widest_void: 0.25 m         # behind units; with more, they stand free
  island_wall: 2.1 m          # the shortest wall that an island faces
  island_aisle: 1.15 m

  # Halls
  rooms_per_hall: 5           # for so many rooms of the brief, one more hall may be added

  # Walls and floors. A case gives only the inner face of its outer walls.
  outer_wall: 0.25 m
  slab: 0.2 m

  # Stairs
  going: 0.27 m               # the depth of a tread
  riser: 0.175 m              # the most that a step of a common stair rises
  narrowest_flight: 0.7 m     # a stair with room for two of these doubles back
  widest_flight: 1.3 m
  stair_well: 0.1 m           # the least gap between two flights
  stair_landing: 1.2 m        # kept free before a front door that opens on the stair itself

  # The heights of furniture in a model
  low_furniture: 0.75 m
  tall_furniture: 2 m

  # Rules that are given up
  relaxed_rule: 5             # one weighs as much as so many plain `should` rules, so it is kept where it can be

  # Revisions
  placed_by_hand: 8           # how many times dearer it is to move a room that was placed by hand, when planning afresh
  pressed_wish: 90            # what a wish or a new area weighs at least, if the revision is made for its sake

  # Dividing a building
  smallest_bay: 0.4           # floor that is shut off, with less than this share of the smallest flat, is left out
  thickest_party_wall: 0.7 m  # between two flats that are there today
  deepest_setback: 3 m        # the windows below still count on an outer wall that is set back this far
  deepest_outdoors: 30 m      # how far out from its walls a flat has a terrace that it shares
  narrowest_front_door: 0.4 m
  front_doors_apart: 0.8 m    # places for a front door that are nearer to each other are one choice

  # Laying a common corridor
  longest_flat: 2.2           # with a drawn access, one is laid only for floor beyond so many sides of the largest flat
  long_wall: 4 m              # it may run midway between two outer walls of this length
  deepest_plate: 40 m         # if those are no further apart than this
  corridor_bend: 4 m          # a bend costs as much as this length
  well_inside: 5 m            # it costs more and more as it comes nearer than this to an outer wall
  along_landing: 1.3          # how many times dearer it is to run along a landing than on from it
  far_corner: 0.25            # floor out of reach, under this share of a square of the reach, is only a flat's corner
  worth_a_branch: 1.5 m       # a branch brings some floor at least this much nearer

  # The drawing board
  companion_reach: 0.65 m     # a companion this near goes along with its piece
  snap_to_wall: 0.15 m        # a piece that is put this near a wall goes to it
  before_moved_door: 0.3 m    # furniture this near a door that is moved gives way
  shortest_movable_wall: 0.15 m
  thinnest_room: 0.2 m        # a wall cannot be moved so far that a room is nowhere wider

  # What an import supposes, where the model or the drawing shows none
  supposed_door: 0.9 m        # the width of a front door
  supposed_step: 0.9 m        # the width of a straight stair, and of the step of a wide one
  supposed_landing: 0.8 m     # the free floor before a step
  straight_stair: 2.7 m       # its length
  turning_stair: 1.8 m        # the side of its square, if no straight one fits
  spiral_stair: 1.5 m         # the same, if no turning one fits
  supposed_core_wall: 0.2 m   # round a core that is drawn on top of the floor
  mix_play: 0.06              # the share by which the areas of a mix go beyond those of the present flats
