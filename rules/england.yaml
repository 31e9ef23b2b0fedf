format: 1
name: england
description: >
  England's Nationally Described Space Standard, and the halls and doors of Part M. It is a design aid and no
  certificate; catalog/england-standard.yaml gives its sources and what it does not check.
extends: default
catalogs: [england-standard]
