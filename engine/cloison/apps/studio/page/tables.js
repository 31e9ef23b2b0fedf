// The two adjacency tables, as grids that a click or the keyboard changes.

import { typeLabel } from "./brief.js";
import { h } from "./dom.js";
import { changed, edit, extendRules, inTurn, state } from "./store.js";
import { button, words } from "./widgets.js";

const SIGNS = { possible: "·", preferred: "+", required: "●", avoid: "−", forbidden: "×" };
const WISHES = Object.keys(SIGNS);
const focused = { adjacency: [0, 0], neighbours: [0, 0] };

const wishAt = (key, row, column) => state.forms[key].rows[row][column]?.wish ?? "possible";

function turn(key, row, column, step) {
  const next = () => WISHES.at((WISHES.indexOf(wishAt(key, row, column)) + step) % WISHES.length);
  edit("rules", () => [{ path: [key, row, column], value: next() }]);
}

function cell(key, row, column, at) {
  const { rows, columns, file } = state.forms[key];
  const wish = wishAt(key, row, column), own = rows[row][column]?.own;
  const onkeydown = event => {
    const move = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
    const chosen = WISHES.find(name => name === { r: "required", p: "preferred", a: "avoid", f: "forbidden" }[event.key]);
    if (move) event.target.closest("tbody").rows[at[0] + move[0]]?.querySelectorAll("button")[at[1] + move[1]]?.focus();
    else if (chosen && !file && !event.ctrlKey && !event.metaKey) edit("rules", [{ path: [key, row, column], value: chosen }]);
    else if (["Delete", "Backspace"].includes(event.key) && own) edit("rules", [{ path: [key, row, column] }]);
    else return;
    event.preventDefault();
  };
  const label = `${typeLabel(row)}, ${words(typeLabel(column)).toLowerCase()}: ${wish}`;
  const text = columns.length > 8 || wish === "possible" ? SIGNS[wish] : wish;
  return h("td", button(text, event => file || turn(key, row, column, event.shiftKey ? -1 : 1), {
    class: `wish ${wish}${own ? " own" : ""}`, "aria-label": label, title: label, "aria-disabled": Boolean(file), onkeydown,
    tabindex: String(focused[key]) === String(at) ? 0 : -1,
    onfocus: () => { focused[key] = at; changed(); },
  }));
}

export function wishTable(key, title) {
  const { rows, columns, file } = state.forms[key];
  if (focused[key][0] >= Object.keys(rows).length || focused[key][1] >= columns.length) focused[key] = [0, 0];
  return [
    h("h2", title),
    file ? h("p", `This table is kept in ${file}. Edit it in a spreadsheet, or `, button("change it in a rule set that extends this one", () => inTurn(extendRules), { class: "link" }), ".")
      : h("p.quiet", "A click takes a cell to its next wish, and Shift-click back. The keys R, P, A and F set one; Delete returns to the inherited wish."),
    h("table.wishes", { class: columns.length > 8 && "dense" },
      h("thead", h("tr", h("td"), columns.map(column => h("th", { scope: "col" }, h("span", words(typeLabel(column))))))),
      h("tbody", Object.keys(rows).map((row, y) => h("tr",
        h("th", { scope: "row" }, h("span.swatch", { style: `background: ${state.forms.types[row].colour}` }), typeLabel(row)),
        columns.map((column, x) => cell(key, row, column, [y, x])))))),
    h("p.legend", WISHES.map(wish => h("span.wish", { class: wish }, `${SIGNS[wish]} ${wish}`)), h("span.wish.possible.own", "yours")),
  ];
}
