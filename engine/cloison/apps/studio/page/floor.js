// One floor of the case as shapes to draw and edit: in metres, upright and near the origin, whatever the file's frame.

import { along, distance, gap, heading, least, middle, minus, offsetOn, plus, sides, times, turned } from "./geometry.js";
import { edit, state } from "./store.js";
import { METRES, imperial, numberIn, rounded, units } from "./widgets.js";

/** By a floor's key. A `span` lies on a wall, and a `line` anywhere. `within` is the key of the points in an entry that is a mapping, and `starts` its other keys. */
export const KINDS = {
  outline: { label: "Outline", single: true },
  windows: { label: "Window", span: true, within: "span" },
  entrance: { label: "Front door", span: true, single: true },
  ducts: { label: "Duct" },
  walls: { label: "Bearing wall" },
  voids: { label: "Void" },
  stairs: { label: "Stair", within: "outline" },
  outdoor: { label: "Outdoor space", within: "outline", starts: { kind: "balcony" } },
  partitions: { label: "Partition", line: true, within: "span" },
  scale: { label: "Known length", line: true },
  sides: { label: "Side", span: true, within: "span", starts: { kind: "party" } },
};

const ON_WALL = 0.1;

/** Of the canvas, in its own pixels. */
export const WIDTH = 1000, HEIGHT = 720;
export const view = { name: null, floor: 0, angle: 0, origin: [0, 0], centre: [5, 4], scale: 55, selected: null };
export const floor = () => state.case.data.floors[view.floor];
export const step = () => (imperial() ? METRES.in : 0.05);

export const inward = point => turned(times(minus(point, view.origin), METRES[units()]), -view.angle);
export const outward = point => plus(times(turned(point, view.angle), 1 / METRES[units()]), view.origin).map(value => rounded(value, 4));

export function spelled(metres) {
  return String(rounded(metres / METRES[units()], { m: 3, cm: 1, mm: 0, ft: 2, in: 1 }[units()]));
}

/** In metres. A bare number is in the case's units; `90 cm` and `12' 6"` say their own. */
export function lengthIn(text) {
  const [, feet, inches] = text.match(/^\s*([\d.]+)\s*(?:'|ft)[\s-]*(?:([\d.]+)\s*(?:"|in)?)?\s*$/) ?? [];
  if (feet) return feet * METRES.ft + (inches ?? 0) * METRES.in;
  const [, digits, unit = units()] = text.replace('"', "in").match(/^(.*?)\s*(mm|cm|m|in)?\s*$/);
  return numberIn(digits) == null ? null : numberIn(digits) * METRES[unit];
}

function opened(ring) {
  return ring.length > 3 && distance(ring[0], ring.at(-1)) < 1e-9 ? ring.slice(0, -1) : ring;
}

export function shapes() {
  return Object.entries(KINDS).flatMap(([key, { label, single, span, within }]) => {
    const entries = single ? [floor()[key]].filter(Boolean) : floor()[key] ?? [];
    return entries.map((entry, index) => {
      const path = ["floors", view.floor, key, ...(single ? [] : [index])];
      const points = opened(within ? entry[within] : entry).map(inward);
      return { id: `${key}-${index}`, key, entry, span, points, path, label: single ? label : `${label} ${index + 1}` };
    });
  });
}

/** The rooms that an import found on this floor, each with its entry in the brief while that is still there. */
export function foundRooms() {
  const inCase = point => inward(times(point, 1 / METRES[units()]));
  const own = state.case.existing.filter(room => (room.level ?? 0) === (floor().level ?? 0) && room.brief.length && room.heart.length);
  return own.map(room => ({ id: `room-${room.brief[0]}`, position: room.brief[0], points: room.ring.map(inCase), heart: inCase(room.heart) }));
}

export const walls = () => shapes().filter(({ key }) => ["outline", "voids"].includes(key)).flatMap(({ points }) => sides(points));
export const wallAt = point => least(walls(), wall => gap(wall, point));
export const stepSide = stair => {
  const centre = middle(stair.entry.step.map(inward));
  return sides(stair.points).map(side => gap(side, centre)).reduce((best, apart, index, all) => (apart < all[best] ? index : best), 0);
};

/** The edits that give a shape new points. A stair's step stays on its side, and a partition loses its doors. */
export function moved(shape, points) {
  if (String(points) === String(shape.points)) return [];
  const { within } = KINDS[shape.key];
  const edits = [{ path: [...shape.path, ...(within ? [within] : [])], value: points.map(outward) }];
  if (shape.entry.doors) return [...edits, { path: [...shape.path, "doors"] }];
  const stepped = shape.key === "stairs" && sides(points)[Math.min(stepSide(shape), points.length - 1)];
  return stepped ? [...edits, { path: [...shape.path, "step"], value: stepped.map(outward) }] : edits;
}

/** When corners of the outline move, the openings stay on their walls, as far from the end that stays as they were. */
export function reshaped(shape, points) {
  const follow = opening => {
    const index = sides(shape.points).findIndex(side => opening.points.every(end => gap(side, end) < ON_WALL));
    const [was, now] = [shape.points, points].map(ring => sides(ring)[index]);
    if (index < 0 || String(was) === String(now)) return [];
    const [from, to] = [was, now].map(side => (String(was[0]) === String(now[0]) ? side : side.toReversed()));
    return moved(opening, opening.points.map(end => along(to, offsetOn(from, end))));
  };
  const openings = shape.key === "outline" && points.length === shape.points.length ? shapes().filter(({ span }) => span) : [];
  return [...moved(shape, points), ...openings.flatMap(follow)];
}

export function add(key, points, more = {}) {
  const { single, within } = KINDS[key], given = points.map(outward);
  const shortest = key === "stairs" && { step: least(sides(given), side => distance(...side)) };
  const value = within ? { [within]: given, ...shortest, ...more } : given;
  return edit("case", () => {
    const index = single ? 0 : floor()[key]?.length ?? 0;
    const otherDoors = key === "entrance" ? state.case.data.floors.flatMap((other, n) => (other.entrance && n !== view.floor ? [{ path: ["floors", n, key] }] : [])) : [];
    view.selected = `${key}-${index}`;
    return [{ path: ["floors", view.floor, key, ...(single ? [] : [index])], value }, ...otherDoors];
  });
}

export function remove(shape) {
  view.selected = null;
  edit("case", [{ path: shape.path }]);
}

export function fit() {
  const points = shapes().filter(({ entry }) => entry.kind !== "garden").flatMap(shape => shape.points).concat(state.ui.sketch);
  const [low, high] = [Math.min, Math.max].map(end => [0, 1].map(axis => end(...(points.length ? points : [[0, 0], [10, 8]]).map(point => point[axis]))));
  view.centre = middle([low, high]);
  view.scale = Math.min(WIDTH / (high[0] - low[0] + 4), HEIGHT / (high[1] - low[1] + 2.4));
}

export const inSight = point => minus(point, view.centre).every((apart, axis) => Math.abs(apart) * view.scale < 0.47 * [WIDTH, HEIGHT][axis]);

/** Turns a newly opened case so that its longest wall is square to the screen. True if it was new. */
export function faceCase() {
  const fresh = view.name !== state.case.name;
  view.floor = fresh ? 0 : Math.min(view.floor, state.case.data.floors.length - 1);
  if (!fresh) return false;
  const outline = floor().outline ?? [[0, 0], [1, 0]];
  const [x, y] = heading(least(sides(outline), side => -distance(...side))), quarter = Math.PI / 2;
  const angle = Math.atan2(y, x) - quarter * Math.round(Math.atan2(y, x) / quarter);
  Object.assign(view, { name: state.case.name, angle: Math.abs(angle) < 1e-9 ? 0 : angle, origin: outline[0], selected: null });
  return true;
}
