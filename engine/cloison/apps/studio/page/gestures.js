// What the pointer and the keys do on a plan. Points are in metres on its sheet, where y runs down.

import { board, choose, chosen, inHand, stroke, things, tryWall } from "./board.js";
import { lengthIn, step } from "./floor.js";
import { distance, dot, gap, heading, inside, least, minus, plus, signedArea, times } from "./geometry.js";
import { changed, warn } from "./store.js";

const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

export const box = () => board.box ?? { corner: [0, 0], extent: inHand().size, size: inHand().size };
const reach = () => box().extent[0] / 90;

export function zoomPlan(factor, about = plus(box().corner, times(box().extent, 0.5))) {
  const { corner, extent, size } = box(), by = Math.min(Math.max(1 / factor, 1 / extent[0]), (3 * size[0]) / extent[0]);
  board.box = { corner: plus(about, times(minus(corner, about), by)), extent: times(extent, by), size };
  changed();
}

function pan(shift) {
  board.box = { ...box(), corner: plus(box().corner, shift) };
}

function thingAt(point) {
  const of = type => things().filter(thing => thing.type === type);
  const near = type => least(of(type).filter(thing => gap(thing.span, point) < reach()), thing => gap(thing.span, point));
  const over = type => least(of(type).filter(thing => inside(thing.ring, point)), thing => Math.abs(signedArea(thing.ring)));
  const door = near("doors");
  // An opening may be as long as its wall, which must still be in reach.
  return (door?.kind === "opening" && board.chosen !== door.key ? near("walls") : door) ?? near("walls") ?? over("pieces") ?? over("rooms");
}

const directionOf = thing => (thing.type === "walls" ? thing.normal : heading(thing.span));

/** A wall goes in line with what is within reach; else, like the rest, by whole steps. */
function snappedLength(thing, length) {
  const stop = least(thing.stops ?? [], other => Math.abs(other - length)), pitch = (thing.type === "walls" && inHand().step) || step();
  return stop !== undefined && Math.abs(stop - length) < reach() / 2 ? stop : Math.round(length / pitch) * pitch;
}

/** The change that moves a thing by a shift on the sheet, as far as it can go that way. */
function moving(thing, shift) {
  if (thing.type === "pieces") return { what: "piece", index: thing.index, shift: [shift[0], -shift[1]], shiftOnSheet: shift };
  const length = dot(shift, directionOf(thing));
  return Math.abs(length) > 1e-3 && { what: thing.type === "walls" ? "wall" : "slide", index: thing.index, distance: length, shiftOnSheet: times(directionOf(thing), length) };
}

export const moveChosen = (direction, length) => stroke(thing => thing && moving(thing, times(direction, length)));

export function press(point) {
  const thing = thingAt(point);
  choose(thing?.key ?? null);
  board.drag = { from: point, thing: thing ?? { type: "sheet" }, shift: [0, 0], distance: 0, at: point };
}

export function hover(point) {
  const { drag } = board;
  if (!drag || drag.dropped || (!drag.moved && distance(drag.from, point) < reach() / 3)) return;
  const shift = minus(point, drag.from), { thing } = drag;
  Object.assign(drag, { moved: true, at: point });
  if (thing.type === "sheet") pan(times(shift, -1));
  else if (thing.type === "pieces") drag.shift = shift.map(length => snappedLength(thing, length));
  else if (thing.type === "rooms") drag.onto = things().find(other => other.type === "rooms" && other.id !== thing.id && inside(other.ring, point));
  else {
    drag.distance = snappedLength(thing, dot(shift, directionOf(thing)));
    drag.shift = times(directionOf(thing), drag.distance);
    tryWall();
  }
  changed();
}

export function release() {
  const { drag } = board;
  if (!drag || drag.dropped) return;
  const { thing, moved, onto } = drag, typed = board.typed && lengthIn(board.typed);
  const shift = typed && distance(drag.shift, [0, 0]) ? times(heading([[0, 0], drag.shift]), typed) : drag.shift;
  drag.dropped = true;
  if (onto) stroke(() => ({ what: "swap", rooms: [thing.id, onto.id] }));
  else if (moved && thing.type !== "sheet" && thing.type !== "rooms" && distance(shift, [0, 0])) stroke(() => moving(thing, shift));
  else Object.assign(board, { drag: null, trial: null });
  changed();
}

/** Of the two ways that a wall or a door can go, the one that an arrow points to. */
function towards(thing, arrow) {
  const lean = thing.type === "pieces" ? 1 : dot(arrow, directionOf(thing));
  return thing.type === "pieces" ? arrow : Math.abs(lean) > 0.3 && times(directionOf(thing), Math.sign(lean));
}

/** True if the key meant something. */
export function key({ key: name, shiftKey }) {
  const thing = chosen(), arrow = ARROWS[name], movable = thing && thing.type !== "rooms";
  if (name === "Escape") board.drag || board.typed ? Object.assign(board, { drag: null, trial: null, typed: "" }) : choose(null);
  else if (name === "+" || name === "-") zoomPlan(name === "+" ? 1.25 : 0.8);
  else if (arrow && !movable) pan(times(arrow, box().extent[0] / 10));
  else if (!movable) return false;
  else if (arrow) {
    const length = board.typed ? lengthIn(board.typed) : step() * (shiftKey ? 10 : 1);
    if (!length) warn(`“${board.typed}” is not a length.`);
    else if (towards(thing, arrow)) moveChosen(towards(thing, arrow), length);
    board.typed = "";
  } else if (name === "Backspace") board.typed = board.typed.slice(0, -1);
  else if ((board.typed ? /^.$/ : /^[\d.,]$/).test(name)) board.typed += name;
  else return false;
  changed();
  return true;
}
