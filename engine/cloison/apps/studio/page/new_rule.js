// A new rule from menus: which rooms, what they have to do, and how firmly.

import { typeLabel } from "./brief.js";
import { h } from "./dom.js";
import { changed, edit, state, warn } from "./store.js";
import { button, field, message, numberIn, select, textInput, words } from "./widgets.js";

const COMPASS = ["north", "north_east", "east", "south_east", "south", "south_west", "west", "north_west"];
const UNITS = { length: "m", area: "m²", number: "" };
/** Each is its words, what fills its blanks, and the rule. */
const DEMANDS = [
  ["be at least {length} wide", "room.width >= {length}"],
  ["be nowhere under {length} wide", "room.narrowest >= {length}"],
  ["have at least {area}", "room.net_area >= {area}"],
  ["have at most {area}", "room.net_area <= {area}"],
  ["be at most {number} times as long as it is wide", "room.box_length <= {number} * room.width"],
  ["have a blank wall of {length}", "room.blank_wall >= {length}"],
  ["have a clear circle of {length}", "room.clear_circle >= {length}"],
  ["have windows on {number} sides", "room.space.aspects >= {number}"],
  ["reach at most {length} from a window", "room.space.window_depth <= {length}"],
  ["have a window to the {direction}", "faces(room.space, {direction})"],
  ["lie in the {direction}", "lies(room, {direction})"],
  ["touch a {structure}", "touches(room, {structure})"],
  ["touch no {structure}", "not touches(room, {structure})"],
  ["be within {length} of a {structure}", "distance(room, {structure}) <= {length}"],
  ["lie beside a {room}", "any(adjacent(room, other) for other in {room})"],
  ["lie beside no {room}", "not any(adjacent(room, other) for other in {room})"],
  ["open on a {room}", "any(door(room, other) for other in {room})"],
  ["open on no {room}", "not any(door(room, other) for other in {room})"],
  ["be within a walk of {length} from a {room}", "any(walk(room, other) <= {length} for other in {room})"],
  ["lie over no {room}", "not any(above(room, other) for other in {room})"],
  ["have its door out of sight of the front door", "not any(sees(entrance_door, way) for way in doors if way.room is {own})"],
];
const form = { which: "every", kind: null, demand: 0, strength: "should", length: "3", area: "10", number: "2", direction: "south", structure: "window", room: null };

const set = name => value => { form[name] = value; changed(); };
const blanks = () => [...DEMANDS[form.demand][0].matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
const kinds = () => [...Object.keys(state.forms.types).map(type => [type, typeLabel(type)]), ...state.forms.groups.map(group => [group, `${words(group)} room`])];
const nameOf = kind => kinds().find(([key]) => key === kind)?.[1].toLowerCase();

function filled(pattern, spell) {
  return pattern.replace(/\{(\w+)\}/g, (_, name) => (name in UNITS ? `${numberIn(form[name])} ${UNITS[name]}`.trim() : spell(name, name === "own" ? form.kind : form[name])));
}

function entry() {
  const [said, rule] = DEMANDS[form.demand], plain = filled(said, (name, value) => (name === "room" ? nameOf(value) : value.replace("_", " ")));
  const because = `${form.which === "every" ? "Every" : "The largest"} ${nameOf(form.kind)} ${form.strength} ${plain}.`;
  const stem = `${form.kind} ${plain}`.replace(/\W+/g, "-").replace(/-$/, ""), taken = state.forms.constraints.map(other => other.id);
  const id = Array.from({ length: taken.length + 1 }, (_, n) => stem + (n ? `-${n + 1}` : "")).find(name => !taken.includes(name));
  return {
    id, because, for: `room in ${form.kind}`, ...(form.which === "largest" && { when: "room.rank == 1" }), require: filled(rule, (_, value) => value),
    ...(form.strength === "should" && { strength: "should", weight: 25 }),
  };
}

function add() {
  const wrong = blanks().find(name => name in UNITS && numberIn(form[name]) == null);
  if (wrong) return warn(`“${form[wrong]}” is not a number.`);
  const made = entry();
  edit("rules", [{ path: ["constraints", made.id], value: made }]);
}

function blank(name) {
  const choices = { direction: COMPASS, structure: state.forms.structures }[name]?.map(key => [key, words(key)]) ?? kinds();
  return name in UNITS ? field(`${words(name)}${UNITS[name] && `, ${UNITS[name]}`}`, textInput(form[name], set(name), { class: "number" }))
    : field(name === "room" ? "Other room" : words(name), select(choices, form[name], set(name)));
}

export function newRule() {
  form.kind ??= kinds()[0][0];
  form.room ??= kinds()[0][0];
  const own = state.forms.constraints.filter(other => other.own.includes("require"));
  return h("div.new-rule",
    h("h2", "A new rule"),
    field("Which", select([["every", "Every"], ["largest", "The largest"]], form.which, set("which"))),
    field("Room", select(kinds(), form.kind, set("kind"))),
    field("Strength", select([["should", "should"], ["must", "must"]], form.strength, set("strength"))),
    field("Demand", select(DEMANDS.map(([said], index) => [index, said.replace(/\{\w+\}/g, "…")]), form.demand, set("demand"))),
    h("div", { key: form.demand }, blanks().map(blank)),
    h("p", h("b", entry().because)),
    h("p", button("Add this rule", add, { class: "primary" })),
    own.length > 0 && [h("h3", "Your rules"), h("ul.failed", own.map(rule => h("li", message(rule.because || rule.text), " ",
      button("Remove", () => edit("rules", [{ path: ["constraints", rule.id] }]), { class: "link", "aria-label": `Remove ${rule.id}` }))))]);
}
