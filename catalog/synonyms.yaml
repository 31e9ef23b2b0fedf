format: 1
description: Other names of the room types, in English, French, German, Spanish, Italian and Dutch. Case does not matter.

types:
  living:
    synonyms: [living room, living dining, lounge, sitting room, family room, great room, TV room, media room, den,
               drawing room, reception, reception room, parlour, parlor, living area, lounge diner, snug, family, liv, LR,
               séjour, salon, salle de séjour, séjour salle à manger, salon salle à manger, séj, pièce principale,
               Wohnzimmer, Wohnen, Wohnraum, Stube, Wohnen Essen, Essen Wohnen, Wohn Esszimmer, Wohnbereich,
               Fernsehzimmer, WoZi,
               sala, sala de estar, estar, salón comedor, estar comedor, cuarto de estar,
               soggiorno, salotto, salone, soggiorno pranzo, zona giorno,
               woonkamer, huiskamer, zitkamer, wonen, leefruimte, zithoek, woon eetkamer]
  living_kitchen:
    synonyms: [living kitchen, kitchen living, open plan living, living dining kitchen, kitchen dining living,
               kitchen living dining, living room kitchen, LDK, bedsit,
               séjour cuisine, cuisine séjour, pièce de vie, pièce à vivre, salon cuisine,
               Wohnküche, Wohnen Kochen, Wohnen Essen Kochen, Wohnen Kochen Essen, Kochen Essen Wohnen, Wohnen Küche,
               Wohnen Essen Küche,
               salón cocina, salón comedor cocina, estar comedor cocina, estar cocina,
               soggiorno cucina, soggiorno con angolo cottura, soggiorno cottura, soggiorno angolo cottura,
               woonkamer keuken, woonkamer met keuken]
  dining:
    synonyms: [dining room, dining area, breakfast room, breakfast, breakfast nook, dinette, nook,
               salle à manger, repas, coin repas, SAM, Esszimmer, Essen, Essplatz, Essbereich, Speisezimmer,
               comedor, sala da pranzo, pranzo, tinello, eetkamer, eethoek, eetplaats, eten]
  kitchen:
    synonyms: [kitchenette, kit, galley, kitchen diner, kitchen dining, eat-in kitchen, cuisine, cuis, coin cuisine,
               Küche, Kochen, Kochnische, Teeküche, Essküche, cocina, cocina comedor,
               cucina, cucinino, cucinotto, angolo cottura, cottura, keuken, woonkeuken, eetkeuken, koken]
  bedroom:
    synonyms: [bed, bed room, master bedroom, main bedroom, primary bedroom, master, master suite, primary suite,
               owner's suite, guest room, guest bedroom, guest, spare room, nursery, child, children, children's room,
               kids, kids room, parents, bdrm, BR, MBR, sleeping,
               chambre, ch, chb, chbre, chambre d'amis, chambre parents, chambre parentale, chambre enfant,
               chambre à coucher, suite parentale,
               Schlafzimmer, Schlafen, Schlafraum, Kinderzimmer, Kind, Kinder, Eltern, Elternzimmer, Gästezimmer, Gast,
               Gäste, Zimmer, Zi, Jugendzimmer, Elternschlafzimmer,
               dormitorio, dormitorio principal, dorm, habitación, hab, recámara, alcoba, cuarto,
               camera, camera da letto, camera matrimoniale, camera singola, camera doppia, cameretta, letto, camere,
               stanza,
               slaapkamer, slaapk, slpk, slapen, kinderkamer, logeerkamer, ouderslaapkamer, hoofdslaapkamer, kamer]
  office:
    synonyms: [study, home office, library, workroom, playroom, play room, hobby, hobby room, games room, music room,
               bonus room, rec room, gym, mezzanine, gallery, loft, studio,
               bureau, bibliothèque, atelier, salle de jeux,
               Büro, Arbeitszimmer, Arbeiten, Arbeit, Bibliothek, Hobbyraum, Galerie, Spielzimmer, Studierzimmer,
               despacho, estudio, oficina, biblioteca, sala de juegos, ufficio, studiolo, soppalco, taverna,
               werkkamer, studeerkamer, kantoor, hobbykamer, speelkamer]
  bathroom:
    synonyms: [bath, bath room, shower, shower room, washroom, wash room, wet room, en suite, ensuite, ens,
               master bath, master bathroom, mstr bath, guest bath, guest bathroom, family bathroom, full bath,
               salle de bain, salle de bains, salle d'eau, salle de douche, douche, bain, sdb, sde, sdd,
               Bad, Badezimmer, Dusche, Duschbad, Du, Gästebad, Elternbad, Kinderbad, Nasszelle, Nassraum, Waschraum,
               baño, cuarto de baño, baño principal, ducha, bagno, bagni, doccia, sala da bagno,
               badkamer, badk, doucheruimte, douchekamer]
  toilet:
    synonyms: [WC, half bath, lavatory, lav, powder room, powder, pwdr, water closet, restroom, loo, cloakroom, toil,
               guest toilet, guest WC, toilettes, cabinet de toilette, Toilette, Gäste-WC, Klo, Gästetoilette,
               aseo, servicio, medio baño, retrete, gabinetto, servizio, servizio igienico, toiletruimte]
  laundry:
    synonyms: [utility, utility room, util, laundry room, ldry, scullery, mud room, mudroom, buanderie, lingerie,
               arrière-cuisine, Waschküche, Waschen, Hauswirtschaftsraum, Hauswirtschaft, Haushalt, HWR, Wirtschaftsraum,
               lavadero, lavandería, cuarto de lavado, stireria, wasruimte, wasplaats, washok, bijkeuken]
  dressing:
    synonyms: [walk-in closet, walk-in wardrobe, walk-in robe, walk-in, WIC, WIR, penderie, vestiaire,
               Ankleide, Ankleidezimmer, Schrankraum, Umkleide, vestidor, cabina armadio, guardaroba, spogliatoio,
               inloopkast, kleedkamer]
  storage:
    synonyms: [store, store room, storeroom, storage room, stor, closet, clo, clos, cupboard, cpd, pantry, larder, linen,
               coats, box room, cellar, plant room, boiler, boiler room, mechanical, mech, airing cupboard,
               cellier, rangement, rgt, placard, plac, débarras, cave, réserve, cagibi, chaufferie, local technique,
               Abstellraum, Abstellkammer, Abstell, Abst, AR, Kammer, Speisekammer, Speis, Reduit, Lager, Lagerraum,
               Keller, Kellerraum, Vorrat, Vorratsraum, Technik, Technikraum, Haustechnik, Heizung, Heizraum, HAR,
               Hausanschlussraum,
               trastero, despensa, almacén, armario, bodega, cuarto de instalaciones,
               ripostiglio, rip, dispensa, cantina, deposito, sgabuzzino, locale tecnico,
               berging, bergruimte, bergkast, kast, meterkast, trapkast, voorraadkast, kelder, technische ruimte]
  entrance:
    synonyms: [entry, entryway, foyer, lobby, entrance hall, entrance lobby, entrée, vestibule, hall d'entrée, sas,
               Eingang, Diele, Windfang, Vorraum, Vorplatz, Vorzimmer, Garderobe,
               entrada, recibidor, vestíbulo, zaguán, ingresso, atrio, entree, inkom, inkomhal, tochtportaal]
  corridor:
    synonyms: [hall, hallway, passage, passageway, landing, circulation, corr, couloir, dégagement, dgt, dég, palier,
               Flur, Gang, Korridor, Halle, pasillo, distribuidor, corredor, paso,
               corridoio, disimpegno, dis, antibagno, hal, overloop, nachthal, verkeersruimte]

# What `cloison import` and `--brief` know of models, drawings and schedules.
importing:
  # A group of rooms with all of these is a dwelling.
  dwelling_has: [living, sanitary]

  # Where a dwelling has no room of the first type, the room with its fittings holds them, or else those of the second.
  implied: {toilet: bathroom, kitchen: living}

  # The mix of an imported building groups its flats by how many of these rooms they have.
  flats_by: [bedroom]

  # The mix of a building that has no flats yet. Its types are those of storeys/flats.yaml.
  starting_mix: 30% T2, 45% T3, 25% T4

  # What a room of unknown name is taken for. Each line in turn takes the rooms that are left, the largest first,
  # or the `smallest`. `area` is in m², and `ways` counts its doors, open sides and stairs.
  # `only_one`: unless the dwelling has one.
  guesses:
    - {type: living_kitchen, fittings: kitchen, area: [16, 999], only_one: true}
    - {type: kitchen, fittings: kitchen}
    - {type: bathroom, fittings: sanitary, area: [2.8, 16]}
    - {type: toilet, fittings: sanitary, area: [0, 2.8]}
    - {type: living_kitchen, fittings: wet, area: [16, 999], only_one: true}
    - {type: kitchen, fittings: wet, window: true, area: [5, 16], only_one: true}
    - {type: bathroom, fittings: wet, area: [2.8, 16]}
    - {type: toilet, fittings: wet, area: [0, 2.8]}
    - {type: entrance, front_door: true, window: false}
    - {type: entrance, front_door: true, area: [0, 14], ways: 2}
    - {type: corridor, window: false, ways: 3}
    - {type: corridor, cellar: true, ways: 3}
    - {type: storage, cellar: true}
    - {type: living, window: true, area: [12, 999], only_one: true}
    - {type: entrance, front_door: true, ways: 3}
    - {type: corridor, ways: 4}
    - {type: bathroom, window: false, area: [2.8, 10], only_one: true}
    - {type: kitchen, window: true, area: [5, 9], only_one: true}
    - {type: bathroom, area: [2.8, 14], only_one: true, smallest: true}
    - {type: bedroom, window: true, area: [8, 999]}
    - {type: toilet, area: [1, 2.8], only_one: true}
    - {type: bathroom, area: [2.8, 6]}
    - {type: corridor, window: false, ways: 2}
    - {type: office, window: true, area: [6, 8]}
    - {type: storage}

  # Spaces that are not rooms of a dwelling.
  spaces:
    duct: [duct, shaft, riser, chase, flue, chimney, gaine, gaine technique, GT, conduit, Schacht, Steigzone,
           Installationsschacht, Kamin, Schornstein, patinillo, conducto, shunt, cavedio, canna fumaria, leidingschacht,
           koker, leidingkoker]
    stair: [stair, stairs, staircase, stairway, escalier, Treppe, escalera, scala, scale, trap]
    lift: [lift, elevator, lift shaft, elevator shaft, ascenseur, gaine ascenseur, Aufzug, Aufzugsschacht, Fahrstuhl,
           Liftschacht, ascensor, ascensore, vano ascensore]
    void: [void, open to below, courtyard, atrium, lightwell, light well, vide, trémie, cour, vide sur séjour, Luftraum,
           Innenhof, Lichthof, vacío, patio de luces, hueco, vuoto, cortile, chiostrina]
    balcony: [balcony, balc, balcon, Balkon, balcone, poggiolo, tendedero]
    loggia: [loggia, logia]
    terrace: [terrace, roof terrace, patio, deck, porch, lanai, stoop, terrasse, perron, Dachterrasse, Sitzplatz,
              Freisitz, terraza, porche, azotea, terrazza, terrazzo, portico, terras, dakterras]
    garden: [garden, yard, jardin, Garten, giardino, tuin]
    wintergarden: [winter garden, conservatory, sunroom, jardin d'hiver, véranda, Wintergarten, jardín de invierno, serra,
                   serre]
    common: [stairwell, common, communal, public corridor, common corridor, communal corridor, shared corridor,
             lift lobby, elevator lobby, access deck, cage d'escalier, parties communes, circulation commune, coursive,
             palier commun, Treppenhaus, TRH, Stiegenhaus, Laubengang, Hausflur, rellano, descansillo, zona común,
             caja de escalera, portal, vano scala, pianerottolo, androne, ballatoio, trappenhuis, galerij, portiek,
             gemeenschappelijk]
    dwelling: [apartment, apt, flat, unit, dwelling, appartement, appt, logement, Wohnung, Wohneinheit, Whg, vivienda,
               apartamento, piso, departamento, appartamento, alloggio, woning]
    unused: [roof, plenum, garage, parking, carport, crawl space, toit, toiture, combles perdus, vide sanitaire, Dach,
             Tiefgarage, Stellplatz, Spitzboden, garaje, cochera, aparcamiento, cubierta, autorimessa, box auto, tetto,
             dak, kruipruimte]

  # From here on, `*` lets a word run on, as German and Dutch compounds do.
  # Words in the name of a door, or of the space outside it.
  doors:
    front: [front, entrance, entry, main door, porch, stoop, entrée, palière, perron, Haustür*, Eingang*, Wohnungstür*,
            Wohnungseingang*, entrada, acceso, ingresso, portoncino, blindata, voordeur, entree]
    french: [glass, glazed, patio, french, terrace, balcony, balcon, fenêtre, vitrée, Terrasse*, Balkon*, Glas*,
             Fenstertür*, balconera, terraza, portafinestra, porta finestra, tuindeur*, schuifpui]

  # Words in the names of DXF layers, and of blocks of doors and windows. The longest that a name holds decides.
  layers:
    outlines: [outline, apartment, dwelling, flat, unit, envelope, contour, logement, enveloppe, "*Umriss*", Wohnung,
               Wohnungen, vivienda, contorno, appartamento, alloggio, alloggi, woning, woningen]
    rooms: [room, space, area, zone, pièce, local, locaux, surface, Raum*, Räume, "*Raum", NGF, Zonen, estancia,
            habitaciones, recinto, superficie, superficies, locali, stanze, ambienti, vani, ruimte*, vertrekken]
    windows: [window, win, wndw, glaz*, fenêtre, baie, châssis, menuiserie, "*Fenster*", ventana, carpintería, finestra,
              finestre, serramenti, infissi, raam, ramen, kozijn*]
    doors: [door, porte, menuiserie int, "*Tür*", puerta, carpintería int, porta, "*deur", "*deuren"]
    front_doors: [entrance, entry, front door, entrée, palière, Eingang*, Haustür*, Wohnungstür*, entrada, ingresso,
                  voordeur*]
    openings: [opening, opng, fenestration, ouverture, "*Öffnung*", hueco, aperture, openingen, sparingen]
    ducts: [duct, shaft, riser, gaine, "*Schacht*", "*Schächte", Steigzone*, patinillo, conducto, cavedio, cavedi]
    walls: [bearing, loadbearing, structur*, column, cols, pillar, porteur, refend, poteau, "*tragend*", "*Stütze*",
            pilar, pilares, estructura*, muro de carga, portante, portanti, pilastri, pilastro, struttur*, dragend*,
            draagmuur, draagmuren, kolom*]
    partitions: [wall, partition, mur, murs, cloison, "*Wand", "*Wände", Mauer*, muro, pared, paredes, tabique,
                 tabiquería, muri, muratura, murature, parete, pareti, tramezzi, tramezzo, "*wanden", "*muur", "*muren"]
    non_bearing: [non bearing, non load bearing, non structural, non porteur, nicht tragend*, nichttragend*,
                  non portante, non portanti, niet dragend*]
    outdoor: [outdoor, balcon*, terrace, loggia, deck, "*terrasse*", Balkon*, ANGF, terraza, terrazz*, terras]
    parapets: [parapet, railing, rail, handrail, hral, balustrade, guardrail, garde-corps, "*Geländer*", Brüstung*,
               barandilla, peto, ringhiera, ringhiere, parapetto, parapetti, hekwerk, borstwering]
    stairs: [stair, staircase, strs, escalier, Treppe*, "*Treppe", escalera, scala, scale, trap, trappen]
    lifts: [lift, elevator, evtr, ascenseur, Aufzug*, Aufzüge, ascensor, ascensores, ascensore, ascensori, liften]
    unused: [hatch*, patt, pattern, dimension, dim, dims, anno*, text*, iden, tag, label, stamp, attribut*, note, title,
             demo, demolition, demolished, foundation, fndn, footing, footer, stem wall, roof, ceiling, clng, above,
             overhead, ovhd, header, grid,
             hachure, cotation, démolition, démoli, fondation, toiture, plafond, cartouche,
             "*Schraff*", "*Bemassung*", "*Stempel*", "*attribute", "*Beschriftung*", Abbruch*, Fundament*, Plankopf,
             cota, sombreado, cimentación, derribo, quote, retino, retini, testo, testi, fondazioni, demolizioni,
             maatvoering, arcering, tekst*, fundering, sloop*]

  # Words in the names of layers, blocks and IFC objects that show what a room is for.
  fittings:
    sanitary: [sanit*, plumbing, toilet*, WC, "*bath", bathtub, tub, shower, lavatory, washbasin, bidet, baignoire, douche,
               lavabo, "*wanne", Dusche, Waschtisch, Waschbecken, inodoro, bañera, ducha, vasca, doccia, wastafel]
    kitchen: [kitchen*, cooker, cooktop, hob, stove, oven, fridge, refrigerator, dishwasher, cuisine, évier, Küche*, Herd,
              Kochfeld, Spüle, cocina, fregadero, cucina, lavello, keuken*, kookplaat, aanrecht]

  # The names of levels. A number in the name, as in `2. OG` or `R+2`, counts first.
  levels:
    "-1": [basement, sous-sol, UG, KG, Keller, Kellergeschoss, Untergeschoss, sótano, interrato, seminterrato, kelder]
    "0": [ground, ground floor, RDC, rez-de-chaussée, EG, Erdgeschoss, planta baja, PB, piano terra, pianterreno, PT,
          begane grond, BG, gelijkvloers]
    "1": [upper, upper floor, upstairs, first floor, étage, premier étage, OG, Obergeschoss, planta primera,
          primera planta, planta alta, primo piano, piano primo, eerste verdieping]
    "2": [second floor, deuxième étage, planta segunda, segunda planta, secondo piano, piano secondo, tweede verdieping]

  # The headings of a brief's columns, and the word that starts its totals row.
  columns:
    type: [type, room type, kind, use, function, type de pièce, usage, Typ, Raumtyp, Raumart, Nutzung, Art, tipo, uso,
           destinazione, functie, soort]
    name: [name, room, room name, label, nom, pièce, désignation, local, Raum, Raumname, Bezeichnung,
           zone name, space name, nom de zone, nom de la pièce, pièces, Zonenname, estancia, habitación, denominación,
           nome, locale, ambiente, vano, stanza, naam, ruimte, ruimtenaam, vertrek]
    area: [area, size, target area, floor area, net area, unit area, area each, surface, surface unitaire, Einzelfläche,
           superficie, surface habitable, Fläche, Größe, Wohnfläche, measured area, calculated area,
           surface mesurée, surface calculée, SHAB, gemessene Fläche, berechnete Fläche, superficie útil,
           superficie utile, superficie netta, oppervlakte, oppervlak, opp, gebruiksoppervlakte]
    min: [min, minimum, min area, area min, minimum area, from, mini, surface min, surface mini, Fläche min, von, mínimo]
    max: [max, maximum, max area, area max, maximum area, to, maxi, surface max, surface maxi, Fläche max, bis, máximo,
          massimo]
    count: [count, quantity, qty, number of rooms, nombre, nb, quantité, qté, Anzahl, Anz, Menge, Stück, cantidad,
            recuento, quantità, conteggio, aantal]
    level: [level, floor, storey, niveau, étage, Ebene, Geschoss, story, home story, home story name, nivel, planta,
            livello, piano, verdieping, bouwlaag]
    open_to: [open to, ouvert sur, offen zu, abierto a, aperto su, open naar]
    with: [with, avec, mit, con, met]
    total: [total, totals, subtotal, sub total, grand total, sum, sous total, totale, somme, Summe, Gesamt, Gesamtfläche,
            Zwischensumme, suma, total general, totale generale, somma, totaal, subtotaal, eindtotaal]
    # What stands in the place of an area for a room that the model has not drawn.
    unplaced: [not placed, not enclosed, redundant room, non placée, non fermée, nicht platziert, nicht geschlossen,
               sin colocar, no cerrado, non posizionato, non racchiuso, niet geplaatst]
  mix_columns:
    type: [type, flat type, unit type, apartment type, flat, unit, apartment, name, typology, typologie, logement,
           type de logement, Typ, Wohnungstyp, Wohnung, tipo, tipología, tipologia, woningtype]
    count: [count, quantity, qty, number, "no", units, flats, number of flats, number of units, nombre, nb, quantité, qté,
            nombre de logements, nb logements, Anzahl, Menge, Stück, cantidad, quantità, aantal]
    share: [share, percent, percentage, proportion, ratio, mix, part, pourcentage, répartition, Anteil, Prozent,
            porcentaje, quota, percentuale, aandeel]
    tolerance: [tolerance, margin, tolérance, marge, Toleranz, tolerancia, tolleranza, tolerantie]
    area: [area, size, surface, SHAB, Fläche, Größe, Wohnfläche, superficie, oppervlakte]
    min: [min, minimum, min area, area min, minimum area, from, mini, surface min, surface mini, Fläche min, von, mínimo]
    max: [max, maximum, max area, area max, maximum area, to, maxi, surface max, surface maxi, Fläche max, bis, máximo]
    total: [total, sum, total area, somme, surface totale, Summe, Gesamt, Gesamtfläche, totale, totaal]
