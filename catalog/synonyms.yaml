format: 1
description: Other names of the room types, in English, French and German. Letter case does not matter.

types:
  living:
    synonyms: [living room, lounge, sitting room, family room, great room, séjour, salon, salle de séjour,
               Wohnzimmer, Wohnen, Wohnraum, Stube]
  living_kitchen:
    synonyms: [living kitchen, kitchen living, open plan living, séjour cuisine, cuisine séjour, pièce de vie,
               Wohnküche, Wohnen Kochen, Wohnen Essen Kochen]
  dining:
    synonyms: [dining room, salle à manger, repas, Esszimmer, Essen]
  kitchen:
    synonyms: [kitchenette, cuisine, Küche, Kochen]
  bedroom:
    synonyms: [bed, master bedroom, main bedroom, guest room, chambre, ch, Schlafzimmer, Schlafen, Kinderzimmer,
               Kind, Eltern, Gästezimmer, Zimmer]
  office:
    synonyms: [study, home office, bureau, Büro, Arbeitszimmer, Arbeiten]
  bathroom:
    synonyms: [bath, shower room, en suite, ensuite, salle de bain, salle de bains, salle d'eau, sdb, sde, Bad,
               Badezimmer, Dusche, Duschbad]
  toilet:
    synonyms: [WC, lavatory, powder room, toilettes, Toilette, Gäste-WC]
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
    synonyms: [hallway, passage, landing, couloir, dégagement, dgt, palier, Flur, Gang, Korridor]
