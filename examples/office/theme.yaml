# An office's theme. Try it with: cloison generate examples/two-bedrooms.yaml -o build/office --theme examples/office
format: 1
office: Atelier Équerre
logo: logo.svg
colours: {accent: "#8a4b2d"}
language: fr
paper: A3
templates: templates
phrases:
  fr:
    Layout study: Étude de faisabilité
    A study, not for construction.: Document d’étude, non destiné à l’exécution.
  en:
    Layout study: Feasibility study
