// Points are [x, y]. A side is two points.

export const plus = (a, b) => [a[0] + b[0], a[1] + b[1]];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const times = (a, factor) => [a[0] * factor, a[1] * factor];
export const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
export const distance = (a, b) => Math.hypot(...minus(a, b));
export const middle = points => times(points.reduce(plus), 1 / points.length);
export const heading = ([a, b]) => times(minus(b, a), 1 / (distance(a, b) || 1));
export const turned = ([x, y], angle) => [x * Math.cos(angle) - y * Math.sin(angle), x * Math.sin(angle) + y * Math.cos(angle)];
export const sides = ring => ring.map((point, index) => [point, ring[(index + 1) % ring.length]]);
export const along = (side, length) => plus(side[0], times(heading(side), length));
export const offsetOn = (side, point) => dot(minus(point, side[0]), heading(side));
export const nearestOn = (side, point) => along(side, Math.min(Math.max(offsetOn(side, point), 0), distance(...side)));
export const gap = (side, point) => distance(nearestOn(side, point), point);
export const signedArea = ring => sides(ring).reduce((sum, [a, b]) => sum + a[0] * b[1] - a[1] * b[0], 0) / 2;
export const rectangle = (a, b) => [a, [b[0], a[1]], b, [a[0], b[1]]];
export const least = (items, cost) => items.reduce((best, item) => (best === undefined || cost(item) < cost(best) ? item : best), undefined);

export function inside(ring, [x, y]) {
  return sides(ring).filter(([a, b]) => a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])).length % 2 === 1;
}

/** To a corner; else in line with corners, or to the step; and then onto a side that is within reach. */
export function snapped(point, { corners, edges, reach, step }) {
  const corner = least(corners, other => distance(other, point));
  if (corner && distance(corner, point) < reach) return corner;
  const aligned = [0, 1].map(axis => {
    const mate = least(corners, other => Math.abs(other[axis] - point[axis]));
    return mate && Math.abs(mate[axis] - point[axis]) < reach / 2 ? mate[axis] : Math.round(point[axis] / step) * step;
  });
  const edge = least(edges, side => gap(side, point));
  return edge && gap(edge, point) < reach ? nearestOn(edge, aligned) : aligned;
}

/** Onto a wall, a whole number of steps from its start, or at its end. */
export function onWall(wall, point, step) {
  return nearestOn(wall, along(wall, Math.round(offsetOn(wall, point) / step) * step));
}

/** Gives a side a new length. Shapes move with what lies beyond its end; a small shape moves whole or not at all. */
export function stretcher(side, length) {
  const shift = times(heading(side), length - distance(...side));
  const beyond = point => offsetOn(side, point) > distance(...side) - 1e-3;
  const nearer = points => offsetOn(side, middle(points)) > Math.max(distance(...side) / 2, distance(...side) - 1);
  return {
    stretch: points => points.map(point => (beyond(point) ? plus(point, shift) : point)),
    carry: points => (points.some(beyond) || nearer(points) ? points.map(point => plus(point, shift)) : points),
  };
}
