// Beside the canvas: the case's own facts, and the chosen shape as numbers.

import { positions, retype, typeLabel } from "./brief.js";
import { underlayFields } from "./underlay.js";
import { h } from "./dom.js";
import { floor, foundRooms, lengthIn, moved, outward, remove, reshaped, shapes, spelled, stepSide, view, wallAt } from "./floor.js";
import { along, distance, middle, offsetOn, sides, stretcher } from "./geometry.js";
import { changed, edit, state } from "./store.js";
import { selected } from "./tools.js";
import { METRES, area, areaUnit, button, field, iconButton, numberInput, removeButton, rounded, select, textInput, units, words } from "./widgets.js";

const lengthInput = (metres, set, label) => numberInput(spelled(metres), set, { parse: lengthIn, "aria-label": label });
const reshape = change => edit("case", () => reshaped(selected(), change(selected().points)));
const setter = (...path) => value => edit("case", [{ path, value }]);

function addLevel() {
  const { floors } = state.case.data, { outline, ducts, walls, stairs } = floor();
  const level = Math.max(...floors.map(other => other.level ?? 0)) + 1;
  setter("floors", floors.length)({ level, outline, ducts, walls, stairs }).then(() => showLevel(floors.length));
}

function showLevel(index) {
  Object.assign(view, { floor: index, selected: null });
  changed();
}

function facts() {
  const { data, area: floorArea } = state.case;
  const north = Array.isArray(data.north) ? rounded((450 - ((Math.atan2(data.north[1], data.north[0]) - view.angle) * 180) / Math.PI) % 360, 1) : "";
  const setNorth = degrees => setter("north")([Math.sin, Math.cos].map(part => rounded(part((degrees * Math.PI) / 180 - view.angle), 4)));
  return [
    h("h2.score", h("span", "Envelope"), floorArea && h("span", `${area(floorArea)} ${areaUnit()}`)),
    field("Name", textInput(data.name, name => setter("name")(name || null))),
    !floor().outline && data.floors.length === 1 && field("Units", select(Object.keys(METRES), units(), setter("units"))),
    field("North, ° clockwise from up", numberInput(north, setNorth)),
    h("div.chips",
      field("Level", select(data.floors.map((other, index) => [index, String(other.level ?? 0)]), view.floor, showLevel)),
      floor().outline && button("Add a level", addLevel),
      data.floors.length > 1 && button("Remove it", () => setter("floors", view.floor)(null))),
  ];
}

/** An import may take a balcony's door for the front door, and the other way round, so the two change places. */
const makeFrontDoor = shape => edit("case", () => {
  const { floors } = state.case.data, old = floors.findIndex(other => other.entrance), window = { span: floors[old]?.entrance, kind: "french" };
  const leaving = old < 0 ? [] : [{ path: ["floors", old, "entrance"] }, { path: ["floors", old, "windows", floors[old].windows?.length ?? 0], value: window }];
  view.selected = "entrance-0";
  return [...leaving, { path: shape.path }, { path: ["floors", view.floor, "entrance"], value: shape.entry.span }];
});

function partition(shape) {
  const thickness = shape.entry.thickness ? shape.entry.thickness * METRES[units()] : null, set = setter(...shape.path, "thickness");
  return [
    field("Must stay", h("input", { type: "checkbox", checked: Boolean(shape.entry.keep), onchange: event => setter(...shape.path, "keep")(event.target.checked || null) })),
    field(`Thickness, ${units()}`, numberInput(thickness ? spelled(thickness) : "", metres => set(rounded(metres / METRES[units()], 4)), { parse: lengthIn })),
    shape.points.map((end, index) => ["x", "y"].map((name, axis) =>
      field(`${name} of end ${index + 1}`, lengthInput(end[axis], value => reshape(points => points.with(index, points[index].with(axis, value))))))),
  ];
}

function foundRoom(entry) {
  const types = Object.keys(state.forms?.types ?? {}).map(type => [type, typeLabel(type)]);
  return [
    field("Type", select(types, entry.type, type => retype(entry.index, type))),
    entry.guessed && h("p", "The import guessed this. ", button("It is right", () => retype(entry.index, entry.type))),
  ];
}

function opening(shape) {
  const wall = wallAt(middle(shape.points)) ?? shape.points;
  const place = points => [Math.min(...points.map(point => offsetOn(wall, point))), distance(...points)];
  const set = which => value => reshape(points => {
    const [start, width] = place(points).with(which, value);
    return [along(wall, start), along(wall, start + width)];
  });
  return [
    field(`Width, ${units()}`, lengthInput(place(shape.points)[1], set(1))),
    field(`From the corner, ${units()}`, lengthInput(place(shape.points)[0], set(0))),
    shape.key === "windows" && h("p", button("This is the front door", () => makeFrontDoor(shape))),
    shape.key === "sides" && field("Behind it: party, landing, lift, street, or a name of yours", textInput(shape.entry.kind, kind => kind && setter(...shape.path, "kind")(kind))),
    shape.key === "windows" && field("Kind", select([["window", "Window"], ["french", "French window"]], shape.entry.kind ?? "window", setter(...shape.path, "kind"))),
  ];
}

/** A longer wall of the outline takes along all that lies beyond it. */
function setLength(index, length) {
  if (length <= 0) return;
  edit("case", () => {
    const shape = selected(), { stretch, carry } = stretcher(sides(shape.points)[index], length);
    const others = shape.key === "outline" ? shapes().filter(other => other.id !== shape.id) : [];
    return [...moved(shape, stretch(shape.points)), ...others.flatMap(other => moved(other, carry(other.points)))];
  });
}

function ring(shape) {
  const row = (side, index) => h("tr", h("th", { scope: "row" }, index + 1),
    ["x", "y"].map((name, axis) => h("td", lengthInput(side[0][axis], value => reshape(points => points.with(index, points[index].with(axis, value))), `${name} of corner ${index + 1}`))),
    h("td", lengthInput(distance(...side), length => setLength(index, length), `Length of side ${index + 1}`)),
    h("td.nowrap",
      iconButton("+", `Add a corner after corner ${index + 1}`, () => reshape(points => points.toSpliced(index + 1, 0, middle(side)))),
      shape.points.length > 3 && removeButton(`Remove corner ${index + 1}`, () => reshape(points => points.toSpliced(index, 1)))));
  const outdoors = ["balcony", "loggia", "terrace", "garden", "wintergarden"].map(kind => [kind, words(kind)]);
  const setStep = index => setter(...shape.path, "step")(sides(shape.points)[index].map(outward));
  return [
    shape.key === "outdoor" && field("Kind", select(outdoors, shape.entry.kind ?? "balcony", setter(...shape.path, "kind"))),
    shape.key === "stairs" && field("One steps on or off at", select(shape.points.map((_, index) => [index, `side ${index + 1}`]), stepSide(shape), setStep)),
    h("table.corners", h("tr", h("td"), ["x", "y", `Side, ${units()}`].map(text => h("th.number", text)), h("td")), sides(shape.points).map(row)),
  ];
}

export function inspector() {
  const shape = selected();
  const choose = id => { view.selected = id; changed(); };
  const rooms = foundRooms().map(({ id, position }) => ({ id, entry: positions()[position] })).filter(({ entry }) => entry), room = rooms.find(({ id }) => id === view.selected);
  const choices = [...shapes().map(other => [other.id, other.label]), ...rooms.map(({ id, entry }) => [id, entry.title + (entry.guessed ? "?" : "")])];
  const fields = shape && (shape.span ? opening : shape.key === "partitions" ? partition : ring);
  return h("aside", facts(), h("h3", "Selection"),
    field("Shape", select([["", "None"], ...choices], (shape ?? room)?.id ?? "", choose)),
    shape && h("div", { key: shape.id }, fields(shape), h("p", button(`Remove ${shape.label.toLowerCase()}`, () => remove(shape)))),
    room && h("div", { key: room.id }, foundRoom(room.entry)),
    underlayFields());
}
