// Photographs solids in a studio, by marching rays. A solid is a function that gives the distance from a point to its surface.
import { mix } from './drawing.js';

const length = (a, b, c = 0) => Math.sqrt(a * a + b * b + c * c);
const within = (value) => Math.min(1, Math.max(0, value));
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const along = (from, way, far) => [from[0] + way[0] * far, from[1] + way[1] * far, from[2] + way[2] * far];
const unit = (way) => along([0, 0, 0], way, 1 / length(...way));

/** A box round the origin, by half its sides, with rounded edges. */
export function box(x, y, z, width, height, depth, round) {
  const a = Math.abs(x) - width + round;
  const b = Math.abs(y) - height + round;
  const c = Math.abs(z) - depth + round;
  return length(Math.max(a, 0), Math.max(b, 0), Math.max(c, 0)) + Math.min(Math.max(a, b, c), 0) - round;
}

/** A tube from `start` to `end` on its axis, for a point that is `radius` from that axis and at `place` along it. */
export function tube(radius, place, inner, outer, start, end, round = 0.015) {
  const middle = inner > 0 ? (inner + outer) / 2 : 0;
  const wall = outer - middle;
  const a = Math.abs(radius - middle) - wall + round;
  const b = Math.abs(place - (start + end) / 2) - (end - start) / 2 + round;
  return length(Math.max(a, 0), Math.max(b, 0)) + Math.min(Math.max(a, b), 0) - round;
}

/** How far the eye is from the centre, and how far from that a solid may reach. */
const [FAR, REACH] = [12, 3];
const TILE = 4;

/** The lamps, as the viewer sees them: where each is, how wide, and how bright. */
const LAMPS = [
  [unit([-0.6, 0.65, 0.55]), 0.22, 2.6],
  [unit([0.9, 0.25, -0.35]), 0.16, 2.2],
  [unit([0.55, -0.05, 0.8]), 0.12, 0.8],
];

/** The light that comes from a direction, blurred by a surface's roughness. */
function studio(way, roughness) {
  let light = 0.05 + 0.4 * within(0.45 + 0.55 * way[1]) ** 2;
  for (const [place, width, power] of LAMPS) {
    const blur = 0.02 + roughness * 0.6;
    const share = within((dot(way, place) - 1 + width * 0.5 + blur) / (2 * blur));
    light += (power * share * share * (3 - 2 * share)) / (1 + 4 * roughness);
  }
  return light;
}

/**
 * A picture of `solid(x, y, z)`, whose `surface(x, y, z)` is `{ color, metal, roughness, glow }` in linear light. The view
 * circles `centre` by `turn` and `tilt`, and takes in `span` across. With a `floor`, the solid's shadow falls at that height.
 */
export function photograph({ solid, surface }, { width, height, centre, turn, tilt, span, background, floor }) {
  const pixel = span / width;
  const back = [Math.sin(turn) * Math.cos(tilt), Math.sin(tilt), Math.cos(turn) * Math.cos(tilt)];
  const right = [Math.cos(turn), 0, -Math.sin(turn)];
  const up = [-Math.sin(turn) * Math.sin(tilt), Math.cos(tilt), -Math.cos(turn) * Math.sin(tilt)];
  const eye = along(centre, back, FAR);
  const asSeen = (way) => [dot(way, right), dot(way, up), dot(way, back)];
  const distanceTo = (point) => solid(point[0], point[1], point[2]);

  function shade(point, ray) {
    const slope = (way) => distanceTo(along(point, way, 0.002)) - distanceTo(along(point, way, -0.002));
    const normal = unit([slope([1, 0, 0]), slope([0, 1, 0]), slope([0, 0, 1])]);
    const { color, metal = 0, roughness = 0.5, glow = 0 } = surface(...point);
    const openness = [0.04, 0.12, 0.3].reduce(
      (sum, far) => sum + within(distanceTo(along(point, normal, far)) / far) / 3,
      0,
    );
    const facing = -dot(ray, normal);
    const mirrored = studio(asSeen(along(ray, normal, 2 * facing)), roughness);
    const scattered = studio(asSeen(normal), 1) * 1.5;
    const sheen = 0.04 + 0.5 * (1 - within(facing)) ** 4 * (1 - roughness);
    return color.map((channel) => {
      const lit =
        mix(channel * scattered + sheen * mirrored, channel * mirrored, metal) * openness ** 1.5 + channel * glow;
      return 255 * (1 - Math.exp(-2.4 * lit)) ** (1 / 2.2);
    });
  }

  function backdrop(ray) {
    if (floor === undefined || ray[1] >= 0) return background;
    const spot = along(eye, ray, (floor - eye[1]) / ray[1]);
    if (length(spot[0], spot[2]) > 4) return background;
    const gap = distanceTo(spot);
    return background.map((channel) => channel * (1 - 0.45 * Math.exp(-9 * gap) - 0.22 * Math.exp(-2.5 * gap)));
  }

  function rayThrough(column, row) {
    const aim = along(along(centre, right, (column - width / 2) * pixel), up, (height / 2 - row) * pixel);
    return unit(along(aim, eye, -1));
  }

  /** How far a ray goes before it comes within `slack` of the solid. */
  function march(ray, from, slack) {
    for (let far = from; far < FAR + REACH;) {
      const gap = solid(eye[0] + ray[0] * far, eye[1] + ray[1] * far, eye[2] + ray[2] * far) - slack;
      if (gap < 0.001) return far;
      far += gap;
    }
    return Infinity;
  }

  // One thick ray clears the way for all the rays of a tile.
  const headStarts = new Array(width * height);
  function colorAt(column, row) {
    const [across, down] = [Math.round(column / TILE), Math.round(row / TILE)];
    const tile = down * width + across;
    headStarts[tile] ??= march(rayThrough(across * TILE, down * TILE), FAR - REACH, TILE * pixel);
    const ray = rayThrough(column, row);
    const far = march(ray, headStarts[tile], 0);
    return far < Infinity ? shade(along(eye, ray, far), ray) : backdrop(ray);
  }

  return smoothly(width, height, colorAt);
}

/** Takes one sample a pixel, and four where that differs from a neighbour. */
function smoothly(width, height, colorAt) {
  const rough = new Uint8ClampedArray(width * height * 4).fill(255);
  for (let at = 0; at < width * height; at++) rough.set(colorAt(at % width, Math.floor(at / width)), at * 4);
  const data = rough.slice();
  for (let at = 0; at < width * height; at++) {
    const differs = (other) => Math.abs(rough[at * 4 + 1] - rough[other * 4 + 1]) > 10;
    if (![at - 1, at + 1, at - width, at + width].some(differs)) continue;
    let sum = [0, 0, 0];
    for (const down of [-0.25, 0.25]) {
      for (const across of [-0.25, 0.25]) {
        sum = along(sum, colorAt((at % width) + across, Math.floor(at / width) + down), 1 / 4);
      }
    }
    data.set(sum, at * 4);
  }
  return { width, height, data };
}
