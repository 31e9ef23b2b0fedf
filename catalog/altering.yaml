format: 1
description: What it costs to alter a plan that is there, on paper or in the building.

objectives:
  - id: floor-that-moves
    because: A revision changes as little as it must, and a wet room takes its pipes along.
    for: room in rooms
    minimize: room.moved / 1 m2 + (if room.moved > 0.01 m2 then 1 else 0)
    weight: {default: 6, wet: 12, hall: 4}

  - id: demolition
    because: Each metre of standing partition costs money to pull down.
    minimize: dwelling.demolished / 1 m
    weight: 15

  - id: new-partitions
    because: Where partitions stand, each new metre costs money to build.
    minimize: dwelling.built / 1 m
    weight: 10

  - id: no-slits
    because: A partition close beside another wall or a window leaves a slit that nobody can build or clean.
    when: dwelling.built > 0 m
    minimize: sum((1 - wide_share(room, 80 cm)) * room.area for room in rooms) / 1 m2
    weight: 70
