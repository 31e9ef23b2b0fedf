format: 1
name: france
description: >
  France's least room sizes, and the glazing of RE2020. It is a design aid and no certificate;
  catalog/france-standard.yaml gives its sources and what it does not check.
extends: default
catalogs: [france-standard]
