// A building's plates, and beside them its mix as a table.

import { h } from "./dom.js";
import { edit, state } from "./store.js";
import { boxAround, levelsTitle, storeyDrawing, typeColour } from "./storey.js";
import { area, areaUnit, field, imperial, inAreaUnit, message, numberIn, removeButton, rounded, select, textInput, warnOfNumber } from "./widgets.js";

const mix = () => state.case.data;
const percent = share => (typeof share === "number" ? rounded(100 * share, 2) : share);
const asPercent = value => (value == null ? null : `${value}%`);

/** A mix that is written in a short form becomes a list first. */
const editMix = make => edit("case", () => [
  ...(mix().listed ? [] : [{ path: ["mix"], value: mix().entries }]),
  ...make().map(({ path, value }) => ({ path: ["mix", ...path], value })),
]);

/** An empty field removes its value. */
function figure(value, set, props) {
  const take = text => {
    const number = numberIn(text.replace(/%$/, ""));
    return text && number == null ? warnOfNumber(text) : set(number);
  };
  return textInput(value, take, { inputmode: "decimal", class: "number short", ...props });
}

function usualArea(name) {
  const known = Object.keys(mix().types).find(type => type.toLowerCase() === String(name).toLowerCase());
  return mix().types[known]?.map(value => rounded(inAreaUnit(value), imperial() ? 0 : 1));
}

function row(line, index) {
  const of = what => ({ "aria-label": `${what} of type ${index + 1}` }), now = () => mix().lines[index];
  const set = values => editMix(() => Object.entries(values).map(([key, value]) => ({ path: [index, key], value })));
  const setEnd = end => value => editMix(() => {
    const [least, most] = Array.isArray(now().area) ? now().area : usualArea(now().name) ?? [value, value];
    return [{ path: [index, "area"], value: value == null ? null : end ? [Math.min(least, value), value] : [value, Math.max(most, value)] }];
  });
  return h("tr",
    h("td", h("span.swatch", { style: `background: ${typeColour(index)}` }),
      textInput(line.name, name => name && set({ name }), { ...of("Name"), list: "flat-types" })),
    h("td", figure(line.count, count => set({ count, ...(count != null && { share: null }) }), of("Count"))),
    h("td", figure(percent(line.share), share => set({ share: asPercent(share), ...(share != null && { count: null }) }), of("Share"))),
    h("td", figure(percent(line.tolerance), value => set({ tolerance: asPercent(value) }),
      { ...of("Tolerance"), placeholder: line.share != null && percent(mix().tolerance ?? mix().usual_tolerance) })),
    ["Least area", "Greatest area"].map((what, end) => h("td",
      figure(Array.isArray(line.area) ? rounded(line.area[end], 2) : line.area, setEnd(end), { ...of(what), placeholder: usualArea(line.name)?.[end] }))),
    h("td", removeButton(`Remove type ${index + 1}`, () => editMix(() => [{ path: [index] }]))));
}

function mixTable() {
  const { lines, types, tolerance, usual_tolerance } = mix();
  const unused = Object.keys(types).filter(name => !lines.some(line => String(line.name).toLowerCase() === name.toLowerCase()));
  const add = name => name && editMix(() => [{ path: [mix().lines.length], value: { name } }]);
  const headings = ["Type", "Count", "Share, %", "± %", `Least, ${areaUnit()}`, `Greatest, ${areaUnit()}`];
  return [
    h("table.mix", h("thead", h("tr", headings.map(text => h("th", text)), h("td"))), h("tbody", lines.map(row))),
    h("datalist", { id: "flat-types" }, unused.map(name => h("option", { value: name }))),
    h("p", select([["", "Add a type…"], ...unused], "", add, { "aria-label": "Add a type" })),
    field("Tolerance of shares, %", figure(percent(tolerance), value => edit("case", [{ path: ["tolerance"], value: asPercent(value) }]), { placeholder: percent(usual_tolerance) })),
    h("p.quiet", "Give a type a count or a share. With neither, there may be any number of it. Grey figures hold until you type your own."),
  ];
}

function plates() {
  const box = boxAround(state.case.plates);
  return state.case.plates.map(plate => h("figure.level",
    h("figcaption", h("b", levelsTitle(plate.levels)), h("span.quiet", `${area(plate.floor)} ${areaUnit()} to divide${plate.levels.length > 1 ? ", each" : ""}`)),
    storeyDrawing(plate, box)));
}

export function platesTab() {
  return h("div.split.with-mix",
    h("div.pane", { tabindex: 0, role: "region", "aria-label": "The plates" },
      state.case.plates.length ? plates() : h("p.empty", "The plates are drawn once their errors are mended.")),
    h("aside", h("h2", "Mix"),
      mix() ? mixTable() : h("p.quiet", "The mix cannot be shown until its text is mended."),
      state.case.notes.map(note => h("p.quiet", message(note)))));
}
