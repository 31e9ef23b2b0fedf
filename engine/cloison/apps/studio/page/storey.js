// One storey of a building, bare or with its flats. Lengths are in metres.

import { h } from "./dom.js";
import { plus, times } from "./geometry.js";
import { area, areaUnit } from "./widgets.js";

const COLOURS = ["#f3d9a4", "#bcd9ea", "#c9e2b8", "#e9c3d3", "#d3c9ec", "#f5c4a8", "#b5e0d8", "#e3e3a6", "#d9c8b4", "#c3cde0"];
const MARGIN = 1.4, LETTER = 0.15, LINE = 0.5;

export const typeColour = index => COLOURS[index % COLOURS.length];

const ringsPath = rings => rings.map(ring => `M${ring.join("L")}Z`).join("");
const spansPath = spans => spans.map(span => `M${span.join("L")}`).join("");

export function levelsTitle(levels) {
  if (levels.length === 1) return `Level ${levels[0]}`;
  return `Levels ${levels.at(-1) - levels[0] === levels.length - 1 ? `${levels[0]} to ${levels.at(-1)}` : levels.join(", ")}`;
}

/** Storeys are drawn to one scale, each in its place over the others. */
export function boxAround(storeys) {
  const points = storeys.flatMap(storey => [...storey.outline, ...storey.outdoor, ...storey.common].flat());
  const [[left, right], [top, bottom]] = [0, 1].map(axis => [Math.min, Math.max].map(end => points.reduce((found, point) => end(found, point[axis]), points[0][axis])));
  return [left - MARGIN / 2, top - MARGIN / 2, right - left + 2 * MARGIN, bottom - top + MARGIN];
}

function northArrow(north, [left, top, width]) {
  const centre = [left + width - MARGIN / 2, top + MARGIN], across = [-north[1], north[0]];
  const corners = [[0.5, 0], [-0.4, 0.25], [-0.2, 0], [-0.4, -0.25]].map(([ahead, aside]) => plus(centre, plus(times(north, ahead), times(across, aside))));
  return h("path.north", { d: ringsPath([corners]) }, h("title", "North"));
}

/** The flat's own label stands in its widest room. Other rooms are named where the name fits. */
function flatShape({ id, type, colour, edited, open, rooms, ...flat }) {
  const widest = rooms.reduce((best, room) => (room.width > best.width ? room : best));
  const text = (style, [x, y], lines, words) => h(`text.${style}`, { x, y: y + lines * LINE }, words);
  const size = `${area(flat.area)} ${areaUnit()}`;
  const onkeydown = event => {
    if (!["Enter", " "].includes(event.key) || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    open();
  };
  return h("g.flat", { role: "button", tabindex: 0, "aria-label": `Flat ${id}, ${type}, ${size}${edited ? ", edited" : ""}`, onclick: open, onkeydown, style: `--type: ${colour}` },
    h("path.ground", { d: ringsPath(flat.outline) }),
    rooms.map(room => h("path.room", { d: ringsPath(room.rings) }, h("title", `${room.name}, ${area(room.area)} ${areaUnit()}`))),
    h("path.doors", { d: spansPath(flat.doors) }),
    h("path.edge", { d: ringsPath(flat.outline) }),
    rooms.filter(room => room !== widest && room.name.length * LETTER < room.width).map(room => text("name", room.heart, 0, room.name)),
    text("title", widest.heart, -0.5, `${id} · ${type}`), text("size", widest.heart, 0.5, size), edited && text("size", widest.heart, 1.4, "edited"));
}

export function storeyDrawing(storey, box, flats) {
  const areas = (...keys) => keys.map(key => h(`path.${key}`, { d: ringsPath(storey[key]) }));
  return h("svg.storey", { viewBox: box.join(" "), role: flats ? "group" : "img", "aria-label": levelsTitle(storey.levels), class: flats && "divided" },
    areas("outdoor"), h("path.facade", { d: ringsPath(storey.outline) }), h("path.windows", { d: spansPath(storey.windows) }),
    areas("outline", "common", "stairs", "lifts"),
    flats ? flats.map(flatShape) : areas("present"),
    areas("voids", "ducts", "walls"), h("path.windows.glass", { d: spansPath(storey.windows) }),
    h("path.access", { d: spansPath(flats ? flats.map(flat => flat.entrance) : storey.access) }),
    storey.north && northArrow(storey.north, box));
}
