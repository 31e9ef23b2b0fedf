// The plan as the main view, with its handles over it, and the bar of what can be done to the chosen one.

import { board, choose, chosen, inHand, stroke, things } from "./board.js";
import { pin, positions } from "./brief.js";
import { h } from "./dom.js";
import { runFile } from "./drawing.js";
import { lengthIn, spelled } from "./floor.js";
import { heading, middle, plus, times } from "./geometry.js";
import { box, hover, key, moveChosen, press, release, zoomPlan } from "./gestures.js";
import { changed, warn } from "./store.js";
import { area, button, field, iconButton, select, units } from "./widgets.js";

const HINT = "Drag a wall, a door or a piece; or choose it, type a length and press an arrow. Drag a room onto another to swap them.";
const path = (points, closed) => `M${points.join("L")}${closed ? "Z" : ""}`;
const outline = (thing, shift = [0, 0]) => path((thing.span ?? thing.ring).map(point => plus(point, shift)), thing.ring);
const text = (at, content, style = "") => h("text", { class: style, transform: `translate(${at}) scale(${box().extent[0] / 1100})` }, content);

function pointOf(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(event.currentTarget.getScreenCTM().inverse());
  return [x, y];
}

/** The rooms whose floor the dragged wall would change, with their areas. */
function tried() {
  const was = Object.fromEntries(inHand().rooms.map(room => [room.id, room.area]));
  return (board.trial?.rooms ?? []).filter(room => room.area !== was[room.id]).map(room => h("g.tried",
    h("path", { d: outline(room), style: `fill: ${room.colour}` }), text(room.heart, `${area(was[room.id])} → ${area(room.area)}`)));
}

function handles() {
  const { drag, lit, typed } = board, thing = chosen(), all = things();
  const moved = drag?.moved && drag.thing.span && text(plus(middle(drag.thing.span), drag.shift), typed || `${spelled(Math.abs(drag.distance))} ${units()}`, "length");
  return [
    h("g", all.map(other => h("path", {
      class: `grip ${other.type} ${other.locked ? "locked" : ""} ${lit.includes(other.id) || drag?.onto?.key === other.key ? "lit" : ""}`,
      d: outline(other), "data-name": other.name }))),
    h("g", tried()),
    h("g", thing && h("path.held", { d: outline(thing, drag?.shift) }), moved, drag?.moved && drag.thing.type === "rooms" && text(drag.at, drag.thing.name, "length")),
  ];
}

export function sheet(run, number) {
  const ready = inHand(), viewBox = ready && [...box().corner, ...box().extent].join(" ");
  const events = {
    onpointerdown: event => { if (!event.button) { event.currentTarget.setPointerCapture(event.pointerId); press(pointOf(event)); } },
    onpointermove: event => hover(pointOf(event)),
    onpointerup: release,
    onwheel: event => { event.preventDefault(); zoomPlan(Math.exp(-event.deltaY / 600), pointOf(event)); },
    onkeydown: event => { if (!event.ctrlKey && !event.metaKey && key(event)) event.preventDefault(); },
  };
  return h("div.fill.stack",
    h("plan-drawing", { role: "img", "aria-label": `Plan ${number}`, content: { url: runFile(run, `plan-${number}.svg`), viewBox } }),
    ready && h("svg.board", { viewBox, tabindex: 0, role: "application", "aria-label": "Drawing board", "aria-describedby": "board-hint", ...events }, handles()));
}

/** The two ways that a wall or a door can go, each with its name. */
function ways(thing) {
  if (thing.type === "walls") return [[`Into ${thing.sides[0]}`, thing.normal], [`Into ${thing.sides[1]}`, times(thing.normal, -1)]];
  const directions = thing.span ? [heading(thing.span), times(heading(thing.span), -1)] : [[-1, 0], [1, 0], [0, -1], [0, 1]];
  return directions.map(([x, y]) => [Math.abs(x) > Math.abs(y) ? (x < 0 ? "Left" : "Right") : y < 0 ? "Up" : "Down", [x, y]]);
}

function mover(thing) {
  const go = direction => () => (lengthIn(board.typed) ? moveChosen(direction, lengthIn(board.typed)) : warn("Type how far it is to move, such as 30 cm."));
  return [
    field(`Move by, ${units()}`, h("input.number", { type: "text", value: board.typed, oninput: event => { board.typed = event.target.value; changed(); } })),
    ways(thing).map(([name, direction]) => button(name, go(direction))),
  ];
}

/** The brief may have changed since the run, so a room is offered its own entry only while that is still of its type. */
function roomActions(thing, room) {
  const asked = positions(), own = asked[room.brief[0]]?.type === room.type ? room.brief[0] : null;
  const put = position => { choose(null); pin(position, room.heart, room.level); };
  const others = things().filter(other => other.type === "rooms" && other.id !== thing.id).map(other => [other.id, other.name]);
  return [
    button(thing.locked ? "Unlock" : "Lock", () => stroke(() => ({ what: "lock", rooms: [thing.id], on: !thing.locked }))),
    room.placed && button("Let it go", () => stroke(() => ({ what: "lock", rooms: [thing.id], on: false })), { title: "Redo the rest may then put it anywhere" }),
    select([["", "Swap with…"], ...others], "", id => id && stroke(() => ({ what: "swap", rooms: [thing.id, id] })), { "aria-label": "Swap with" }),
    own != null && button(`Pin ${room.name} here`, () => put(own)),
    select([["", "Pin another room here…"], ...asked.map((entry, position) => [position, entry.title])], "", position => position !== "" && put(position), { "aria-label": "Put another room here" }),
  ];
}

function actions(thing, plan) {
  const change = more => () => stroke(now => ({ index: now.index, ...more }));
  const units = thing.type === "pieces" ? thing.units && thing.room : things().some(other => other.units && other.room === thing.id) && thing.id;
  const kinds = [["door", "Hinged"], ["sliding", "Sliding"], ["opening", "No leaf"]];
  return [
    thing.type === "rooms" ? roomActions(thing, plan.rooms.find(room => room.id === thing.id)) : mover(thing),
    thing.kind === "door" && [button("Other hinge", change({ what: "door", how: "hinge" })), button("Open the other way", change({ what: "door", how: "swing" }))],
    thing.type === "doors" && select(kinds, thing.kind, how => change({ what: "door", how })(), { "aria-label": "Kind of door" }),
    thing.type === "pieces" && button("Turn", change({ what: "piece", turns: 1 })),
    units && button("Another kitchen", () => stroke(() => ({ what: "units", rooms: [units] }))),
  ];
}

export function bar(plan) {
  const thing = chosen(), seen = {};
  const named = things().map(other => [other.key, (seen[other.name] = (seen[other.name] ?? 0) + 1) > 1 ? `${other.name} (${seen[other.name]})` : other.name]);
  return h("div.toolbar.acting",
    select([["", "Choose on the plan, or here…"], ...named], thing?.key ?? "", chosenKey => choose(chosenKey || null), { "aria-label": "In hand", class: "in-hand" }),
    h("div.group", { key: thing?.type }, thing && actions(thing, plan)));
}

export const foot = () => h("div.foot", h("p.hint", { id: "board-hint" }, HINT),
  iconButton("−", "Zoom out", () => inHand() && zoomPlan(0.8)), iconButton("+", "Zoom in", () => inHand() && zoomPlan(1.25)),
  button("Fit", () => { board.box = null; changed(); }));
