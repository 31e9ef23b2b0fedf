format: 1
name: france-accessible
description: >
  The set `france`, with the wheelchair spaces of the order of 24 December 2015. It is a design aid and no
  certificate; catalog/france-accessible-standard.yaml gives its sources and what it does not check.
extends: france
catalogs: [france-accessible-standard]
