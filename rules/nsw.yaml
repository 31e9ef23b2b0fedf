format: 1
name: nsw
description: >
  The room sizes and depths of the New South Wales Apartment Design Guide. It is a design aid and no certificate;
  catalog/nsw-standard.yaml gives its sources and what it does not check.
extends: default
catalogs: [nsw-standard]
