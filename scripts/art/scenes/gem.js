import { ellipse, evenly, ramp, TAU, times } from '../drawing.js';

const SHADES = ['#1b1464', '#4b32c3', '#8f6cf0', '#5fd4f4', '#f2fdff'];
const TILT = 0.36;
const LIGHT = [-0.5, 0.62, 0.6];

/** The facets of a cut stone, each with its corners in the same turning order. */
function facets(turn) {
  const ring = (radius, y, shift) =>
    times(8, (index) => {
      const angle = ((index + shift) / 8 + turn) * TAU;
      // An oval, so that each eighth of the turn looks different.
      const [x, z] = [1.14 * radius * Math.sin(angle - turn * TAU), 0.86 * radius * Math.cos(angle - turn * TAU)];
      const [cos, sin] = [Math.cos(turn * TAU), Math.sin(turn * TAU)];
      const depth = z * cos - x * sin;
      return [
        x * cos + z * sin,
        y * Math.cos(TILT) - depth * Math.sin(TILT),
        y * Math.sin(TILT) + depth * Math.cos(TILT),
      ];
    });
  const [table, girdle, pavilion, [tip]] = [ring(74, 84, 0.5), ring(126, 36, 0), ring(72, -44, 0.5), ring(0, -112, 0)];
  const sides = times(8, (a) => {
    const b = (a + 1) % 8;
    return [
      [girdle[a], girdle[b], table[a]],
      [table[a], girdle[b], table[b]],
      [girdle[b], girdle[a], pavilion[a]],
      [girdle[b], pavilion[a], pavilion[b]],
      [pavilion[b], pavilion[a], tip],
    ];
  });
  return [table, ...sides.flat()];
}

function normal([a, b, c]) {
  const [u, v] = [b, c].map((corner) => corner.map((value, axis) => value - a[axis]));
  const cross = times(3, (axis) => u[(axis + 1) % 3] * v[(axis + 2) % 3] - u[(axis + 2) % 3] * v[(axis + 1) % 3]);
  return cross.map((value) => value / Math.hypot(...cross));
}

function drawFacet(corners, index) {
  const facing = normal(corners);
  if (facing[2] <= 0) return '';
  const lit = facing.reduce((sum, value, axis) => sum + value * LIGHT[axis], 0);
  const fill = ramp(SHADES, 0.4 + 0.48 * lit + 0.13 * Math.sin(index * 2.4 + facing[0] * 6));
  const points = corners.map(([x, y]) => `${180 + x},${166 - y}`).join(' ');
  return `<polygon points="${points}" fill="${fill}" stroke="#e9e4ff" stroke-opacity=".55" stroke-linejoin="round"/>`;
}

/** One turn on a turntable. */
export const gem = {
  width: 360,
  height: 320,
  durations: evenly(36, 80),
  draw: (t) =>
    `<rect width="360" height="320" fill="#17133a"/>` +
    ellipse(180, 292, 84, 10, '#241d57') +
    facets(t).map(drawFacet).join(''),
};
