format: 1
description: Other names of the room types, in English, French and German. Letter case does not matter.

types:
  living:
    synonyms: [living room, living dining, Wohnen Essen, séjour salle à manger,
               lounge, sitting room, family room, great room, séjour, salon, salle de séjour,
               Wohnzimmer, Wohnen, Wohnraum, Stube]
  living_kitchen:
    synonyms: [living kitchen, kitchen living, open plan living, séjour cuisine, cuisine séjour, pièce de vie,
               Wohnküche, Wohnen Kochen, Wohnen Essen Kochen]
  dining:
    synonyms: [dining room, salle à manger, repas, Esszimmer, Essen]
  kitchen:
    synonyms: [kitchenette, cuisine, cuis, Küche, Kochen]
  bedroom:
    synonyms: [bed, master bedroom, main bedroom, guest room, chambre, ch, Schlafzimmer, Schlafen, Kinderzimmer,
               Kind, Eltern, Gästezimmer, Zimmer]
  office:
    synonyms: [study, home office, bureau, Büro, Arbeitszimmer, Arbeiten]
  bathroom:
    synonyms: [bath, shower room, en suite, ensuite, salle de bain, salle de bains, salle d'eau, sdb, sde, Bad,
               Badezimmer, Dusche, Duschbad]
  toilet:
    synonyms: [WC, half bath, lavatory, powder room, toilettes, Toilette, Gäste-WC]
  laundry:
    synonyms: [utility, utility room, laundry room, buanderie, lingerie, Waschküche, Hauswirtschaftsraum, HWR]
  dressing:
    synonyms: [walk-in closet, walk-in wardrobe, penderie, Ankleide, Ankleidezimmer]
  storage:
    synonyms: [store, closet, cupboard, pantry, cellier, rangement, placard, débarras, Abstellraum, Abstellkammer,
               Speisekammer, Reduit]
  entrance:
    synonyms: [entry, foyer, lobby, entrance hall, entrée, vestibule, Eingang, Diele, Windfang]
  corridor:
    synonyms: [hall, hallway, passage, landing, couloir, dégagement, dgt, palier, Flur, Gang, Korridor]

# What `cloison import` and `--brief` know of models, drawings and schedules.
importing:
  # A group of rooms with all of these is a dwelling.
  dwelling_has: [living, sanitary]

  # Where a dwelling has no room of the first type, its rooms of the second hold those fittings.
  implied: {toilet: bathroom, kitchen: living}

  # Spaces that are not rooms of a dwelling.
  spaces:
    duct: [duct, shaft, riser, chase, flue, gaine, gaine technique, Schacht, Steigzone, Installationsschacht]
    stair: [stair, stairs, staircase, escalier, Treppe]
    void: [void, open to below, courtyard, atrium, vide, trémie, cour, Luftraum, Innenhof, Lichthof]
    balcony: [balcony, balcon, Balkon]
    loggia: [loggia]
    terrace: [terrace, roof terrace, patio, deck, porch, terrasse, Dachterrasse, Sitzplatz]
    garden: [garden, jardin, Garten]
    wintergarden: [winter garden, conservatory, jardin d'hiver, véranda, Wintergarten]
    common: [lift, elevator, stairwell, common, communal, public corridor, ascenseur, cage d'escalier, parties communes,
             circulation commune, Aufzug, Treppenhaus, Laubengang, Hausflur]
    dwelling: [apartment, apt, flat, unit, dwelling, appartement, logement, Wohnung, Wohneinheit]
    unused: [roof, plenum, garage, parking, carport, toit, toiture, combles perdus, Dach, Tiefgarage]

  # Parts of the names of doors.
  doors:
    front: [front, entrance, entry, main door, entrée, palière, Haustür, Eingang, Wohnungstür]
    french: [glass, glazed, patio, french, terrace, balcon, fenêtre, vitrée, Terrasse, Balkon, Glas]

  # Parts of the names of DXF layers. The longest part that a name holds decides.
  layers:
    outlines: [outline, apartment, dwelling, flat, unit, envelope, contour, logement, enveloppe, Umriss, Wohnung]
    rooms: [room, space, area, pièce, local, locaux, surface, Raum, Räume, NGF]
    windows: [window, glaz, fenêtre, baie, châssis, menuiserie, Fenster]
    doors: [door, porte, menuiserie int, Tür]
    front_doors: [entrance, entry, front door, entrée, palière, Eingang, Haustür, Wohnungstür]
    ducts: [duct, shaft, riser, gaine, Schacht, Steigzone]
    walls: [bearing, structur, column, cols, pillar, porteur, refend, poteau, tragend, Stütze]
    partitions: [wall, partition, mur, murs, cloison, Wand, Wände, non bearing, non porteur, nicht tragend]
    outdoor: [balcon, terrace, loggia, terrasse, Balkon, ANGF]
    unused: [hatch, patt, dimension, dim, dims, anno, text, iden, hachure, cotation, Schraff, Bemassung, label, stamp,
             attribut, Stempel]

  # Parts of the names of layers whose fittings show what an unnamed room is.
  fittings:
    sanitary: [sanit, plumbing]
    kitchen: [kitchen, cuisine, Küche]

  # The names of levels. A number in the name, as in `2. OG` or `R+2`, counts first.
  levels:
    "-1": [basement, sous-sol, UG, Keller]
    "0": [ground, ground floor, RDC, rez-de-chaussée, EG, Erdgeschoss]
    "1": [upper, upper floor, upstairs, first floor, étage, premier étage, OG, Obergeschoss]
    "2": [second floor, deuxième étage]

  # The headings of a brief's columns, and the word that starts its totals row.
  columns:
    type: [type, room type, kind, use, function, type de pièce, usage, Typ, Raumtyp, Raumart, Nutzung, Art]
    name: [name, room, room name, label, nom, pièce, désignation, local, Raum, Raumname, Bezeichnung,
           zone name, space name, nom de zone, nom de la pièce, pièces, Zonenname]
    area: [area, size, target area, floor area, net area, unit area, area each, surface, surface unitaire, Einzelfläche,
           superficie, surface habitable, Fläche, Größe, Wohnfläche, measured area, calculated area,
           surface mesurée, surface calculée, SHAB, gemessene Fläche, berechnete Fläche]
    min: [min, minimum, min area, area min, minimum area, from, mini, surface min, surface mini, Fläche min, von]
    max: [max, maximum, max area, area max, maximum area, to, maxi, surface max, surface maxi, Fläche max, bis]
    count: [count, quantity, qty, number of rooms, nombre, nb, quantité, qté, Anzahl, Anz, Menge, Stück]
    level: [level, floor, storey, niveau, étage, Ebene, Geschoss, story, home story, home story name]
    open_to: [open to, ouvert sur, offen zu]
    with: [with, avec, mit]
    total: [total, totals, subtotal, sub total, grand total, sum, sous total, totale, somme, Summe, Gesamt, Gesamtfläche,
            Zwischensumme]
    # What stands in the place of an area for a room that the model has not drawn.
    unplaced: [not placed, not enclosed, redundant room, non placée, non fermée, nicht platziert, nicht geschlossen]
