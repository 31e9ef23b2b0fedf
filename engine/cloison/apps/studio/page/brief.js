// The brief as a table, with its total against the floor.

import { h } from "./dom.js";
import { edit, setUi, state } from "./store.js";
import { METRES, areaUnit, button, inAreaUnit, message, numberInput, removeButton, rounded, select, textInput, units } from "./widgets.js";

const AREA_TOLERANCE = 0.1, FIRST_AREA = [9, 12];
const rooms = () => state.case.data.rooms ?? [];
const listed = names => [names ?? []].flat();
export const typeLabel = type => state.forms?.types[type]?.label ?? type;

function range(area) {
  return Array.isArray(area) ? area.map(value => parseFloat(value) || 0) : [1 - AREA_TOLERANCE, 1 + AREA_TOLERANCE].map(share => rounded(share * parseFloat(area) || 0, 2));
}

/** The other end gives way, so that the range never turns round. */
function withEnd(area, end, value) {
  const [least, most] = range(area);
  return end ? [Math.min(least, value), value] : [value, Math.max(most, value)];
}

/** Pins the room at a position of the brief, where an entry with a count takes that many, to a point in metres. */
export function pin(position, point, level) {
  return edit("case", () => {
    const entries = rooms().flatMap((room, index) => Array(room.count ?? 1).fill(index));
    const index = entries[position], { count = 1, ...room } = rooms()[index];
    const at = point.map(value => rounded(value / METRES[units()], 2));
    const pinned = { ...room, at, ...(state.case.data.floors.length > 1 && { level }) };
    if (pinned.level !== room.level) setUi({ levelled: [...state.ui.levelled, String(at)] });
    if (count === 1) return [{ path: ["rooms", index], value: pinned }];
    const before = position - entries.indexOf(index), after = count - before - 1;
    const some = number => (number ? [{ ...room, ...(number > 1 && { count: number }) }] : []);
    const [first, ...others] = [...some(before), pinned, ...some(after)];
    const inserts = others.map((value, offset) => ({ path: ["rooms", index + 1 + offset], value, insert: true }));
    return [{ path: ["rooms", index], value: first }, ...inserts];
  });
}

/** A level that came with the pin goes with it. */
export const unpin = index => edit("case", () =>
  (state.ui.levelled.includes(String(rooms()[index].at)) ? ["at", "level"] : ["at"]).map(key => ({ path: ["rooms", index, key] })));

export const positions = () => (state.case.data?.rooms ?? []).flatMap((room, index) => Array(Math.min(40, Math.max(1, room.count | 0))).fill({ ...room, index }))
  .map((room, position) => ({ ...room, title: state.case.names[position] ?? room.name ?? typeLabel(room.type) }));

/** Two rooms may each name the other, and both must let go. */
function withoutLinks(type, from) {
  return rooms().flatMap((room, index) => {
    const kept = listed(room.open_to).filter(name => name !== type);
    const linked = kept.length < listed(room.open_to).length && (!from || room.type === from);
    return linked ? [{ path: ["rooms", index, "open_to"], value: kept.length ? kept : null }] : [];
  });
}

/** Removes a room or gives it a new type. No room stays open to a type that the brief then lacks. */
export const retype = (index, type) => edit("case", () => {
  const room = rooms()[index];
  if (!room) return [];
  const last = type !== room.type && rooms().filter(other => other.type === room.type).length === 1;
  const settled = type && room.guessed ? [{ path: ["rooms", index, "guessed"] }] : [];
  return [...(last ? withoutLinks(room.type) : []), ...settled, type ? { path: ["rooms", index, "type"], value: type } : { path: ["rooms", index] }];
});

function typeList(room, index, key, choices, label) {
  const names = listed(room[key]);
  const set = value => ({ path: ["rooms", index, key], value: value.length ? value : null });
  const drop = name => () => edit("case", [set(names.filter(other => other !== name)), ...(key === "open_to" ? withoutLinks(room.type, name) : [])]);
  const offered = [...new Set(choices)].filter(name => !names.includes(name)).map(name => [name, typeLabel(name)]);
  return h("div.chips",
    names.map(name => button(`${typeLabel(name)} ×`, drop(name), { class: "chip", "aria-label": `${label}: remove ${typeLabel(name)}` })),
    select([["", "+"], ...offered], "", name => name && edit("case", [set([...names, name])]), { "aria-label": label, class: "adder" }));
}

function row(room, index) {
  const set = key => value => edit("case", [{ path: ["rooms", index, key], value }]);
  const types = Object.keys(state.forms?.types ?? {}), levels = state.case.data.floors.map(floor => floor.level ?? 0);
  const of = what => `${what} of room ${index + 1}`;
  const setEnd = end => value => edit("case", () => [{ path: ["rooms", index, "area"], value: withEnd(rooms()[index].area, end, value) }]);
  return h("tr",
    h("td", h("span.swatch", { style: `background: ${state.forms?.types[room.type]?.colour ?? "none"}` }),
      select(types.map(type => [type, typeLabel(type)]), room.type, type => retype(index, type), { "aria-label": of("Type") })),
    h("td", textInput(room.name, name => set("name")(name || null), { "aria-label": of("Name"), placeholder: positions().filter(own => own.index === index).map(own => own.title).join(", ") })),
    ["Least area", "Greatest area"].map((what, end) => h("td", numberInput(range(room.area)[end], setEnd(end), { "aria-label": of(what) }))),
    h("td", numberInput(room.count ?? 1, count => set("count")(count === 1 ? null : count), { "aria-label": of("Count"), class: "number short" })),
    levels.length > 1 && h("td", select([["", "Any"], ...levels], room.level ?? "", level => set("level")(level === "" ? null : level), { "aria-label": of("Level") })),
    h("td", typeList(room, index, "open_to", rooms().filter(other => other !== room).map(other => other.type), `Room ${index + 1} is open to`)),
    h("td", typeList(room, index, "with", types.filter(type => type !== room.type), `Room ${index + 1} also holds`)),
    h("td", room.at && button("Pinned ×", () => unpin(index), { class: "chip", "aria-label": `Unpin room ${index + 1}` })),
    h("td", removeButton(`Remove room ${index + 1}`, () => retype(index, null))));
}

function balance() {
  const { area, halls, data, notes } = state.case;
  const expected = data.circulation != null ? range(data.circulation) : (halls ?? [0, 0]).map(value => rounded(inAreaUnit(value), 1));
  const sums = [0, 1].map(end => rooms().reduce((sum, room) => sum + (range(room.area)[end] * (room.count ?? 1) || 0), 0));
  const [least, most] = sums.map((sum, end) => sum + expected[end]), floor = area && inAreaUnit(area);
  const setHalls = end => value => edit("case", [{ path: ["circulation"], value: withEnd(expected, end, value) }]);
  const line = (name, values) => h("tr", h("th", { scope: "row" }, name), values.map(value => h("td.number", value)));
  const percent = value => `${(100 * value) / (1.08 * Math.max(most, floor))}%`;
  const verdict = least > floor ? `The brief asks for ${(least - floor).toFixed(1)} ${areaUnit()} more than there is.`
    : most < floor ? `The brief leaves ${(floor - most).toFixed(1)} ${areaUnit()} unasked for.` : "The brief fits the floor.";
  return h("aside", h("h2", `Against the floor, ${areaUnit()}`),
    h("table",
      h("tr", h("td"), h("th.number", "Least"), h("th.number", "Greatest")),
      line("Rooms", sums.map(sum => sum.toFixed(1))),
      line("Halls", ["Least", "Greatest"].map((what, end) => numberInput(expected[end], setHalls(end), { "aria-label": `${what} area of halls` }))),
      line("Total", [least, most].map(sum => h("b", sum.toFixed(1)))),
      line("Floor", ["", h("b", floor ? floor.toFixed(1) : "–")])),
    floor && [
      h("div.gauge", h("span.asked", { style: `left: ${percent(least)}; width: ${percent(most - least)}` }), h("span.floor", { style: `width: ${percent(floor)}` })),
      h("p", { role: "status", class: (least > floor || most < floor) && "bad" }, verdict),
    ],
    notes.map(note => h("p.quiet", message(note))));
}

export function briefTab() {
  const several = state.case.data.floors.length > 1;
  const headings = ["Type", "Name", `Least, ${areaUnit()}`, `Greatest, ${areaUnit()}`, "Count", ...(several ? ["Level"] : []), "Open to", "Also holds"];
  const add = type => type && edit("case", () => [{ path: ["rooms", rooms().length], value: { type, area: FIRST_AREA.map(value => Math.round(inAreaUnit(value))) } }]);
  const types = Object.keys(state.forms?.types ?? {});
  return h("div.split",
    h("div.pane", h("h2", "Rooms"),
      h("table.brief", h("thead", h("tr", headings.map(text => h("th", text)), h("td"), h("td"))), h("tbody", rooms().map(row))),
      h("p", button("Add a room", () => add(rooms().at(-1)?.type ?? types[0])))),
    balance());
}
