// A division's options: the storeys of the chosen one, its figures, and the way into each flat.

import { h } from "./dom.js";
import { when } from "./drawing.js";
import { divide, dividing } from "./jobs.js";
import { changed, inTurn, openCase, refreshRuns, setUi, state } from "./store.js";
import { boxAround, levelsTitle, storeyDrawing, typeColour } from "./storey.js";
import { area, areaUnit, button, field, message, rounded, select, words } from "./widgets.js";

const percent = share => `${rounded(100 * share, 0)}%`;

const openFlat = name => inTurn(async () => {
  await openCase(name, "Plans", { levels: state.ui.levels });
  changed();
  document.querySelector("button.back")?.focus();
});

/** To the option that the open flat belongs to. */
export function backToBuilding() {
  const { building, division, option, id } = state.folder.flats[state.ui.case] ?? {};
  const back = () => inTurn(async () => {
    await openCase(building, "Options", { division, option, levels: state.ui.levels });
    changed();
    document.querySelector(`.flat[aria-label^="Flat ${CSS.escape(id)},"]`)?.focus();
  });
  return state.folder.buildings.includes(building) && button(`← ${building}`, back, { class: "link back", "aria-label": `Back to ${building}` });
}

/** Like storeys are drawn once, and the chosen level says whose flats a click opens. */
function storeyFigure(option, storey, box) {
  const { levels } = storey, chosen = Math.max(0, levels.indexOf(state.ui.levels[levels[0]]));
  const flats = storey.flats.map(flat => {
    const id = flat.ids[chosen], name = option.flats[id], colour = typeColour(state.division.asked.findIndex(kind => kind.name === flat.type));
    return { ...flat, id, colour, edited: state.folder.flats[name]?.edited, open: () => openFlat(name) };
  });
  return h("figure.level",
    h("figcaption", h("b", levelsTitle(levels)),
      levels.length > 1 && field("Flats of level", select(levels, levels[chosen], level => setUi({ levels: { ...state.ui.levels, [levels[0]]: level } })))),
    storeyDrawing(storey, box, flats));
}

function mixReached(option) {
  const total = Object.keys(option.flats).length;
  const asked = ({ count, share, tolerance }) => (share == null ? count ?? "any" : `${rounded(100 * share, 1)}% ± ${rounded(100 * tolerance, 1)}`);
  const row = (kind, index) => h("tr", { class: option.missed.includes(kind.name) && "bad" },
    h("th", { scope: "row" }, h("span.swatch", { style: `background: ${typeColour(index)}` }), kind.name, option.missed.includes(kind.name) && ", missed"),
    [asked(kind), option.mix[kind.name], percent(option.mix[kind.name] / (total || 1))].map(value => h("td.number", value)));
  return h("table.reached", h("tr", h("th", "Type"), ["Asked", "Flats", "Share"].map(name => h("th.number", name))), state.division.asked.map(row));
}

/** Like storeys fail alike, so each fault is told once, with its flats. */
function failures(checks) {
  const flats = new Map();
  for (const { fault, rule, rooms } of checks) flats.set(fault || words(rule), [...(flats.get(fault || words(rule)) ?? []), ...rooms]);
  return h("ul.failed", [...flats].map(([fault, ids]) => h("li", fault, h("small.quiet", ids.join(", ")))));
}

function figures(option, number) {
  const lines = [
    ["Flats", Object.keys(option.flats).length],
    [`Saleable area, ${areaUnit()}`, area(option.saleable_area)],
    ["Of the gross area", percent(option.saleable_area / option.gross_area)],
    option.stacked_walls != null && ["Party walls that stack", percent(option.stacked_walls)],
    option.stacked_wet_rooms != null && ["Wet rooms that stack", percent(option.stacked_wet_rooms)],
  ];
  return [
    h("h2.score", h("span", `Option ${number}`), h("span", option.score, h("small.quiet", " / 100"))),
    mixReached(option),
    h("h3", "Figures"), h("table", lines.filter(Boolean).map(([name, value]) => h("tr", h("th", { scope: "row" }, name), h("td.number", value)))),
    option.failed_checks.length > 0 && [h("h3", "Checks that fail"), failures(option.failed_checks)],
  ];
}

function downloads({ id, files }) {
  const address = name => `api/divisions/${encodeURIComponent(id)}/${encodeURIComponent(name)}`;
  return [h("h3", "Download"), h("div.chips",
    h("a.button", { href: address("report.html"), target: "_blank", rel: "noopener" }, "Open the report"),
    files.map(name => h("a.button", { href: address(name), download: name }, name)))];
}

function drawn(option, number) {
  const box = boxAround(option.storeys);
  const choice = (other, index) => button(`Option ${index + 1} · ${other.score}`, () => setUi({ option: index + 1 }), { "aria-pressed": index + 1 === number });
  return h("div.column",
    h("div.toolbar", h("div.group.joined", state.division.options.map(choice))),
    h("div.pane", option.storeys.map(storey => storeyFigure(option, storey, box))),
    h("p.hint", "Click a flat to open its plan."));
}

export function optionsTab() {
  const { division, divisions } = state;
  if (!divisions.length) return dividing() ? h("p.empty", "Dividing…") : h("p.empty", "No division yet. ", button("Divide the building", divide, { class: "link" }), ".");
  const record = divisions.find(other => other.id === state.ui.division) ?? divisions[0];
  const number = Math.min(state.ui.option, division?.options.length), option = division?.options[number - 1];
  const reasons = division?.reasons.map(reason =>
    [h("p.bad", message(reason.message)), reason.rules.length > 0 && h("p.quiet", `Rules at stake: ${reason.rules.join(", ")}`)]);
  const outdated = record.building_text !== state.case.text || record.rules !== state.rules.name || (!state.rules.shipped && record.rules_text !== state.rules.text);
  const show = id => inTurn(async () => {
    setUi({ division: id, option: 1 });
    await refreshRuns();
  });
  return h("div.split",
    option ? drawn(option, number) : h("div.pane", h("h2", "No option"), reasons),
    h("aside", { tabindex: 0, "aria-label": "The division" },
      field("Division", select(divisions.map(other => [other.id, `${when(other)}, ${other.rules}`]), record.id, show)),
      outdated && h("p.quiet", "The building or the rule set has changed since."),
      h("div", option && [reasons, figures(option, number)]),
      division && [downloads(division), division.notes.map(note => h("p.quiet", message(note)))]));
}
