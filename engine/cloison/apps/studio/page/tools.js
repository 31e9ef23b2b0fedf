// What the pointer and the keys do on the envelope's canvas.

import { KINDS, add, fit, foundRooms, inSight, lengthIn, moved, remove, reshaped, shapes, step, view, wallAt } from "./floor.js";
import { along, distance, gap, heading, inside, least, middle, minus, offsetOn, onWall, plus, rectangle, sides, signedArea, snapped, times } from "./geometry.js";
import { changed, edit, setUi, state, warn } from "./store.js";

const REACH = 11; // Pixels.
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/** `drag` holds the points of a shape that is being moved, until the server has them. */
export const hand = { cursor: null, typed: "", drag: null };
export const selected = () => shapes().find(shape => shape.id === view.selected);
const reach = () => REACH / view.scale;
const sketch = () => state.ui.sketch;

export function chooseTool(tool) {
  Object.assign(hand, { typed: "", drag: null });
  setUi({ tool, sketch: [] });
}

function snap(point, without) {
  const others = shapes().filter(shape => shape.id !== without?.id);
  const corners = [...others.flatMap(shape => shape.points), ...sketch(), ...(without?.staying ?? [])];
  return snapped(point, { corners, edges: others.flatMap(shape => sides(shape.points)), reach: reach(), step: step() });
}

/** The wall of an opening that is being drawn. From a corner, it is the one towards the point. */
function sketchedWall(point) {
  return wallAt(sketch().length ? along([sketch()[0], point], 1e-3) : point);
}

/** Where the current tool would put a point. */
function aim(point) {
  const wall = KINDS[state.ui.tool]?.span && sketchedWall(point);
  return wall ? onWall(wall, point, step()) : state.ui.tool === "scale" ? point : snap(point);
}

/** The shape that a click at the cursor would give. */
export function outlineOfSketch(cursor = hand.cursor) {
  if (!sketch().length || !cursor) return sketch();
  const boxed = !KINDS[state.ui.tool].span && !KINDS[state.ui.tool].line && state.ui.tool !== "outline";
  return boxed ? rectangle(sketch()[0], cursor) : [...sketch(), cursor];
}

function finish(points) {
  const { tool } = state.ui;
  if (tool === "scale") return setUi({ measured: points, sketch: [] });
  if (!KINDS[tool].span && !KINDS[tool].line && Math.abs(signedArea(points)) < 1e-4) return warn("This shape encloses no floor.");
  add(tool, points, KINDS[tool].starts);
  chooseTool(KINDS[tool].single ? "select" : tool);
}

function place(point) {
  const { tool } = state.ui, points = sketch();
  Object.assign(hand, { cursor: point, typed: "" });
  if (KINDS[tool].span && !wallAt(point)) return warn("Draw the outline first: windows and doors lie on it.");
  if (tool === "outline" && points.length > 2 && [points[0], points.at(-1)].some(end => distance(end, point) < 1e-6)) return finish(points);
  if (points.length && distance(points.at(-1), point) < 1e-6) return changed();
  if (points.length && tool !== "outline") return finish(outlineOfSketch(point));
  setUi({ sketch: [...points, point] });
  if (!inSight(point) && points.length) fit();
  changed();
}

/** A length goes from the last point in a direction; `0.4 x 0.6` gives a rectangle. */
export function placeTyped(direction) {
  const lengths = hand.typed.split(/[x×*]/).map(lengthIn), last = sketch().at(-1), { tool } = state.ui;
  if (lengths.some(length => !length)) return warn(`“${hand.typed}” is not a length.`);
  if (!last) return warn("Place a first point, then type the length.");
  const towards = direction ?? heading([last, hand.cursor && distance(last, hand.cursor) > 1e-6 ? hand.cursor : plus(last, [1, 0])]);
  if (KINDS[tool].span) {
    const wall = sketchedWall(plus(last, towards));
    const sign = offsetOn(wall, plus(last, towards)) < offsetOn(wall, last) ? -1 : 1;
    return place(along(wall, offsetOn(wall, last) + sign * lengths[0]));
  }
  if (tool === "outline" || KINDS[tool].line) return place(plus(last, times(towards, lengths[0])));
  place(plus(last, [0, 1].map(axis => (towards[axis] < -1e-9 ? -1 : 1) * (lengths[axis] ?? lengths[0]))));
}

function shapeAt(point) {
  const touched = shapes().filter(({ points, span }) => sides(points).some(side => gap(side, point) < reach()) || (!span && inside(points, point)));
  return least(touched, shape => (shape.span ? distance(...shape.points) / 1e6 : Math.abs(signedArea(shape.points))));
}

export function press(point) {
  if (state.ui.tool !== "select") return place(aim(point));
  const corner = selected()?.points.findIndex(other => distance(other, point) < reach()) ?? -1;
  const shape = corner >= 0 ? selected() : shapeAt(point);
  const room = shape?.key === "outline" && corner < 0 && !sides(shape.points).some(side => gap(side, point) < reach()) && foundRooms().find(({ points }) => inside(points, point));
  view.selected = room?.id ?? shape?.id;
  // Dragging the floor itself moves the view.
  hand.drag = { from: point, corner, shape: corner >= 0 || shape?.key !== "outline" ? shape : null };
  changed();
}

function dragged({ shape, corner, from }, point) {
  const shift = minus(point, from), wall = shape.span && wallAt(corner >= 0 ? middle(shape.points) : point);
  const withCorner = target => shape.points.map((other, index) => (index === corner ? target : other));
  if (corner >= 0) return withCorner(wall ? onWall(wall, point, step()) : snap(point, { id: shape.id, staying: shape.points.filter((_, index) => index !== corner) }));
  if (wall) return slid(shape, wall, plus(middle(shape.points), shift));
  const corrections = shape.points.map(other => minus(snap(plus(other, shift), shape), plus(other, shift)));
  const correction = least(corrections, fix => -Math.hypot(...fix));
  return shape.points.map(other => plus(plus(other, shift), correction));
}

function slid(shape, wall, centre) {
  const width = distance(...shape.points), wanted = Math.round((offsetOn(wall, centre) - width / 2) / step()) * step();
  const start = Math.max(0, Math.min(wanted, distance(...wall) - width));
  return [along(wall, start), along(wall, start + width)];
}

export function hover(point) {
  const { drag } = hand;
  if (!drag || drag.dropped) hand.cursor = state.ui.tool === "select" ? null : aim(point);
  else if (!drag.shape) view.centre = plus(view.centre, minus(drag.from, point));
  else if (drag.points || distance(drag.from, point) > reach() / 3) drag.points = dragged(drag, point);
  changed();
}

export async function release() {
  const { drag } = hand;
  if (drag?.points && !drag.dropped) {
    drag.dropped = true;
    await edit("case", reshaped(drag.shape, drag.points));
  }
  if (hand.drag === drag) hand.drag = null;
  changed();
}

function nudge(shift) {
  edit("case", () => {
    const shape = selected(), wall = shape.span && wallAt(middle(shape.points));
    return moved(shape, wall ? slid(shape, wall, plus(middle(shape.points), shift)) : shape.points.map(point => plus(point, shift)));
  });
}

function giveUp() {
  if (hand.typed) hand.typed = "";
  else if (sketch().length < 4 || confirm("Drop the corners that you have placed?")) chooseTool(sketch().length ? state.ui.tool : "select");
}

/** True if the key meant something. */
export function key({ key: name, shiftKey }) {
  const drawing = state.ui.tool !== "select", arrow = ARROWS[name];
  const shift = arrow && times(arrow, step() * (shiftKey ? 20 : 2));
  const cursor = () => hand.cursor ?? view.centre.map(Math.round);
  if (name === "Escape") giveUp();
  else if (!drawing && selected() && arrow) nudge(times(shift, 0.5));
  else if (!drawing && selected() && ["Delete", "Backspace"].includes(name)) remove(selected());
  else if (!drawing) return false;
  else if (hand.typed && (arrow || name === "Enter")) placeTyped(arrow);
  else if (arrow) hand.cursor = plus(cursor(), shift);
  else if (name === "Enter") place(KINDS[state.ui.tool].span ? aim(cursor()) : cursor());
  else if (name === "Backspace") hand.typed ? (hand.typed = hand.typed.slice(0, -1)) : setUi({ sketch: sketch().slice(0, -1) });
  else if ((hand.typed ? /^.$/ : /^[\d.,]$/).test(name)) hand.typed += name;
  else return false;
  changed();
  return true;
}
