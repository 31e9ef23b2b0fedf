// Draws the floor that is being edited.

import { underlayPicture } from "./underlay.js";
import { positions } from "./brief.js";
import { h } from "./dom.js";
import { HEIGHT, WIDTH, floor, foundRooms, inward, shapes, spelled, view } from "./floor.js";
import { distance, heading, middle, minus, plus, sides, signedArea, times } from "./geometry.js";
import { changed, state } from "./store.js";
import { hand, hover, key, outlineOfSketch, press, release } from "./tools.js";
import { METRES, imperial, units } from "./widgets.js";

const OUTER_WALL = 0.25;

const onScreen = point => [WIDTH / 2 + (point[0] - view.centre[0]) * view.scale, HEIGHT / 2 - (point[1] - view.centre[1]) * view.scale];
const path = (points, closed) => `M${points.map(onScreen).join("L")}${closed ? "Z" : ""}`;

function pointOf(event) {
  const { x, y } = new DOMPoint(event.clientX, event.clientY).matrixTransform(event.currentTarget.getScreenCTM().inverse());
  return plus(view.centre, times([x - WIDTH / 2, HEIGHT / 2 - y], 1 / view.scale));
}

export function zoom(factor, about = view.centre) {
  const scale = Math.min(Math.max(view.scale * factor, 3), 800);
  view.centre = plus(about, times(minus(view.centre, about), view.scale / scale));
  view.scale = scale;
  changed();
}

let written = [];

/** A text that would run into one already written is left out, until zooming makes room for it. */
function label(at, text, style = "", turn = 0) {
  const [cos, sin] = [Math.cos, Math.sin].map(part => Math.abs(part((turn * Math.PI) / 180))), wide = 4.3 * String(text).length, half = [wide * cos + 8 * sin, wide * sin + 8 * cos];
  if (written.some(([other, size]) => [0, 1].every(axis => Math.abs(other[axis] - at[axis]) < size[axis] + half[axis]))) return null;
  written.push([at, half]);
  return h("text", { class: style, transform: `translate(${at}) rotate(${turn})` }, text);
}

function foundRoom(room) {
  const entry = positions()[room.position];
  return entry && h("g.found", { class: `${entry.guessed ? "doubtful" : ""} ${view.selected === room.id ? "held" : ""}` },
    h("path", { d: path(room.points, true) }), label(onScreen(room.heart), entry.title + (entry.guessed ? "?" : "")));
}

/** Each side's length, on its outer side. */
function dimensions(points, closed, apart) {
  const outwards = signedArea(points) < 0 ? -1 : 1;
  return sides(points).slice(0, closed ? undefined : -1).filter(side => distance(...side) * view.scale > 22).map(side => {
    const [x, y] = heading(side), at = onScreen(plus(middle(side), times([y, -x], (outwards * apart) / view.scale)));
    const turn = ((((-Math.atan2(y, x) * 180) / Math.PI + 450.01) % 180) - 90).toFixed(1);
    return label(at, spelled(distance(...side)), "dimension", turn);
  });
}

function drawn({ key, points, span, entry, label: title }) {
  const wall = OUTER_WALL * view.scale;
  if (key === "sides") return h("path.sides", { d: path(points), "stroke-width": 2 * wall + 9 }, h("title", `${title}: ${entry.kind}`));
  if (span) return h("path", { class: `${key} ${entry.kind ?? ""}`, d: path(points), "stroke-width": 2 * wall }, h("title", title));
  if (key === "partitions") return h("path.partitions", { class: entry.keep && "keep", d: path(points), "stroke-width": Math.max((entry.thickness ?? 0) * METRES[units()], 0.07) * view.scale }, h("title", title));
  return h("path", { class: key, d: path(points, true), "stroke-width": key === "outline" ? 2 * wall : 1.2 }, h("title", title));
}

const mark = (point, style, radius = 4.5) => h("circle", { class: style, cx: onScreen(point)[0], cy: onScreen(point)[1], r: radius });

const sideName = ({ points, entry }) => label(onScreen(middle(points)), entry.kind, "side");

function pins() {
  const here = room => room.at?.length === 2 && [undefined, floor().level ?? 0].includes(room.level);
  return positions().filter(here).map(room => h("g",
    mark(inward(room.at), "pin"), label(plus(onScreen(inward(room.at)), [0, 18]), room.title)));
}

function northArrow([x, y]) {
  const degrees = 90 - ((Math.atan2(y, x) - view.angle) * 180) / Math.PI;
  return h("g", { transform: "translate(45 50)" }, h("path.north", { transform: `rotate(${degrees})`, d: "M0,-22l8,40l-8,-9l-8,9z" }), h("text", { y: 38 }, "N"));
}

export function canvas() {
  written = [];
  const all = shapes().map(shape => (hand.drag?.points && shape.id === hand.drag.shape.id ? { ...shape, points: hand.drag.points } : shape));
  const of = (...keys) => all.filter(shape => keys.includes(shape.key));
  const [outline] = of("outline"), chosen = all.find(shape => shape.id === view.selected), sketch = outlineOfSketch();
  const square = view.scale * (imperial() ? 3 * METRES.ft : 1), [x, y] = onScreen([0, 0]), boxed = sketch.length === 4 && state.ui.tool !== "outline";
  const events = {
    onpointerdown: event => { if (!event.button) { event.currentTarget.setPointerCapture(event.pointerId); press(pointOf(event)); } },
    onpointermove: event => hover(pointOf(event)),
    onpointerup: release,
    onwheel: event => { event.preventDefault(); zoom(Math.exp(-event.deltaY / 600), pointOf(event)); },
    onkeydown: event => { if (!event.ctrlKey && !event.metaKey && key(event)) event.preventDefault(); },
  };
  return h("svg.canvas", { viewBox: `0 0 ${WIDTH} ${HEIGHT}`, tabindex: 0, role: "application", "aria-label": "Envelope drawing", "aria-describedby": "tool-hint", "data-tool": state.ui.tool, ...events },
    h("defs",
      h("pattern", { id: "squares", x, y, width: square, height: square, patternUnits: "userSpaceOnUse" }, h("path.squares", { d: `M0,${square}V0H${square}` })),
      h("pattern", { id: "hatch", width: 5, height: 5, patternUnits: "userSpaceOnUse", patternTransform: "rotate(45)" }, h("path.hatch", { d: "M1,0V5" }))),
    h("g", of("outdoor", "sides").map(drawn)),
    // Walls and openings are strokes on the inner face, whose inner half the floor then covers.
    h("g", of("outline", "windows", "entrance").map(drawn), outline && h("path.floor", { d: path(outline.points, true) })),
    h("rect.paper", { x: -2000, y: -2000, width: 5000, height: 5000 }),
    h("g", underlayPicture(onScreen), foundRooms().map(foundRoom), state.ui.measured && h("path.measured", { d: path(state.ui.measured) })),
    h("g", of("partitions", "ducts", "walls", "voids", "stairs").map(drawn), of("stairs").map(stair => h("path.step", { d: path(stair.entry.step.map(inward)) }))),
    h("g", of("sides").map(sideName), pins(), outline && dimensions(outline.points, true, OUTER_WALL * view.scale + 14), Array.isArray(state.case.data.north) && northArrow(state.case.data.north)),
    h("g.faulty", all.filter(shape => state.case.faulty.some(at => String(at) === String(shape.path))).map(shape => h("path", { d: path(shape.points, !shape.span) }))),
    h("g.chosen", chosen && [
      h("path", { d: path(chosen.points, !chosen.span) }), chosen.points.map(point => mark(point, "handle")),
      chosen !== outline && dimensions(chosen.points, chosen.points.length > 2, 13)]),
    h("g.chosen", sketch.length > 0 && [h("path", { d: path(sketch, boxed) }), state.ui.sketch.map(point => mark(point, "handle")), dimensions(sketch, boxed, 13)]),
    state.ui.tool !== "select" && hand.cursor && mark(hand.cursor, "cursor", 6));
}
