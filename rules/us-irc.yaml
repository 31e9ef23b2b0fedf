format: 1
name: us-irc
description: >
  The International Residential Code's room sizes, glazing, halls and fixtures. It is a design aid and no
  certificate; catalog/us-irc-standard.yaml gives its sources and what it does not check.
extends: default
catalogs: [us-irc-standard]
