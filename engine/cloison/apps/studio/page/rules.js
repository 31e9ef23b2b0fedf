// The rule set without code: tables, switches, sliders and fields.

import { h } from "./dom.js";
import { newRule } from "./new_rule.js";
import { preview } from "./preview.js";
import { changed, edit, extendRules, inTurn, state } from "./store.js";
import { wishTable } from "./tables.js";
import { textEditor } from "./text.js";
import { button, iconButton, message, numberIn, numberInput, rounded, select, tabs, textInput, words } from "./widgets.js";

const UNITS = { m: ["m", "cm", "mm", "ft", "in"], "m²": ["m2", "ft2"], deg: ["deg"], "": ["", "%"] };
const SIZES = { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048, in: 0.0254, m2: 1, ft2: 0.3048 ** 2, deg: 1, "": 1, "%": 0.01 };
const HEAVIEST = 1000, STOPS = 100;
let search = "";

// Weights run from under 1 to hundreds, so a slider is logarithmic.
const stopOf = weight => Math.round((STOPS * Math.log1p(weight)) / Math.log1p(HEAVIEST));
const weightAt = stop => Number(Math.expm1((stop * Math.log1p(HEAVIEST)) / STOPS).toPrecision(2));
const found = (...texts) => texts.join(" ").toLowerCase().includes(search.toLowerCase());

const searchBox = () => h("input.search", {
  type: "search", value: search, placeholder: "Search", "aria-label": "Search",
  oninput: event => { search = event.target.value; changed(); },
});

function slider(key, entry, kind) {
  const label = `Weight of ${key === "score" ? "the criterion " : ""}${entry.id}${kind === "default" ? "" : ` for ${kind}`}`, weight = entry.weights[kind];
  // A file's `weight` replaces the inherited one whole, so every kind is written.
  const set = value => edit("rules", () => {
    const { weights } = state.forms[key].find(other => other.id === entry.id);
    const least = key === "score" ? Math.max(value, 0.1) : value;
    return [{ path: [key, entry.id, "weight"], value: Object.keys(weights).length > 1 ? { ...weights, [kind]: value } : least }];
  });
  return h("div.weight", h("span.quiet", kind === "default" ? "" : kind),
    h("input", {
      type: "range", min: 0, max: STOPS, value: stopOf(weight), "aria-label": label, "aria-valuetext": weight,
      oninput: event => (event.target.nextSibling.value = weightAt(event.target.value)),
      onchange: event => set(weightAt(event.target.value)),
    }),
    numberInput(weight, set, { "aria-label": `${label}, as a number`, class: "number short" }));
}

function entryRow(key, entry) {
  const set = (name, value) => edit("rules", [{ path: [key, entry.id, name], value }]);
  const changes = entry.own.filter(name => ["enabled", "weight", "strength"].includes(name));
  const inherited = changes.length > 0 && changes.length === entry.own.length && key !== "score";
  return h("li", { key: entry.id, class: `${entry.enabled ? "" : "off"} ${entry.own.length ? "own" : ""}` },
    h("input.switch", { type: "checkbox", role: "switch", checked: entry.enabled, "aria-label": entry.id, onchange: event => set("enabled", event.target.checked) }),
    h("div", h("b", entry.id), " ", entry.because, entry.text && h("details.quiet", { open: !entry.because }, h("summary", entry.source), message(entry.text))),
    h("div.controls",
      key === "constraints" && entry.role && select(["must", "should"], entry.role, role => set("strength", role), { "aria-label": `Strength of ${entry.id}` }),
      entry.enabled && entry.role !== "must" && Object.keys(entry.weights ?? {}).map(kind => slider(key, entry, kind))),
    inherited ? iconButton("↺", `Return ${entry.id} to what it inherits`, () => edit("rules", [{ path: [key, entry.id] }])) : h("span"));
}

const entryList = (key, title) => [
  h("h2", title),
  h("ul.entries", state.forms[key].filter(entry => found(entry.id, entry.because, entry.text)).map(entry => entryRow(key, entry))),
];

function parameterRow({ name, text, unit, meaning, own }) {
  const set = value => edit("rules", [{ path: ["parameters", name], value }]);
  const [, digits, written] = text.replace("²", "2").match(/^([\d.]+) ?(\S*)$/) ?? [];
  const plain = UNITS[unit]?.includes(written);
  const setAmount = (amount, chosen) => set(chosen ? `${amount}${chosen === "%" ? "" : " "}${chosen}` : amount);
  const take = typed => (plain && numberIn(typed) != null ? setAmount(numberIn(typed), written) : set(typed || null));
  const convert = chosen => setAmount(rounded((digits * SIZES[written]) / SIZES[chosen], 3), chosen);
  return h("tr", { key: name, class: own && "own" },
    h("th", { scope: "row" }, words(name), h("small.quiet", message(meaning))),
    h("td", textInput(plain ? digits : text, take, { "aria-label": words(name), class: "number" })),
    h("td", plain && select(UNITS[unit].map(key => [key, key.replace("2", "²")]), written, convert, { "aria-label": `Unit of ${words(name)}` })),
    h("td", own && iconButton("↺", `Remove your value of ${words(name)}`, () => set(null))));
}

const SECTIONS = {
  Structure: () => wishTable("adjacency", "What each room touches"),
  Neighbours: () => wishTable("neighbours", "Which rooms share a wall"),
  Constraints: () => [searchBox(), entryList("constraints", "What a plan must or should do")],
  "New rule": newRule,
  Weights: () => [searchBox(), entryList("objectives", "What the search aims for"), entryList("score", "The criteria of the score")],
  Parameters: () => [searchBox(), h("h2", "Parameters"),
    h("table.parameters", state.forms.parameters.filter(({ name, meaning }) => found(words(name), meaning)).map(parameterRow))],
  Grid: () => [searchBox(), entryList("grid", "The actions that draw the grid, in order")],
  Text: () => textEditor("rules"),
};

export function rulesTab() {
  const { ruleTab } = state.ui;
  return h(state.case.building ? "div.column" : "div.split.halves",
    h("div.column",
      tabs("ruleTab", Object.keys(SECTIONS), "Parts of the rule set"),
      state.rules.shipped && h("p.hint", `${state.rules.name} comes with Cloison. Your first change starts a rule set of your own that extends it. `,
        button("Start one now", () => inTurn(extendRules), { class: "link" })),
      h("div.pane", { key: ruleTab }, state.forms || ruleTab === "Text" ? SECTIONS[ruleTab]() : h("p.empty", "This rule set cannot be shown until its text is mended."))),
    !state.case.building && preview());
}
