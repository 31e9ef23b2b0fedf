// Controls and spellings that several tabs share.

import { h } from "./dom.js";
import { state, setUi, warn } from "./store.js";

export const METRES = { m: 1, cm: 0.01, mm: 0.001, ft: 0.3048, in: 0.0254 };
export const units = () => state.case?.data?.units ?? "m";
export const imperial = () => ["ft", "in"].includes(units());
export const areaUnit = () => (imperial() ? "ft²" : "m²");
export const inAreaUnit = squareMetres => squareMetres / (imperial() ? METRES.ft ** 2 : 1);
export const area = squareMetres => inAreaUnit(squareMetres).toFixed(imperial() ? 0 : 1);
export const rounded = (value, digits) => Number(value.toFixed(digits));
export const words = name => String(name).replace(/[_-]/g, " ").replace(/^./, first => first.toUpperCase());

/** Null for anything but a number. A decimal comma is a point. */
export const numberIn = text => (/^[-+]?(\d+[.,]?\d*|[.,]\d+)$/.test(text.trim()) ? Number(text.replace(",", ".")) : null);

export const button = (text, onclick, props = {}) => h("button", { type: "button", onclick, ...props }, text);
export const iconButton = (sign, label, onclick, props = {}) =>
  button(sign, onclick, { class: "icon", "aria-label": label, title: label, ...props });
/** The second click of a double click would remove whatever has moved under the pointer. */
export const removeButton = (label, remove) => iconButton("×", label, event => event.detail > 1 || remove());
export const field = (label, control) => h("label.field", h("span", label), control);

export function select(options, value, choose, props = {}) {
  const pairs = options.map(option => (Array.isArray(option) ? option : [option, option]));
  const listed = pairs.some(([key]) => String(key) === String(value)) ? pairs : [[value, value], ...pairs];
  const onchange = event => choose(listed[event.target.selectedIndex][0]);
  return h("select", { value, onchange, ...props }, listed.map(([key, text]) => h("option", { value: key }, text)));
}

export const textInput = (value, set, props = {}) =>
  h("input", { type: "text", value, onchange: event => set(event.target.value.trim()), autocomplete: "off", ...props });

export const warnOfNumber = text => warn(`“${text}” is not a number.`);

export function numberInput(value, set, { parse = numberIn, ...props } = {}) {
  const take = text => (parse(text) == null ? warnOfNumber(text) : set(parse(text)));
  return textInput(value, take, { inputmode: "decimal", class: "number", ...props });
}

/** A row of tabs for one key of the interface's state. The arrow keys move along it. */
export function tabs(key, names, label) {
  const onkeydown = event => {
    const step = { ArrowRight: 1, ArrowLeft: names.length - 1 }[event.key];
    if (!step) return;
    const next = event.currentTarget.children[(names.indexOf(state.ui[key]) + step) % names.length];
    next.focus();
    next.click();
  };
  const tab = name => {
    const chosen = state.ui[key] === name;
    return button(name, () => setUi({ [key]: name }), { role: "tab", "aria-selected": chosen, tabindex: chosen ? 0 : -1 });
  };
  return h("div.tabs", { role: "tablist", "aria-label": label, onkeydown }, names.map(tab));
}

/** Messages mark names with backticks. */
export const message = text => String(text).split("`").map((part, index) => (index % 2 ? h("code", part) : part));

export function problemList(problems, show) {
  const item = problem => {
    const place = problem.line ? `${problem.file}, line ${problem.line}` : problem.file;
    const lead = show && problem.line ? button(place, () => show(problem), { class: "link" }) : h("b", place);
    return h("li", { class: problem.cause.startsWith("warning") && "warning" }, lead, ": ", message(problem.cause), ". ", message(problem.mend));
  };
  return h("div", { "aria-live": "polite" }, problems.length > 0 && h("ul.problems", problems.map(item)));
}
