# The report in French. Each key is the English phrase; {0} and {1} are its blanks.
# A heading or a label with no entry of its own takes that of its lower case.
format: 1

# What two words become where a blank brings them together. Articles are written in the feminine, and mended here.
joins: {
  de le: du, à le: au, de une: d’une, de un: d’un, si il: s’il,
  la logement: le logement, une logement: un logement, aucune logement: aucun logement,
  la séjour: le séjour, une séjour: un séjour, aucune séjour: aucun séjour,
  la bureau: le bureau, une bureau: un bureau, aucune bureau: aucun bureau,
  la WC: le WC, une WC: un WC, aucune WC: aucun WC,
  la dressing: le dressing, une dressing: un dressing, aucune dressing: aucun dressing,
  la rangement: le rangement, une rangement: un rangement, aucune rangement: aucun rangement,
  la couloir: le couloir, une couloir: un couloir, aucune couloir: aucun couloir,
  de éléments: d’éléments, une escalier: un escalier, aucune escalier: aucun escalier, de escalier: d’escalier,
  et gaine: et une gaine, et fenêtre: et une fenêtre, et escalier: et un escalier,
  une mur: un mur, aucune mur: aucun mur, la entrée: l’entrée, de entrée: d’entrée,
  la périmètre: le périmètre, la niveau: le niveau, la vitrage: le vitrage, la élancement: l’élancement,
  la éclairement: l’éclairement, la étalement: l’étalement, la nombre: le nombre,
  la lit: le lit, la canapé: le canapé, la fauteuil: le fauteuil, la placard: le placard, la meuble: le meuble,
  la lavabo: le lavabo, la lave: le lave, la linéaire: le linéaire, la plan: le plan, la réfrigérateur: le réfrigérateur,
  la armoire: l’armoire, la évier: l’évier, une lit: un lit, une linéaire: un linéaire
}

phrases:
  # Numbers and lists
  "{0}": "{0}"
  "{0}.": "{0}."
  "{0}, and {1}": "{0}, et {1}"
  "{0}.{1}": "{0},{1}"
  "{0} and {1}": "{0} et {1}"
  "{0} or {1}": "{0} ou {1}"
  "{0}; {1}": "{0} ; {1}"
  "{0}; or {1}": "{0} ; ou {1}"

  # A batch's index
  "{0} of {1} cases have plans": "{0} cas sur {1} ont des plans"
  Sort by: Trier par
  Name: Nom
  Score, best first: Note décroissante
  Score, worst first: Note croissante
  Floor area: Surface de plancher
  bad input: données erronées
  failed: échec
  timed out: délai dépassé
  not run: non traité

  # Headings
  "Kept": "Conservé"
  "Demolished": "Démoli"
  "New": "Neuf"
  "Before": "Avant"
  "What has changed": "Ce qui a changé"
  "Partitions": "Cloisons"
  Layout study: Étude d’aménagement
  "{0} of floor": "{0} de plancher"
  "rule set {0}": "règles « {0} »"
  No plan: Aucun plan
  The envelope: L’enveloppe
  The rules at stake: Les règles en cause
  brief: programme
  Total: Total
  "Total, for {0} of floor": "Total, pour {0} de plancher"
  "Plan {0}": "Plan {0}"
  Existing plan: État existant
  Reference plan: Plan de référence
  "Level {0}": "Niveau {0}"
  Project: Projet
  Drawing: Dessin
  Score: Note
  Scale: Échelle
  "Scale on {0}": "Échelle en {0}"
  Sheet: Planche
  Shade the floor that sees no window: Griser le sol qui ne voit aucune fenêtre
  Walking routes: Cheminements
  Rooms against the brief: Pièces et programme
  Asked: Demandé
  Net: Nette
  added: ajout
  absent: absente
  included: incluse
  Areas and dimensions reach the centre line of partitions. Net areas and widths are between wall faces.:
    Surfaces et cotes sont prises à l’axe des cloisons ; surfaces nettes et largeurs, entre nus.
  Under the brief.: En deçà du programme.
  Score by criterion: Note par critère
  "This plan gives up: {0}.": "Ce plan déroge à : {0}."
  "{0} has no place for its {1}.": "{0} : la place manque pour un élément ({1})."
  Checks that fail: Contrôles non satisfaits
  Checks that pass: Contrôles satisfaits
  Rules that do not apply: Règles sans objet
  must: exigé
  should: souhaité
  relaxed: dérogé
  "{0}; needs {1} {2}": "{0} ; il faut {1} {2}"

  # The comparison
  The plans compared: Comparaison des plans
  Net areas: Surfaces nettes
  Added rooms: Pièces ajoutées
  "Criteria, from {0} at the centre to 100": "Critères, de {0} au centre à 100"
  The criteria of each plan; the marks are listed with the plans: Les critères de chaque plan ; les notes figurent avec les plans
  "{0} next to {1}": "« {0} » à côté de « {1} »"
  "It has {0}.": "Il offre {0}."
  "the largest {0} ({1})": "le plus de surface pour « {0} » ({1})"
  "the least floor in added halls and cupboards ({0})": "le moins de dégagements et de placards ajoutés ({0})"
  "the most floor in added halls and cupboards ({0})": "le plus de dégagements et de placards ajoutés ({0})"
  "the best mark for {0}": "la meilleure note en {0}"

  # The report of a building
  1 storey: 1 niveau
  "{0} storeys": "{0} niveaux"
  "{0} gross": "{0} de surface brute"
  "Option {0}": "Variante {0}"
  "Levels {0}": "Niveaux {0}"
  "{0} to {1}": "{0} à {1}"
  "{0}%": "{0} %"
  "{0}% ± {1}": "{0} % ± {1}"
  any number: libre
  No division: Aucun découpage
  The mix is not met: La répartition demandée n’est pas atteinte
  The options compared: Comparaison des variantes
  At a glance: Vue d’ensemble
  The mix asked: Répartition demandée
  The mix reached against the mix asked: Répartition obtenue et demandée
  Misses the mix.: Hors de la répartition demandée.
  Key figures: Chiffres clés
  Saleable area: Surface vendable
  Gross area: Surface brute
  Saleable against gross: Rendement de plan
  Saleable / gross: Vendable / brute
  Flats with two aspects or more: Logements à deux orientations ou plus
  Party walls that stand on one below: Murs séparatifs superposés
  Wet rooms over wet rooms: Pièces d’eau superposées
  Saleable area is inside a flat's walls, less ducts and bearing walls. Gross area is inside the outer walls, less voids.:
    La surface vendable est prise entre les murs du logement, hors gaines et murs porteurs ; la surface brute, entre les murs extérieurs, hors vides.
  Schedule of flats: Tableau des logements
  Flats: Logements
  Type: Type
  How many: Nombre
  Saleable: Vendable
  Outdoors: Extérieur
  Aspects: Orientations
  A row gives the areas of one flat. Net area leaves out its partitions.:
    Chaque ligne donne les surfaces d’un seul logement. La surface nette exclut ses cloisons.
  Common parts: Parties communes
  Proposed corridor: Couloir proposé
  Treads are indicative.: Les marches sont indicatives.
  Where it is: Repérage
  Why these checks fail: Détail des contrôles non satisfaits

  # Criteria
  "outlines": "contours"
  "light": "lumière"
  "services": "dessertes"
  areas: surfaces
  dimensions: dimensions
  shape: forme
  convexity: convexité
  corners: angles
  daylight: éclairement
  position: position
  furnishing: ameublement

  # How it was made
  "parting": "découpage"
  "planning": "plans des logements"
  "judging": "verdict"
  "corridors": "couloirs"
  How it was made: Genèse des plans
  "The grid: {0} cells": "La trame : {0} cellules"
  "{0} macro-cells": "{0} macrocellules"
  The cheapest layout: La meilleure esquisse
  With its corridors: Avec ses couloirs
  The refined plan: Le plan affiné
  Clusters: Groupes
  Families: Familles
  "Families among the sound plans of the search: {0}. These are the cheapest, each by its best plan. The alternatives come from different ones.":
    "Familles parmi les plans valables de la recherche : {0}. Voici les moins coûteuses, chacune par son meilleur plan. Les variantes viennent de familles différentes."
  "{0} plan": "{0} plan"
  "{0} plans": "{0} plans"
  Rooms and doors: Pièces et portes
  Front door: Porte d’entrée
  "From the front door inwards. A thin line is a door, a thick one an open side, and a dashed one a stair.":
    "Depuis la porte d’entrée. Un trait fin est une porte, un trait épais un côté ouvert, un pointillé un escalier."
  "Against plan 1 it gains {0}, and gives up {1}.": "Face au plan 1, gains : {0} ; pertes : {1}."
  nothing that the figures show: rien que les chiffres montrent
  "{0} points of {1}": "{0} points en {1}"
  "{0} in {1}": "{0} dans {1}"
  "{0} layout": "{0} esquisse"
  "{0} layouts": "{0} esquisses"
  "Layouts: {0}. Clusters: {1}. The cheapest clusters each send their best layout to be refined, so the plans need not descend from the first.":
    "Esquisses : {0}. Groupes : {1}. Les meilleurs groupes font chacun affiner une esquisse ; les plans ne viennent donc pas toujours du premier."
  Convergence: Convergence
  The points that the best plan loses at the start, after each round of the race (R) and after each generation (G).:
    Les points que perd le meilleur plan au départ, après chaque ronde de la course (R) et après chaque génération (G).
  start: départ
  "round {0}": "ronde {0}"
  "generation {0}": "génération {0}"
  Seconds by stage: Secondes par étape
  reading: lecture
  counting: décompte
  grid: trame
  macro-cells: macrocellules
  allocation: affectation
  loading: chargement
  selection: sélection
  circulation: circulation
  race: course
  evolution: évolution
  alternatives: variantes
  slide: ajustement des cloisons
  fit-out and assessment: ameublement et évaluation
  seed: graine
  effort: effort
  quick: rapide
  normal: normal
  thorough: approfondi

  # Room types, and their groups
  "flat": "logement"
  "flat {0}": "le logement {0}"
  "flat of the type {0}": "logement de type {0}"
  "the storey": "l’étage"
  room: pièce
  living: séjour
  living room: séjour
  living kitchen: séjour-cuisine
  living room and kitchen: séjour-cuisine
  dining: salle à manger
  dining room: salle à manger
  kitchen: cuisine
  bedroom: chambre
  office: bureau
  bathroom: salle de bains
  toilet: WC
  laundry: buanderie
  dressing: dressing
  dressing room: dressing
  storage: rangement
  entrance: entrée
  corridor: couloir
  day: jour
  habitable: habitable
  private: privé
  wet: humide
  sanitary: sanitaire
  service: service
  hall: dégagement
  main_room: pièce principale
  main room: pièce principale

  # The envelope
  "lift": "gaine d’ascenseur"
  "party": "paroi mitoyenne"
  "landing": "cage d’escalier"
  "street": "rue"
  "outer wall": "paroi extérieure"
  "outdoor": "terrasse"
  window: fenêtre
  french window: porte-fenêtre
  entrance door: porte d’entrée
  duct: gaine
  bearing wall: mur porteur
  stair: escalier
  balcony: balcon
  loggia: loggia
  terrace: terrasse
  garden: jardin
  wintergarden: jardin d’hiver
  north: nord
  north east: nord-est
  east: est
  south east: sud-est
  south: sud
  south west: sud-ouest
  west: ouest
  north west: nord-ouest

  # Furniture
  bed: lit
  wardrobe: armoire
  sofa: canapé
  table: table
  counter: linéaire de cuisine
  fridge: réfrigérateur
  worktop: plan de travail
  bath: baignoire
  basin: lavabo
  wc: cuvette
  washer: lave-linge
  desk: bureau
  shelves: étagères
  armchair: fauteuil
  bedside table: table de chevet
  coffee table: table basse
  cupboard: placard
  hob: plaque de cuisson
  media unit: meuble de télévision
  shower: douche
  sink: évier
  door: porte
  piece of furniture: pièce de mobilier

  # Measures and parameters
  "widest window": "plus large fenêtre"
  "widest whole window": "plus large fenêtre indivisible"
  "the stretch of access at the front door of {0}": "la longueur de desserte à la porte palière de {0}"
  "narrowest front door": "porte palière la plus étroite"
  "main rooms": "quantité de pièces principales"
  "facade": "façade"
  "least facade": "façade minimale"
  "bedrooms": "quantité de chambres"
  "wet rooms": "quantité de pièces d’eau"
  "the number of flats to the stair of {0}": "le nombre de logements à l’escalier de {0}"
  "most flats on a stair": "maximum de logements par escalier"
  "common stair": "escalier commun"
  "the walk from {0} to a stair": "le trajet de {0} à un escalier"
  "longest walk to a stair": "plus long trajet jusqu’à un escalier"
  "the floor that is new to {0}": "la surface nouvelle ({0})"
  "the length of partition that {0} pulls down": "la longueur de cloison démolie ({0})"
  "the length of new partition in {0}": "la longueur de cloison neuve ({0})"
  "adg ceiling height": "la hauteur sous plafond"
  "the rank by size of {0}": "le rang par taille de {0}"
  "the depth of {0} from its windows": "la profondeur de {0} depuis ses fenêtres"
  "the built-in storage of {0}": "les rangements intégrés de {0}"
  "the width of {0} at its narrowest": "la largeur de {0} au plus étroit"
  "the room before {0}": "la pièce qui précède {0}"
  "the number of doors of {0}": "le nombre de portes de {0}"
  "the number of aspects of {0}": "le nombre d’orientations de {0}"
  "how far {0} lies to the {1}": "le décalage de {0} côté {1}"
  "the area of {0} over {1}": "la surface de {0} au-dessus de {1}"
  "the length of the cuts of {1} within {0}": "la longueur des coupes de {1} dans {0}"
  "the length of the partitions of {0} on the cuts of {1}": "la longueur des cloisons de {0} sur les coupes de {1}"
  "the number of odd wall lines of {0}": "le nombre de lignes de cloison hors trame de {0}"
  "the longest blank wall of {0}": "le plus long mur plein de {0}"
  "the way past the open leaf of {0}": "le passage le long du vantail ouvert de {0}"
  "the blank wall opposite {0}": "le mur plein face à {0}"
  "the distance of {1} from the axis of {0}": "l’écart de {1} à l’axe de {0}"
  "the gap from the swing of {0} to {1}": "l’écart entre le débattement de {0} et {1}"
  area: surface
  net area: surface nette
  min area: surface minimale
  max area: surface maximale
  asked area: surface demandée
  gross area: surface brute
  outdoor area: surface extérieure
  width: largeur
  net width: largeur nette
  box length: longueur hors tout
  box depth: profondeur hors tout
  perimeter: périmètre
  slanted wall: longueur de murs biais
  glazing: vitrage
  level: niveau
  entrance level: niveau d’entrée
  least width: largeur minimale
  useful width: largeur utile
  furnished width: largeur à meubler
  furnished length: longueur à meubler
  slenderness: élancement
  free corners: nombre d’angles tolérés
  door width: largeur de porte
  spread: étalement
  raggedness: découpe
  partition: l’épaisseur de cloison
  passage: le passage
  doorway: la baie de porte
  least area share: la part minimale
  open length: la longueur d’ouverture
  duct reach: la portée d’une gaine
  widest single window: la largeur d’une fenêtre simple
  large outdoor space: le seuil d’un grand extérieur
  cupboard area: la surface d’un placard
  least glazing: le vitrage minimal
  "true": vrai
  "false": faux
  clearance: profondeur libre
  corner gap: distance à l’angle
  dead end: longueur en impasse
  depth: profondeur

  # A rule as a sentence
  "{1} is in sight of {0}": "on voit {1} depuis {0}"
  "{1} is out of sight of {0}": "on ne voit pas {1} depuis {0}"
  "{0} backs on {1}": "{0} s’adosse à {1}"
  "{0} does not back on {1}": "{0} ne s’adosse pas à {1}"
  "{0} and {1} look the same way": "{0} et {1} ont la même orientation"
  "{0} and {1} do not look the same way": "{0} et {1} n’ont pas la même orientation"
  "{0} is in line with {1}": "{0} est dans l’axe de {1}"
  "{0} is not in line with {1}": "{0} n’est pas dans l’axe de {1}"
  "{0} lies in the {1}": "{0} se trouve côté {1}"
  "{0} does not lie in the {1}": "{0} ne se trouve pas côté {1}"
  "{0} lies over {1}": "{0} se trouve au-dessus de {1}"
  "{0} does not lie over {1}": "{0} ne se trouve pas au-dessus de {1}"
  "{0} swings into {1}": "{0} débat dans {1}"
  "{0} does not swing into {1}": "{0} ne débat pas dans {1}"
  "room named {0}": "pièce nommée {0}"
  "for each {0}": "pour chaque {0}"
  "{0} and each {1}": "{0} et chaque {1}"
  "if {0}": "si {0}"
  "it must hold that {0}.": "on exige ceci : {0}."
  "it should hold that {0}.": "on souhaite ceci : {0}."
  "keep low {0}.": "réduire {0}."
  "keep high {0}.": "accroître {0}."
  "the {0}": "la {0}"
  the dwelling: le logement
  "room of the group {0}": "pièce du groupe {0}"
  "not {0}": "non ({0})"
  "{0} is at least {1}": "{0} vaut au moins {1}"
  "{0} is at most {1}": "{0} vaut au plus {1}"
  "{0} is under {1}": "{0} vaut moins que {1}"
  "{0} is over {1}": "{0} dépasse {1}"
  "{0} is {1}": "{0} vaut {1}"
  "{0} is not {1}": "{0} diffère de {1}"
  "{0} is of the kind {1}": "{0} est du type {1}"
  "{0} is not of the kind {1}": "{0} n’est pas du type {1}"
  "{0} is or holds a {1}": "{0} est ou contient une {1}"
  "{0} neither is nor holds a {1}": "{0} n’est ni ne contient une {1}"
  "{0} shares a wall with {1}": "{0} jouxte {1}"
  "{0} shares no wall with {1}": "{0} ne jouxte pas {1}"
  "{0} is open to {1}": "{0} s’ouvre sur {1}"
  "{0} is not open to {1}": "{0} ne s’ouvre pas sur {1}"
  "a door or opening joins {0} and {1}": "une porte ou une baie relie {0} et {1}"
  "no door or opening joins {0} and {1}": "ni porte ni baie ne relie {0} et {1}"
  "{0} and {1} open on one hall": "{0} et {1} donnent sur un même dégagement"
  "{0} and {1} do not open on one hall": "{0} et {1} ne donnent pas sur un même dégagement"
  "{0} touches a {1}": "{0} touche une {1}"
  "{0} touches no {1}": "{0} ne touche aucune {1}"
  "{0} faces {1}": "{0} donne côté {1}"
  "{0} does not face {1}": "{0} ne donne pas côté {1}"
  "{0} holds a rectangle of {1} by {2}": "{0} contient un rectangle de {1} sur {2}"
  "{0} holds no rectangle of {1} by {2}": "{0} ne contient aucun rectangle de {1} sur {2}"
  "{0} can be reached": "{0} est accessible"
  "{0} cannot be reached": "{0} est inaccessible"
  "{0} is en suite": "{0} est en suite"
  "{0} is not en suite": "{0} n’est pas en suite"
  "{0} is open to another room": "{0} s’ouvre sur une autre pièce"
  "{0} is closed": "{0} ne s’ouvre sur aucune autre pièce"
  "{0} was added to the brief": "{0} s’ajoute au programme"
  "{0} is in the brief": "{0} figure au programme"
  "there is some {0}": "il y a au moins une {0}"
  "there is no {0}": "il n’y a aucune {0}"
  "{0} plus {1}": "{0} plus {1}"
  "{0} minus {1}": "{0} moins {1}"
  "{0} times {1}": "{0} fois {1}"
  "{0} divided by {1}": "{0} divisé par {1}"
  "minus {0}": "moins {0}"
  "the absolute value of {0}": "la valeur absolue de {0}"
  "the square root of {0}": "la racine carrée de {0}"
  "{1} if {0}, and otherwise {2}": "{1} si {0}, et sinon {2}"
  "the wall between {0} and {1}": "le mur entre {0} et {1}"
  "the distance from {0} to {1}": "la distance entre {0} et {1}"
  "the longest straight wall between {0} and {1}": "le plus long mur droit entre {0} et {1}"
  "the walk from {0} to {1}": "le trajet entre {0} et {1}"
  "the length of {1} along {0}": "la longueur de {1} qui borde {0}"
  "the part that {0} cuts off a {1} of up to {2}": "la part que {0} retranche à une {1} ne dépassant pas {2}"
  "the share of {0} that is {1} wide": "la part de {0} dont la largeur atteint {1}"
  "the share of {0} in its largest piece that is {1} wide": "la part de {0} d’un seul tenant dont la largeur atteint {1}"
  "the gap between a window of {0} and its floor that is {1} wide":
    "l’écart entre une fenêtre de {0} et son sol dont la largeur atteint {1}"
  "{0}'s space": "le volume de {0}"
  "the widest circle in {0}": "le plus grand cercle dans {0}"
  "the number of windows of {0}": "le nombre de fenêtres de {0}"
  "the number of doors between {0} and {1}": "le nombre de portes entre {0} et {1}"
  "the number of corners of {0}": "le nombre d’angles de {0}"
  "the number of inner corners of {0}": "le nombre d’angles rentrants de {0}"
  "the number of sharp corners of {0}": "le nombre d’angles aigus de {0}"
  "the number of levels of {0}": "le nombre de niveaux de {0}"
  "the number of wall lines of {0}": "le nombre d’alignements de cloisons de {0}"
  "the number of pieces with no place in {0}": "le nombre de meubles sans place dans {0}"
  "the {0} of {1}": "la {0} de {1}"
  "the entry of `{0}` for {1}": "la valeur de `{0}` pour {1}"
  "the {0} count": "le nombre d’éléments « {0} »"
  "the least of ({0})": "le minimum de ({0})"
  "the greatest of ({0})": "le maximum de ({0})"
  "{0} where {1}": "{0} où {1}"
  "for some {0}, {1}": "pour au moins une {0}, {1}"
  "for no {0}, {1}": "il n’y a aucune {0} où {1}"
  "for every {0}, {1}": "pour chaque {0}, {1}"
  "for not every {0}, {1}": "il est faux que pour chaque {0}, {1}"
  "how many of each {0}": "le nombre de cas de {0}"
  "how many of each {0} meet: {1}": "le nombre de cas de {0} où {1}"
  "the sum, over each {0}, of {1}": "la somme, sur chaque {0}, de {1}"
  "the least, over each {0}, of {1}": "le minimum, sur chaque {0}, de {1}"
  "the greatest, over each {0}, of {1}": "le maximum, sur chaque {0}, de {1}"
  "a way of {1} leads to {0}": "un passage de {1} mène à {0}"
  "no way of {1} leads to {0}": "aucun passage de {1} ne mène à {0}"
  "some way to {0} avoids {1}": "un chemin vers {0} évite {1}"
  "the only way to {0} leads through {1}": "le seul chemin vers {0} traverse {1}"
  "the free floor before {0}": "l’espace libre devant {0}"
  "the free floor beside {0} over {1}": "l’espace libre à côté de {0} sur {1}"
  "the free floor on both sides of {0}": "l’espace libre de part et d’autre de {0}"
  "the length of units in {0}": "la longueur du linéaire dans {0}"
  "the number of blocked doors of {0}": "le nombre de portes encombrées de {0}"
  "the number of blocked windows of {0}": "le nombre de fenêtres encombrées de {0}"
  "the number of windows under {1} of {0}": "le nombre de fenêtres de moins de {1} de {0}"
  "the widest clear circle in {0}": "le plus grand cercle libre dans {0}"
  "{0} has {1}": "{0} a {1}"
  "{0} does not have {1}": "{0} n’a pas {1}"
  "{0} slides": "{0} coulisse"
  "{0} does not slide": "{0} ne coulisse pas"
  "{0} swings inwards": "{0} ouvre vers l’intérieur"
  "{0} does not swing inwards": "{0} n’ouvre pas vers l’intérieur"
  "{0} is in the way": "{0} gêne le passage"
  "{0} is out of the way": "{0} laisse le passage libre"
  "{0} stands in a corner": "{0} occupe un angle"
  "{0} stands in no corner": "{0} n’occupe aucun angle"

  # The adjacency tables
  "{0} must {1}.": "{0} : doit {1}."
  "{0} should {1}.": "{0} : devrait {1}."
  "{0} should not {1}.": "{0} : ne devrait pas {1}."
  "{0} must not {1}.": "{0} : ne doit pas {1}."
  "touch a {0}": "toucher une {0}"
  "touch the {0}": "toucher la {0}"
  "share a wall with: {0}": "jouxter une pièce du type {0}"

  # The brief's own rules
  "the room stays as it is": "la pièce reste telle quelle"
  "This room is to be kept.": "Cette pièce est à conserver."
  "the room takes the other's place": "la pièce prend la place de l’autre"
  "Two rooms are to change places.": "Deux pièces doivent échanger leurs places."
  "no partition marked to keep is pulled down": "aucune cloison à conserver n’est démolie"
  "The case marks these partitions to keep.": "Le dossier demande de conserver ces cloisons."
  the room holds its point: la pièce contient son point
  the room is on its level: la pièce est à son niveau
  no room of the brief is absent: aucune pièce du programme ne manque
  gaps and overlaps stay small: vides et chevauchements restent faibles
  The brief pins this room with `at`.: Le programme fixe cette pièce par `at`.
  The brief gives this room a `level`.: Le programme impose un niveau à cette pièce par `level`.
  Every room of the brief is in the plan.: Chaque pièce du programme figure au plan.
  Rooms reach the centre line of their partitions.: Les pièces vont jusqu’à l’axe de leurs cloisons.
  "{0} is off its point": "{0} ne contient pas son point"
  "{0} is on another level": "{0} est à un autre niveau"

  # Notes
  "On level {0}, {1} are cut off and belong to no flat.":
    "Au niveau {0}, {1} sont isolés et n’appartiennent à aucun logement."
  "The common parts do not reach all the flats, so a landing or a corridor is laid on level {0}.":
    "Les parties communes ne desservent pas tous les logements : un palier ou un couloir est tracé au niveau {0}."
  "Where the mix gives both a count and a share, the count is taken.":
    "Là où le programme donne un nombre et une part, c’est le nombre qui compte."
  "`{0}` is hidden or struck out in the mix, and left out.":
    "`{0}` est masqué ou barré dans le programme, et laissé de côté."
  "The shares of the mix add up to {0}%. The other flats may be {1}.":
    "Les parts du programme font {0} % en tout. Les autres logements peuvent être des {1}."
  "Found {0} of the {1} options asked for: the others were twins, poor or faulty.":
    "{0} des {1} variantes demandées ont été trouvées : les autres étaient jumelles, médiocres ou fautives."
  "There is less furniture: {0}.": "Il y a moins de mobilier : {0}."
  "It is close to the others in its figures.": "Ses chiffres sont proches de ceux des autres."
  "It pulls down {0} of partition, and builds {1}.": "Il démolit {0} de cloison, et en construit {1}."
  "There is a plan if {0} need not be kept.": "Il existe un plan si l’on renonce à conserver {0}."
  "This could not be mended: {0}": "Ceci n’a pas pu être corrigé : {0}"
  "The area that the brief asks could not be given to {0}.":
    "La surface du programme n’a pas pu être atteinte pour {0}."
  "No plan near this one does so without breaking other rules.":
    "Aucun plan voisin n’y parvient sans enfreindre d’autres règles."
  "{0} is gone.": "{0} : la pièce disparaît."
  "The score goes from {0} to {1}: {2}.": "La note passe de {0} à {1} : {2}."
  "{0} is new, with {1}.": "{0} : pièce nouvelle, de {1}."
  "The {0} that you placed in {1} could not stay.": "Un meuble que vous aviez placé n’a pas pu rester : {0} ({1})."
  "The door that you placed between {0} and {1} could not stay.":
    "La porte que vous aviez placée entre {0} et {1} n’a pas pu rester."
  "{0} has moved, and has {1}.": "{0} : la pièce change de place, et fait {1}."
  "Nothing had to change.": "Rien n’a dû changer."
  "{0} has another shape.": "{0} : la pièce change de forme."
  "{0} goes from {1} to {2}.": "{0} passe de {1} à {2}."
  "Mended: {0}": "Corrigé : {0}"
  "At a cost: {0}": "En contrepartie : {0}"
  "Dashed lines are where partitions stood before.": "Les tirets marquent l’ancienne place des cloisons."
  "Your rules speak of {0}, and the case has no such `sides`.":
    "Vos règles parlent de {0}, et le cas n’a pas de tels `sides`."
  "These keys of {0} are not read: {1}.": "Ces clés de {0} ne sont pas lues : {1}."
  "The furniture in {0} is not read: each plan is furnished anew.":
    "Le mobilier de {0} n’est pas lu : chaque plan est meublé à nouveau."
  "Room {0} of plan {1} in {2} has a ring outside its first. Only the first is its floor.":
    "La pièce {0} du plan {1} de {2} a un contour hors du premier. Seul le premier fait son sol."
  "Number {0} of the `{1}` of level {2} lies away from the flat.":
    "Le numéro {0} des `{1}` du niveau {2} se trouve à l’écart du logement."
  "Windows of level {0} overlap, and each is counted in full.":
    "Des fenêtres du niveau {0} se recouvrent, et chacune compte en entier."
  "Plan {0} has no {1}, so `{2}` asks nothing of it.": "Le plan {0} n’a pas de {1} : `{2}` ne lui demande donc rien."
  "Plan {0} leaves out the {1} of {2}, and so escapes `{3}`.":
    "Le plan {0} omet la {1} de {2}, et échappe ainsi à `{3}`."
  "The types of these rooms are guesses: {0}. Check each, and remove its `guessed`.":
    "Le type de ces pièces est deviné : {0}. Vérifiez chacune, puis retirez son `guessed`."
  "`{0}` is read as level {1}.": "`{0}` est lu comme le niveau {1}."
  "The brief is the sheet {0}. These are not read: {1}.":
    "Le programme est la feuille {0}. Celles-ci ne sont pas lues : {1}."
  "These sheets of the brief are hidden, and left out: {0}.":
    "Ces feuilles du programme sont masquées, et donc omises : {0}."
  "These lines of the brief are hidden or filtered, and left out: {0}.":
    "Ces lignes du programme sont masquées ou filtrées, et donc omises : {0}."
  "These lines of the brief are struck through, and still read: {0}.":
    "Ces lignes du programme sont barrées, et lues malgré tout : {0}."
  "These columns of the brief are hidden, and still read: {0}.":
    "Ces colonnes du programme sont masquées, et lues malgré tout : {0}."
  "These lines of the brief have no area, and are taken for headings: {0}.":
    "Ces lignes du programme n’ont pas de surface, et sont prises pour des titres : {0}."
  "Window {0} of level {1} has a `{2}` of {3}, which cannot be meant, so it takes the usual one.":
    "La fenêtre {0} du niveau {1} a pour `{2}` {3}, ce qui ne peut être voulu : elle prend la valeur usuelle."
  "These files are from an earlier run, and show other plans: {0}.":
    "Ces fichiers viennent d’un calcul précédent, et montrent d’autres plans : {0}."
  "Plan {0} has no {1}, so `{2}` asks nothing of it. List one in the brief to get it.":
    "Le plan {0} n’a pas de {1} : `{2}` ne lui demande donc rien. Inscrivez cette pièce au programme pour l’obtenir."
  "`{0}` is taken for the total of the rows above it.": "`{0}` est pris pour le total des lignes qui précèdent."
  "`{0}` at line {1} is not placed, so the brief leaves it out.":
    "`{0}`, à la ligne {1}, n’a pas de place dans la maquette : le programme l’écarte."
  "The brief's total shows that a row with a count gives the area of all its rooms together.":
    "Le total du programme montre qu’une ligne avec un nombre donne la surface de toutes ses pièces réunies."
  "The rooms of the brief add up to {0}, and its total says {1}.":
    "Les pièces du programme font {0}, et son total annonce {1}."
  at least: au moins
  at most: au plus
  "The brief asks for {0} {1} m² with its halls and the floor has {2} m², so its areas are scaled to {3}%.":
    "Le programme demande {0} {1} m², dégagements compris, pour {2} m² de plancher ; ses surfaces sont donc portées à {3} %."
  "The rule set {0} decides which rooms are open to each other, in place of the brief.":
    "Les règles « {0} » décident, à la place du programme, quelles pièces s’ouvrent l’une sur l’autre."
  "On level {0}, {1} m² are shut off by walls or ducts and belong to no room.":
    "Au niveau {0}, {1} m² sont enclavés par des murs ou des gaines et ne reviennent à aucune pièce."
  "Window {0} of level {1} gives on no floor, so no room has it.":
    "La fenêtre {0} du niveau {1} ne borde aucun plancher ; aucune pièce n’en profite."
  "Nothing in this case comes under {0}.": "Rien dans ce projet ne relève de {0}."
  The case has no `north`.: Le projet n’indique pas le nord (`north`).
  "Found {0} of the {1} plans asked for. A longer `--time-limit` may find more.":
    "Plans trouvés : {0} sur {1}. Un `--time-limit` plus long peut en donner davantage."
  "Found {0} of the {1} plans asked for: the others were twins, poor or faulty.":
    "Plans trouvés : {0} sur {1} demandés ; les autres étaient des doublons, médiocres ou fautifs."
  "The plans come best first. In {0} they are numbers {1}.":
    "Les plans vont du meilleur au moins bon. Dans {0}, ils portent les numéros {1}."
  "These columns of the brief are not read: {0}.": "Ces colonnes du programme ne sont pas lues : {0}."
  "Line {0} of the brief names no room, and is taken for a total.":
    "La ligne {0} du programme ne nomme aucune pièce ; elle est prise pour un total."
  "`{0}` is no room inside the dwelling, so the brief leaves it out.":
    "`{0}` n’est pas une pièce intérieure ; le programme l’omet."
  "`{0}` also holds the fittings of `{1}`.": "`{0}` reçoit aussi l’équipement de `{1}`."
  "`{0}` is read as {1} rooms, each of the given area.": "`{0}` compte pour {1} pièces, chacune de la surface donnée."
  "`{0}` is read as `{1}`.": "`{0}` est lu comme `{1}`."

  # Why there is no plan
  "On level {0}, a floor of {1} has no window.": "Au niveau {0}, un plateau de {1} n’a pas de fenêtre."
  "On level {0}, no flats of the mix add up to a floor of {1}.":
    "Au niveau {0}, aucune combinaison de logements du programme ne fait un plateau de {1}."
  "any": "au choix"
  "No whole numbers of these flats both meet the mix and fill each floor between the cores.":
    "Aucun nombre entier de ces logements ne respecte le programme tout en remplissant chaque plateau entre les noyaux."
  "The search found no division to this mix, and no proof that there is none.":
    "La recherche n’a trouvé aucun découpage conforme à ce programme, ni la preuve qu’il n’en existe pas."
  "Some of the flats that it tried have no plan: {0}": "Certains des logements essayés n’ont pas de plan : {0}"
  "{0} {1} (asked: {2})": "{0} {1} (demandé : {2})"
  "The nearest that fits is {0}.": "Le plus proche qui tienne est : {0}."
  "No floor is large enough for the smallest flat, of {0}.":
    "Aucun plateau n’est assez grand pour le plus petit logement, de {0}."
  "The mix needs at least {0}, and the plates have {1}.": "Le programme demande au moins {0}, et les plateaux ont {1}."
  "With its party walls the mix fills at most {0}, and the plates have {1}.":
    "Avec ses murs séparatifs, le programme remplit au plus {0}, et les plateaux ont {1}."
  "The mix has {0} flats, and the access has room for {1} front doors.":
    "Le programme compte {0} logements, et la desserte n’a de place que pour {1} portes palières."
  "On level {0}, a floor of {1} has no access.": "Au niveau {0}, un plateau de {1} n’est pas desservi."
  "On level {0}, a floor of {1} is too small for any flat of the mix.":
    "Au niveau {0}, un plateau de {1} est trop petit pour tout logement du programme."
  "On level {0}, one floor of {1} would hold over {2} flats.":
    "Au niveau {0}, un seul plateau de {1} compterait plus de {2} logements."
  "On level {0}, a floor of {1} has access for only {2} flats.":
    "Au niveau {0}, un plateau de {1} n’est desservi que pour {2} logements."
  "cases of {0}": "cas de {0}"
  "No plan is possible.": "Aucun plan n’est possible."
  "These demands cannot all be met: {0}.": "Ces exigences ne peuvent être toutes tenues : {0}."
  "This demand cannot be met: {0}.": "Cette exigence ne peut être tenue : {0}."
  "{0}; and {1} more": "{0} ; et {1} de plus"
  "ease one of the rules": "assouplissez l’une des règles"
  "ease the rule": "assouplissez la règle"
  "The nearest plan falls short.": "Le plan le plus proche ne convient pas."
  "It has {0} more faults.": "Il a {0} autres défauts."
  "a longer time limit": "un délai plus long"
  "a more thorough search or another seed": "une recherche plus poussée ou une autre graine"
  "Try {0}, or ease the rules.": "Essayez {0}, ou assouplissez les règles."
  "Plan {0} breaks a rule.": "Le plan {0} enfreint une règle."
  "Gaps and overlaps between the rooms come to {0}": "Vides et chevauchements entre les pièces font {0}"
  "It lacks {0}": "Il lui manque {0}"
  "a window": "une fenêtre"
  "a French window": "une porte-fenêtre"
  "French window": "porte-fenêtre"
  "front door": "porte d’entrée"
  "a window that faces {0}": "une fenêtre côté {0}"
  "No window faces {0}.": "Aucune fenêtre ne donne côté {0}."
  "an outdoor space of {0}": "un espace extérieur de {0}"
  "an outdoor space": "un espace extérieur"
  "a French window on {0}": "une porte-fenêtre sur {0}"
  "No French window gives on {0}.": "Aucune porte-fenêtre ne donne sur {0}."
  "This flat has no {0}.": "Ce logement n’a pas de {0}."
  "this flat": "ce logement"
  "level {0}": "le niveau {0}"
  "{0} needs one": "{0} en demande une"
  "{0} need one": "{0} en demandent une"
  "the rooms need {0} windows, and {1} has {2}": "il faut {0} fenêtres aux pièces, et {1} en a {2}"
  "{0} needs {1}, and {2} has none": "{0} demande {1}, et {2} n’en a pas"
  "{0} rooms need {1}, and {2} has none": "{0} pièces demandent {1}, et {2} n’en a pas"
  "{0} rooms need {1}, and {2} has {3}": "{0} pièces demandent {1}, et {2} en a {3}"
  "{0}, enough for {1}": "{0}, de quoi en servir {1}"
  "ask for fewer rooms, open some to each other, or add a window":
    "demandez moins de pièces, ouvrez-en l’une sur l’autre, ou ajoutez une fenêtre"
  "{0} rooms need the front door, and it opens on only one":
    "{0} pièces demandent la porte d’entrée, qui n’ouvre que sur une seule"
  "the {0} finds no place in {1}": "la {0} ne trouve pas de place dans {1}"
  "It is larger than any free floor of {0}.": "Ce meuble dépasse tout sol libre de {0}."
  "give that furniture a smaller size in the catalog": "donnez à ce meuble une taille plus petite dans le catalogue"
  "{0} must be {1} wide, and {2} is nowhere wider than {3}":
    "{0} demande {1} de large, et {2} n’offre nulle part plus de {3}"
  "{0} between its walls, posts and ducts": "{0} entre ses murs, ses poteaux et ses gaines"
  "{0} must be {1} long, and {2} is nowhere longer than {3}":
    "{0} demande {1} de long, et {2} n’offre nulle part plus de {3}"
  "floor": "plancher"
  "glass": "vitrage"
  "change the brief": "modifiez le programme"
  "{0} must touch a {1}, and {2} has none": "il faut une {1} contre {0}, et {2} n’en a pas"
  "{0} needs at least {1} of {2}, and {3} has {4}": "{0} demande au moins {1} de {2}, et {3} en a {4}"
  "{0} rooms need at least {1} of {2}, and {3} has {4}": "{0} pièces demandent au moins {1} de {2}, et {3} en a {4}"
  "let a room go to another level": "laissez une pièce aller à un autre niveau"
  "{0} holds its point": "{0} contient son point"
  "{0} is on level {1}": "{0} est au niveau {1}"
  "{0}, if {1}": "{0}, si {1}"
  "{0}, since {1}": "{0}, car {1}"
  "{0} is {1}, and has to be {2}": "{0} vaut {1}, et doit valoir {2}"
  "at least {0}": "au moins {0}"
  "at most {0}": "au plus {0}"
  "over {0}": "plus de {0}"
  "under {0}": "moins de {0}"
  "other than {0}": "autre chose que {0}"
  "{0} has no window on such floor": "{0} n’a pas de fenêtre sur un tel sol"
  "no way leads from {0} to {1}": "aucun chemin ne relie {0} et {1}"
  "they are on different levels": "leurs niveaux diffèrent"
  "other {0}": "seconde {0}"
  "third {0}": "troisième {0}"
  "some {0}": "une {0}"
  "no {0}": "aucune {0}"
  "every {0}": "chaque {0}"
  "the nearest {0}": "la {0} la plus proche"
  "the {0} for {1}": "la valeur « {0} » pour {1}"
  "the number of {0}": "le nombre de {0}"
  "items of the kind {0}": "éléments « {0} »"
  "length": "longueur"
  give that furniture such a size in the catalog: donnez cette taille à ce meuble dans le catalogue
  "To mend it, {0}.": "Pour y remédier, {0}."
  ask for fewer or smaller rooms: demandez des pièces moins nombreuses ou plus petites
  change the brief or the envelope: modifiez le programme ou l’enveloppe
  The search ran out of time; a plan may still exist.: La recherche a épuisé son temps ; un plan existe peut-être.
  The search ran out of effort; a plan may still exist.: La recherche a épuisé son effort ; un plan existe peut-être.
  "Try {0}, or ease the brief.": "Essayez {0}, ou allégez le programme."

  # The shipped rules' reasons
  "A flat has the area of its type in the mix.": "Un logement a la surface de son type dans le programme."
  "A flat is entered from the common parts.": "On entre dans un logement par les parties communes."
  "A party wall cannot land in a window.": "Un mur séparatif ne peut pas tomber dans une fenêtre."
  "Two floors that meet through a neck are not one flat.":
    "Deux surfaces reliées par un goulet ne font pas un logement."
  "Each main room needs a window, and only a very wide one can be shared.":
    "Chaque pièce principale demande une fenêtre, et seule une très large baie se partage."
  "Each main room has a window of its own.": "Chaque pièce principale a sa propre fenêtre."
  "The main rooms stand side by side along the façade.":
    "Les pièces principales se rangent côte à côte le long de la façade."
  "A flat with two aspects gets sun at two times of day, and air from side to side.":
    "Un logement à double orientation a du soleil à deux moments du jour, et s’aère de part en part."
  "The larger a flat, the more it needs two aspects.":
    "Plus un logement est grand, plus il lui faut deux orientations."
  "A flat that looks only north gets no sun.": "Un logement qui ne regarde que le nord n’a pas de soleil."
  "The kitchen and the bathroom need a duct in the flat.":
    "La cuisine et la salle de bains ont besoin d’une gaine dans le logement."
  "A front door that only just fits leaves no choice of hall.":
    "Une porte palière qui tient tout juste ne laisse aucun choix pour l’entrée."
  "Neighbours know each other where few share a landing.": "Les voisins se connaissent quand ils sont peu par palier."
  "In a fire, the stair is near every front door.": "En cas d’incendie, l’escalier est proche de chaque porte palière."
  "A partition close beside another wall or a window leaves a slit that nobody can build or clean.":
    "Une cloison trop près d’un mur ou d’une fenêtre laisse une fente que l’on ne peut ni construire ni nettoyer."
  "A revision changes as little as it must, and a wet room takes its pipes along.":
    "Une reprise change le moins possible, et une pièce d’eau emmène ses réseaux."
  "Each metre of standing partition costs money to pull down.": "Chaque mètre de cloison existante coûte à démolir."
  "Where partitions stand, each new metre costs money to build.":
    "Dans l’existant, chaque mètre de cloison neuve coûte à construire."
  "A lift is heard through the wall at night.": "La nuit, un ascenseur s’entend à travers le mur."
  "The ADG gives the main bedroom 10 m².": "L’ADG donne 10 m² à la chambre principale."
  "The ADG gives every other bedroom 9 m².": "L’ADG donne 9 m² à toute autre chambre."
  "The ADG makes a bedroom 3 m wide.": "L’ADG donne 3 m de large à une chambre."
  "The ADG makes a living room 3.6 m wide, or 4 m from two bedrooms.":
    "L’ADG donne 3,6 m de large au séjour, ou 4 m dès deux chambres."
  "The ADG keeps a room within 2.5 times its height of a window, or 8 m in open plan.":
    "L’ADG limite la profondeur d’une pièce à 2,5 fois sa hauteur, ou à 8 m en plan ouvert."
  "One steps in, and sees across the day space to its windows.":
    "Dès l’entrée, le regard traverse l’espace de jour jusqu’aux fenêtres."
  "Tenants bring no wardrobes, so each bedroom has its own.":
    "Les locataires n’apportent pas d’armoire : chaque chambre a la sienne."
  "A pram or a walking frame gets through every hall.":
    "Une poussette ou un déambulateur passe dans chaque dégagement."
  "WBS K18 counts a single bed from 10 m².": "Le SEL (K18) compte un lit simple dès 10 m²."
  "WBS K18 counts a double bed from 12 m², which the largest bedroom should take.":
    "Le SEL (K18) compte un lit double dès 12 m², que la plus grande chambre devrait accueillir."
  "WBS K18 has the head of the bed at a wall, where no window leaf swings over it.":
    "Le SEL (K18) place la tête du lit contre un mur, hors du débattement des fenêtres."
  "WBS K19 has the kitchen and the table under 3 m apart.": "Le SEL (K19) place la table à moins de 3 m de la cuisine."
  "WBS K19 asks for a passage of 1.2 m before the units.":
    "Le SEL (K19) demande un passage de 1,2 m devant les éléments."
  "WBS K19 gives the kitchen a window.": "Le SEL (K19) donne une fenêtre à la cuisine."
  "WBS K21 counts cupboards in modules 60 cm deep, with 90 cm before them.":
    "Le SEL (K21) compte les placards par modules de 60 cm de profondeur, avec 90 cm devant."
  "HEA gives a kitchen of one row a width of 1.8 m.": "La HEA donne 1,8 m de large à une cuisine à un rang."
  "SIA 500 has the sink and the hob in one run, 25 to 90 cm apart.":
    "La SIA 500 place l’évier et la plaque sur un même linéaire, distants de 25 à 90 cm."
  "The living room has a main room beside it on its façade.":
    "Le séjour a une pièce principale pour voisine sur sa façade."
  "Three main rooms along one façade make an enfilade.": "Trois pièces principales sur une façade font une enfilade."
  "On the living room's façade, each main room opens into the next.":
    "Sur la façade du séjour, chaque pièce principale ouvre sur la suivante."
  "One looks through all the doors of an enfilade at once.":
    "Le regard traverse d’un coup toutes les portes d’une enfilade."
  "The axis runs beside the windows, and leaves the depth of the rooms to their furniture.":
    "L’axe longe les fenêtres, et laisse aux meubles le fond des pièces."
  "Partitions stand on the module, or in line with a duct, a bearing wall or a corner.":
    "Les cloisons suivent la trame, ou s’alignent sur une gaine, un mur porteur ou un angle."
  Someone must get from the front door to every room, through rooms meant to be crossed.:
    Depuis la porte d’entrée, on doit gagner chaque pièce par des pièces faites pour être traversées.
  Far under its area, a room is no longer the one that the brief asks for.:
    Loin sous sa surface, une pièce n’est plus celle que demande le programme.
  A room that is too narrow cannot serve its use.:
    Une pièce trop étroite ne remplit pas son usage.
  Two floors that meet through a neck are not one room.:
    Deux surfaces reliées par un goulet ne font pas une pièce.
  Rooms that are open to each other meet over a good length.:
    Des pièces ouvertes l’une sur l’autre se rejoignent sur une bonne longueur.
  A window at the end of a sliver lights nothing.:
    Une fenêtre au bout d’un boyau n’éclaire rien.
  A partition cannot land in a window.:
    Une cloison ne peut pas buter dans une fenêtre.
  The front door opens on one room.:
    La porte d’entrée ouvre sur une seule pièce.
  Waste pipes need a fall, so they cannot run far.:
    Les évacuations demandent une pente ; elles ne peuvent pas courir loin.
  With several bedrooms, nobody should have to cross another's to wash.:
    Avec plusieurs chambres, nul ne devrait traverser celle d’un autre pour se laver.
  Each room holds the rectangle that its furniture needs.:
    Chaque pièce contient le rectangle que demande son mobilier.
  An open kitchen holds its own counter and the floor before it.:
    Une cuisine ouverte contient son linéaire et le dégagement devant lui.
  A living room that is open to its kitchen still needs a plain piece of floor to sit in.:
    Un séjour ouvert sur sa cuisine garde un espace franc où s’asseoir.
  One bedroom takes a double bed with a way round it.:
    Une chambre reçoit un lit double dont on fait le tour.
  A room takes its essential furniture, with the free floor that each piece needs.:
    Une pièce reçoit son mobilier essentiel, avec l’espace libre que demande chaque meuble.
  A main room has glass for a tenth of its floor.:
    Une pièce principale est vitrée sur un dixième de sa surface.
  The living room has a window of its own, not only its kitchen's, and not at the end of a strip.:
    Le séjour a sa propre fenêtre, pas seulement celle de la cuisine, et pas au bout d’une bande étroite.
  Even an open kitchen is better with its own light and air.:
    Même ouverte, une cuisine gagne à avoir son jour et son air.
  Even a long run of glass is better left to one room.:
    Même une longue baie vitrée gagne à rester dans une seule pièce.
  Living room, kitchen and dining room form one block.:
    Séjour, cuisine et salle à manger forment un seul bloc.
  Nobody carries a meal up or down the stair.:
    Personne ne porte un repas dans l’escalier.
  There is floor to stand on between the front door and the kitchen.:
    Il reste de quoi se tenir entre la porte d’entrée et la cuisine.
  No private room is alone among the day rooms.:
    Aucune pièce privée n’est isolée parmi les pièces de jour.
  Two toilets side by side serve no more of the flat than one.:
    Deux WC côte à côte ne desservent pas mieux le logement qu’un seul.
  A terrace, a garden or a large balcony belongs to the living room.:
    Une terrasse, un jardin ou un grand balcon revient au séjour.
  Even a small balcony is better shared than kept for one bedroom.:
    Même petit, un balcon vaut mieux partagé que réservé à une chambre.
  Guests reach the living room without crossing the flat.:
    Les invités gagnent le séjour sans traverser le logement.
  The front door opens on a hall, where coats and shoes stay.:
    La porte palière ouvre sur une entrée, où restent manteaux et chaussures.
  With several bedrooms, each is reached without crossing the living room's floor to its door.:
    Avec plusieurs chambres, on gagne chacune sans traverser le séjour jusqu’à sa porte.
  A bathroom opens on a hall or a bedroom.:
    Une salle de bains donne sur un dégagement ou sur une chambre.
  The toilet does not open on the living room or the kitchen.:
    Les WC ne donnent ni sur le séjour ni sur la cuisine.
  Guests reach a toilet without crossing a bedroom.:
    Les invités gagnent des WC sans traverser de chambre.
  The kitchen is no way to the bedrooms.:
    La cuisine ne dessert pas les chambres.
  A hall leads to the living room, not through the kitchen to it.:
    Un dégagement mène au séjour sans passer par la cuisine.
  A corridor leads to a room.:
    Un couloir mène à une pièce.
  More than a small lobby is wasted on the way to one room.:
    Au-delà d’un petit sas, desservir une seule pièce gaspille de la surface.
  Each bedroom has a bathroom close by, on its level.:
    Chaque chambre a une salle de bains toute proche, à son niveau.
  Nobody should cross the living room to wash.:
    Nul ne devrait traverser le séjour pour se laver.
  With one bedroom too, guests wash their hands without crossing it.:
    Même avec une seule chambre, les invités se lavent les mains sans la traverser.
  Guests find a toilet without taking the stair.:
    Les invités trouvent des WC sans prendre l’escalier.
  NDSS sets a least gross internal area. The 37 m² of one bedroom assumes a shower room; a bath needs 39.:
    La NDSS fixe une surface intérieure brute minimale. Les 37 m² pour une chambre supposent une douche ; une baignoire en demande 39.
  NDSS asks 70 m² of two bedrooms on two storeys.:
    La NDSS demande 70 m² pour deux chambres sur deux niveaux.
  NDSS gives a single bedroom 7.5 m².:
    La NDSS donne 7,5 m² à une chambre simple.
  NDSS makes a single bedroom 2.15 m wide.:
    La NDSS donne 2,15 m de large à une chambre simple.
  NDSS gives a home for two or more a double bedroom of 11.5 m², 2.75 m wide. One bedroom in 50 m² is for two.:
    Dès deux occupants, la NDSS demande une chambre double de 11,5 m², large de 2,75 m. Une chambre dans 50 m² compte pour deux.
  NDSS makes any other double bedroom 2.55 m wide. A narrower one counts as a single.:
    La NDSS donne 2,55 m de large à toute autre chambre double. Plus étroite, elle compte pour une simple.
  NDSS sets built-in storage by bedrooms. It is only a wish here, since built-in wardrobes may count too.:
    La NDSS fixe les rangements intégrés selon le nombre de chambres. Ce n’est ici qu’un souhait, car les placards peuvent aussi compter.
  Part M makes a hall 90 cm wide.:
    La partie M donne 90 cm de large à un dégagement.
  Decree 2002-120 asks for one main room of 9 m², not for 9 m² in each bedroom.:
    Le décret 2002-120 demande une pièce principale de 9 m², et non 9 m² dans chaque chambre.
  The departmental health rules allow no main room under 7 m².:
    Le règlement sanitaire départemental n’admet aucune pièce principale de moins de 7 m².
  RE2020 asks for openings of a sixth of the dwelling's area. No plan can mend this; give the windows' heights.:
    La RE2020 demande des baies égales au sixième de la surface du logement. Aucun plan n’y peut rien ; indiquez la hauteur des fenêtres.
  The order of 24 December 2015 makes a corridor 90 cm wide.:
    L’arrêté du 24 décembre 2015 donne 90 cm de large à un couloir.
  The order of 24 December 2015 asks for a passage of 1.5 m, here before a counter 60 cm deep.:
    L’arrêté du 24 décembre 2015 demande un passage de 1,5 m, ici devant un linéaire profond de 60 cm.
  The order of 24 December 2015 asks for 0.8 by 1.3 m beside one WC, which takes 60 cm itself.:
    L’arrêté du 24 décembre 2015 demande 0,8 sur 1,3 m à côté d’une cuvette, qui prend elle-même 60 cm.
  The order of 24 December 2015 asks for a 1.5 m circle in one bathroom, here beside a bath 70 cm deep.:
    L’arrêté du 24 décembre 2015 demande un cercle de 1,5 m dans une salle de bains, ici à côté d’une baignoire profonde de 70 cm.
  The order of 24 December 2015 asks of one bedroom a bed of 1.4 by 1.9 m, 90 cm along both sides, 1.2 m at the foot, and a 1.5 m circle, here at the foot or on one side.:
    L’arrêté du 24 décembre 2015 demande dans une chambre un lit de 1,4 sur 1,9 m, 90 cm des deux côtés, 1,2 m au pied et un cercle de 1,5 m, ici au pied ou d’un côté.
  A small flat needs somewhere to put things away.:
    Un petit logement a besoin d’un endroit où ranger.
  Where windows are few, the kitchen does without.:
    Quand les fenêtres sont rares, la cuisine s’en passe.
  No room is the way to another.:
    Aucune pièce n’en commande une autre.
  IRC R304 gives a habitable room 70 ft², kitchens aside.:
    L’IRC R304 donne 70 ft² à une pièce habitable, hors cuisines.
  IRC R304 makes a habitable room 7 ft each way, kitchens aside.:
    L’IRC R304 donne 7 ft dans chaque sens à une pièce habitable, hors cuisines.
  IRC R303 asks for glazing of 8% of the room's floor.:
    L’IRC R303 demande un vitrage égal à 8 % de la surface de la pièce.
  IRC R311 makes a hall 3 ft wide.:
    L’IRC R311 donne 3 ft de large à un dégagement.
  IRC R307 asks for 30 in across a WC, and 21 in before it.:
    L’IRC R307 demande 30 in de large pour une cuvette, et 21 in devant elle.
  IRC R307 sets the free floor at each fixture.:
    L’IRC R307 fixe l’espace libre devant chaque appareil.
  A WC's waste pipe is too thick to cross the room.:
    L’évacuation d’une cuvette est trop grosse pour traverser la pièce.
  A bath or a shower stands in a corner, or across the end of the room.:
    Une baignoire ou une douche occupe un angle, ou le fond de la pièce.
  A kitchen needs a place for its fridge.: Une cuisine a besoin d’une place pour son réfrigérateur.
  A door that opens on a duct or a pier is half a door.:
    Une porte qui ouvre sur une gaine ou un trumeau n’est qu’une demi-porte.
  A lobby has floor to stand on between its doors.: Un sas laisse où se tenir entre ses portes.
  A lobby of its own is worth its floor before a bathroom or several rooms, not before one bedroom.:
    Un sas vaut sa surface devant une salle de bains ou plusieurs pièces, pas devant une seule chambre.
  A long, narrow bedroom is a corridor with a bed in it.: Une chambre longue et étroite est un couloir avec un lit.
  A meal is carried only a few steps from a closed kitchen.:
    D’une cuisine fermée, un plat ne se porte que sur quelques pas.
  A small window that a main room can spare was meant for a bathroom.:
    Une petite fenêtre dont une pièce principale peut se passer était destinée à une salle de bains.
  A sofa has a sitting area before it.: Un canapé a un coin salon devant lui.
  A store that the brief does not ask for is large enough to use, takes no window, and serves everyone.:
    Un rangement hors programme est assez grand pour servir, ne prend pas de fenêtre, et sert à tous.
  A wardrobe runs from a wall or fills a recess, and leaves no dead corner.:
    Une armoire part d’un mur ou remplit une niche, sans laisser de coin perdu.
  A window at the end of an arm lights the arm, not the room.:
    Une fenêtre au bout d’un boyau éclaire le boyau, pas la pièce.
  Even a studio is better with a lobby between the landing and its one room.:
    Même un studio gagne à avoir un sas entre le palier et sa pièce.
  Furniture leaves the ways between the doors as wide as a passage.:
    Les meubles laissent un vrai passage entre les portes.
  Guests find a toilet off the entrance hall, without going in among the bedrooms.:
    Les invités trouvent un WC dès l’entrée, sans passer du côté des chambres.
  In a large flat, two people pass each other in the hall.:
    Dans un grand logement, deux personnes se croisent dans le dégagement.
  No fitting is reached by squeezing past another.: On n’atteint aucun appareil en se faufilant le long d’un autre.
  Nobody crosses a bathroom or a bedroom to fetch the broom.:
    Personne ne traverse une salle de bains ou une chambre pour prendre le balai.
  Nobody walks past the cook's back to get to another room.:
    Personne ne passe dans le dos de qui cuisine pour gagner une autre pièce.
  Nothing tall stands before a window, and one can step out of a French one.:
    Rien de haut ne se dresse devant une fenêtre, et l’on peut sortir par une porte-fenêtre.
  Of several outdoor spaces, the largest is for everyone.:
    De plusieurs espaces extérieurs, le plus grand est à tous.
  One bedroom has a double bed that can be made from both sides.:
    Une chambre a un lit double accessible des deux côtés.
  One gets to the sofa, the table and the hob without squeezing past anything.:
    On gagne le canapé, la table et la plaque sans se faufiler.
  One steps into the room, not into the WC.: On entre dans la pièce, pas dans la cuvette.
  Past its last door, a hall is floor that nobody uses.: Après sa dernière porte, un dégagement ne sert à personne.
  The bathroom that several bedrooms share is not the smaller one.:
    La salle de bains commune à plusieurs chambres n’est pas la plus petite.
  The bay and the longest windows are for the room that everyone shares.:
    La baie et les plus longues fenêtres vont à la pièce commune.
  The floor at the balcony is for the sofa and the table, not for the cooker.:
    Le devant du balcon est pour le canapé et la table, pas pour la cuisson.
  The fridge is one of the kitchen's units.: Le réfrigérateur fait partie du linéaire de cuisine.
  The kitchen is as long as the household needs, as far as the brief leaves it the floor.:
    La cuisine a le linéaire qu’il faut au ménage, si le programme lui en laisse la surface.
  The order of 24 December 2015 is said to make an interior door 80 cm wide.:
    L’arrêté du 24 décembre 2015 donnerait 80 cm de large à une porte intérieure.
  The shopping reaches a closed kitchen without crossing the living room.:
    Les courses gagnent une cuisine fermée sans traverser le séjour.
  The sink's waste takes the short way to the duct.: L’évacuation de l’évier rejoint la gaine au plus court.
  The table seats the household.: Tout le ménage tient à table.
  The way to the living room, a bedroom or a bathroom does not lead through the kitchen.:
    Le chemin du séjour, d’une chambre ou d’une salle de bains ne traverse pas la cuisine.
  Two floors that a slit joins are not one room.: Deux surfaces reliées par une fente ne font pas une pièce.
  Two halls that nearly meet are better as one.:
    Deux dégagements qui se touchent presque gagnent à n’en faire qu’un.
  Waste pipes and extractors take a short way to a duct, and cross no other room.:
    Évacuations et extractions rejoignent une gaine au plus court, sans traverser d’autre pièce.
  Where the way to the bathroom must leave the hall, it is only a few steps.:
    Si le chemin de la salle de bains doit quitter le dégagement, ce n’est que sur quelques pas.
  Where no duct is given, the kitchen shares its pipes with a bathroom.:
    Faute de gaine, la cuisine partage ses canalisations avec une salle de bains.

  # What is wrong where a shipped rule fails
  "{0} has {1}, outside {2} to {3}": "{0} a {1}, hors de la fourchette de {2} à {3}"
  "{0} has no place for its front door": "{0} n’a pas de place pour sa porte palière"
  "A party wall of {0} lands in a window": "Un mur séparatif de {0} tombe dans une fenêtre"
  "{0} has {1} windows for {2} main rooms": "{0} a {1} fenêtres pour {2} pièces principales"
  "{0} has {1} of façade, and its rooms need {2}": "{0} a {1} de façade, et ses pièces en demandent {2}"
  "{0} looks only one way": "{0} est mono-orienté"
  "{0} has {1} bedrooms, and looks only one way": "{0} a {1} chambres, et il est mono-orienté"
  "{0} looks only north": "{0} ne regarde que le nord"
  "{0} has no duct": "{0} n’a pas de gaine"
  "{0} meets the common parts over only {1}": "{0} ne touche les parties communes que sur {1}"
  "{0} is one of {1} flats to a stair": "{0} est l’un des {1} logements d’un même escalier"
  "The front door of {0} is {1} from a stair": "La porte palière de {0} est à {1} d’un escalier"
  "{0} is not as it was": "{0} : la pièce a changé"
  "{0} is not in the other's place": "{0} : la pièce n’a pas pris la place de l’autre"
  "A partition that is to be kept is pulled down": "Une cloison à conserver est démolie"
  "{0} lies against the lift": "{0} jouxte l’ascenseur"
  "No window is in sight of the front door": "On ne voit aucune fenêtre depuis la porte d’entrée"
  "{0} has only {1} of wardrobe": "{0} n’a que {1} de penderie"
  "{0} narrows to {1}": "{0} se resserre à {1}"
  "{0} stands alone on its façade": "{0} n’a pas de voisine sur sa façade"
  "No three main rooms stand in a row": "Trois pièces principales ne s’alignent nulle part"
  "No door leads from {0} on to {1}": "Aucune porte ne mène de {0} à {1}"
  "{0} and {1} are not on one axis": "{0} et {1} ne sont pas dans le même axe"
  "{0} is {1} from a window": "{0} est à {1} d’une fenêtre"
  "A cupboard or wardrobe of {0} ends at no wall": "Un placard ou une armoire de {0} ne bute sur aucun mur"
  "A neck cuts {0} in two": "Un étranglement coupe {0} en deux"
  "A partition of {0} lands in a window": "Une cloison de {0} tombe dans une fenêtre"
  "A partition of {0} lands in the front door": "Une cloison de {0} tombe dans la porte d’entrée"
  "A way through the flat runs along the units of {0}": "Un cheminement du logement longe le linéaire de {0}"
  Every bathroom lies behind a private room: Chaque salle de bains est commandée par une pièce privée
  Every toilet lies behind a private room: Chaque WC est commandé par une pièce privée
  "Furniture stands before a window of {0}": "Un meuble se dresse devant une fenêtre de {0}"
  "No WC on the entrance level has {0} × {1} of free floor beside it":
    "Aucune cuvette du niveau d’entrée n’a {0} × {1} d’espace libre à son côté"
  "No bathroom has a circle of {0} clear of its fittings and its door":
    "Aucune salle de bains n’a un cercle de {0} libre de ses appareils et de sa porte"
  No bedroom has a double bed with a way on both sides:
    Aucune chambre n’a un lit double avec un passage de chaque côté
  No bedroom has a double bed with a wheelchair's way round it and a clear circle:
    Aucune chambre n’a un lit double contournable en fauteuil et un cercle libre
  "No bedroom holds a {0} × {1} rectangle": "Aucune chambre ne contient un rectangle de {0} × {1}"
  No table seats the whole household: Aucune table n’accueille tout le ménage
  No toilet opens on the entrance hall: Aucun WC ne donne sur l’entrée
  "Only a narrow way leads to {0}": "Seul un passage étroit mène à {0}"
  "The WC of {0} is {1} from a duct": "La cuvette de {0} est à {1} d’une gaine"
  "The WC of {0} stands right at the door": "La cuvette de {0} est tout contre la porte"
  "The bath or shower of {0} stands in no corner": "La baignoire ou la douche de {0} n’occupe aucun angle"
  The bathroom lies behind the bedroom: La salle de bains est commandée par la chambre
  "The door of {0} is far from the living room": "La porte de {0} est loin du séjour"
  The entrance level has no toilet: Le niveau d’entrée n’a pas de WC
  "The fridge of {0} stands apart from the units": "Le réfrigérateur de {0} est à l’écart du linéaire"
  "The front door opens right on {0}": "La porte d’entrée ouvre droit sur {0}"
  The front door opens straight into a main room: La porte d’entrée ouvre droit sur une pièce principale
  "The furniture of {0} narrows the way between its doors":
    "Les meubles de {0} resserrent le passage entre ses portes"
  The largest outdoor space is not reached from the living room or the kitchen:
    Le plus grand espace extérieur n’est accessible ni du séjour ni de la cuisine
  "The only way to {0} leads through {1}": "Le seul chemin vers {0} traverse {1}"
  "The sink of {0} is {1} from a duct": "L’évier de {0} est à {1} d’une gaine"
  "The sofa of {0} has only {1} before it": "Le canapé de {0} n’a que {1} devant lui"
  "The way from {0} to a bathroom crosses the living room":
    "Le chemin de {0} à une salle de bains traverse le séjour"
  "{0} adjoins no other private room": "{0} ne jouxte aucune autre pièce privée"
  "{0} and {1} are one hall cut in two": "{0} et {1} sont un seul dégagement coupé en deux"
  "{0} and {1} stand side by side": "{0} et {1} sont côte à côte"
  "{0} cannot be reached from the front door": "{0} est inaccessible depuis la porte d’entrée"
  "{0} does not open on the balcony": "{0} ne donne pas sur le balcon"
  "{0} does not open on the terrace or the large balcony": "{0} ne donne pas sur la terrasse ou le grand balcon"
  "{0} has more window than the living room": "{0} a plus de fenêtre que le séjour"
  "{0} has no fridge": "{0} n’a pas de réfrigérateur"
  "{0} has only {1} of floor before it": "{0} n’a que {1} de dégagement"
  "{0} has no passage of {1} before its units": "{0} n’a pas de passage de {1} devant son linéaire"
  "{0} has no window of its own": "{0} n’a pas sa propre fenêtre"
  "{0} has no window on its main floor": "{0} n’a pas de fenêtre dans sa partie principale"
  "{0} has only {1} of glass for {2}": "{0} n’a que {1} de vitrage pour {2}"
  "{0} has only {1} of kitchen units": "{0} n’a que {1} de linéaire"
  "{0} has only {1} of the {2} asked for": "{0} n’a que {1} sur les {2} demandés"
  "{0} holds no {1} × {2} rectangle": "{0} ne contient pas de rectangle de {1} × {2}"
  "{0} is a leftover, not a store": "{0} est un reste, pas un rangement"
  "{0} is blind, while the room beside it has a small window to spare":
    "{0} est aveugle, alors que la pièce voisine a une petite fenêtre en trop"
  "{0} is cut off from the living room": "{0} est à l’écart du séjour"
  "{0} is en suite, while the other bedrooms share a smaller one":
    "{0} ne sert qu’une chambre, quand les autres en partagent une plus petite"
  "{0} is far from every bathroom": "{0} est loin de toute salle de bains"
  "{0} is narrow for a flat of {1}": "{0} manque de largeur pour un logement de {1}"
  "{0} is on another level than the living room": "{0} est à un autre niveau que le séjour"
  "{0} is only {1} wide": "{0} n’a que {1} de large"
  "{0} is only {1} wide, for {2}": "{0} n’a que {1} de large, pour {2}"
  "{0} is open to {1} over only {2}": "{0} ne s’ouvre sur {1} que sur {2}"
  "{0} is reached only across another room": "{0} ne s’atteint qu’à travers une autre pièce"
  "{0} is too small for all its doors": "{0} manque de place pour toutes ses portes"
  "{0} is two floors with a slit between them": "{0} est en deux parties, reliées par une fente"
  "{0} is {1} from a duct": "{0} est à {1} d’une gaine"
  "{0} is {1} from the front door": "{0} est à {1} de la porte d’entrée"
  "{0} leads into the kitchen, not into {1}": "{0} mène dans la cuisine, pas dans {1}"
  "{0} leads to no room": "{0} ne dessert aucune pièce"
  "{0} leads to one room only": "{0} ne dessert qu’une pièce"
  "{0} lies behind a private room": "{0} ne s’atteint que par une pièce privée"
  "{0} opens on no hall": "{0} ne donne sur aucun dégagement"
  "{0} opens on the living room or the kitchen": "{0} donne sur le séjour ou la cuisine"
  "{0} opens on {1}": "{0} donne sur {1}"
  "{0} reaches its window by a narrow arm": "{0} rejoint sa fenêtre par un boyau"
  "{0} runs on {1} past its last door": "{0} se prolonge de {1} après sa dernière porte"
  "{0} shares no wall with a bathroom or a toilet":
    "{0} ne partage de mur ni avec une salle de bains ni avec un WC"
  "{0} takes the floor at the French windows": "{0} occupe le devant des portes-fenêtres"
  "{0} takes {1} to serve one room": "{0} prend {1} pour desservir une seule pièce"
  "The way from {0} to a bathroom is long, and crosses the living room":
    "Le chemin de {0} à une salle de bains est long, et traverse le séjour"
