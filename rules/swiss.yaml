format: 1
name: swiss
description: >
  Switzerland's housing assessment system (WBS), for bedrooms, kitchens and cupboards. It is a design aid and no
  certificate; catalog/swiss-standard.yaml gives its sources and what it does not check.
extends: default
catalogs: [swiss-standard]
