format: 1
description: >
  What each room type touches: required, preferred, possible, avoid or forbidden.
  An open room takes its window from the room that it is open to.
  A wet room that misses its duct pays for it; `duct-reach` sets how far it may go.

adjacency:
  entrance:       {entrance_door: required,  window: avoid,    duct: possible}
  corridor:       {entrance_door: avoid,     window: avoid,    duct: possible}
  living:         {entrance_door: possible,  window: required, duct: possible}
  living_kitchen: {entrance_door: possible,  window: required, duct: preferred}
  dining:         {entrance_door: forbidden, window: required, duct: possible,  stair: possible}
  kitchen:        {entrance_door: forbidden, window: required, duct: preferred, stair: forbidden}
  bedroom:        {entrance_door: forbidden, window: required, duct: possible,  stair: forbidden}
  office:         {entrance_door: forbidden, window: required, duct: possible,  stair: forbidden}
  bathroom:       {entrance_door: forbidden, window: possible, duct: preferred, stair: forbidden}
  toilet:         {entrance_door: forbidden, window: avoid,    duct: preferred, stair: forbidden}
  laundry:        {entrance_door: forbidden, window: avoid,    duct: preferred, stair: forbidden}
  dressing:       {entrance_door: forbidden, window: avoid,    duct: possible,  stair: forbidden}
  storage:        {entrance_door: forbidden, window: avoid,    duct: possible,  stair: forbidden}
