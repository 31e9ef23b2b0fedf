format: 1
description: >
  What the fit-out gives up by an awkward place, in the points of the rules. They choose among the places in a room,
  and stay out of the score. Every rule set starts from these, and may change any under its own `placing`.

placing:
  # Pieces
  smaller_size: 3             # for each usable size before the one taken, unless it has a `loss`
  unusual_size: 10            # a size whose `when` does not hold, for a rule of yours that asks for it
  no_extra: 12
  off_centre: 1               # for each metre from the middle of its wall, up to one, if it needs both sides free
  off_corner: 2               # for each metre from a corner, up to 40 cm, if it does not
  not_near: 1                 # for each metre from what it should be `near`
  too_near: 0.7               # for each metre under `far_enough` from what it should be `away_from`
  no_wall_behind: 9
  french_window_behind: 5
  shaft_behind: 2             # its back is on a short face that juts into the room
  useless_gap: 3              # a piece that `fills` leaves a slot beside it
  touching: 3.5               # it touches what it should be `away_from`
  out_of_line: 2.5
  no_companion: 1.5
  later_faced: 3.5            # for each choice under `faces` before the one taken
  nothing_to_face: 7

  # Doors
  later_way: 4                # for each way under `doors` before the one taken
  unlisted_way: 40            # it slides, though that is not among its `doors`
  other_width: 0.5            # it has not its type's `door_width`
  new_doorway: 10             # where a standing partition has one already
  door_off_corner: 4          # for each metre, up to half a metre
  door_detour: 0.4            # for each metre further from the front door or the stair
  swing_at_french_window: 9

  # Runs
  short_run: 5                # for each metre under its aim
  unbacked_run: 10            # for each metre with its back to the room, a peninsula or an island aside
  void_behind_run: 10         # for each metre of void between a leg and its wall
  leg: 0.7
  broken_run: 8
  loose_end: 2                # it starts from no wall, or leaves a slot
  askew_corner: 4
  run_under_window: 3
  appliance_at_window: 25     # one that is not `at_window`
  appliance_off_the_wall: 1.5
  no_landing: 10              # for each metre of an appliance's `sides` that is lacking
  cramped_worktop: 14         # for each metre of `between` that is lacking
  spread_worktop: 1           # for each metre beyond twice `between`
