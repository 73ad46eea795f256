import { ease, mix, TAU, times } from '../drawing.js';
import { box, photograph, tube } from '../solids.js';

const SILVER = { color: [0.82, 0.82, 0.86], metal: 0.85, roughness: 0.42 };
const CHROME = { color: [0.9, 0.9, 0.94], metal: 1, roughness: 0.2 };
const BLACK = { color: [0.012, 0.012, 0.016], roughness: 0.3 };
const LEATHER = { color: [0.66, 0.1, 0.014], roughness: 0.6 };
const RED = { color: [0.8, 0.03, 0.02], roughness: 0.15 };
const WHITE = { color: [0.9, 0.9, 0.9], glow: 0.2 };
const WINDOW = { color: [0.03, 0.09, 0.16], metal: 0.6, roughness: 0.05, glow: 0.3 };

const radiusOf = (a, b) => Math.sqrt(a * a + b * b);
const isRidge = (a, b, count) => Math.sin(Math.atan2(a, b) * count) > 0;
const knurled = (a, b, count) => (isRidge(a, b, count) ? CHROME : { ...SILVER, color: [0.3, 0.3, 0.33] });

/** A lens element, whose coating shifts from teal to violet toward its rim. */
function glass(radius) {
  const rim = Math.min(1, radius / 0.42);
  const pupil = ease(radius, 0.1, 0.13);
  const color = [mix(0.02, 0.3, rim ** 2), mix(0.34, 0.1, rim), mix(0.45, 0.6, rim)];
  return { color: color.map((channel) => channel * mix(0.2, 1, pupil)), metal: 0.8, roughness: 0.04, glow: 0.07 };
}

/** The picture on the screen: a sun that sets behind hills. */
function sunset(x, y) {
  if (y < -0.2 + 0.05 * Math.sin(x * 6 + 1)) return [0.015, 0.02, 0.08];
  if (y < -0.08 + 0.08 * Math.sin(x * 4 - 1)) return [0.1, 0.04, 0.22];
  if (radiusOf(x + 0.15, y - 0.02) < 0.14) return [2.4, 1.6, 0.6];
  const high = ease(y, -0.15, 0.42);
  return [mix(1.5, 0.14, high), mix(0.36, 0.07, high), mix(0.1, 0.4, high)];
}

const disc = (radius, z, size, place) => Math.max(radiusOf(radius, Math.abs(z - place) + 0.75) - 0.87, radius - size);

/** A rangefinder that faces along z. As `apart` goes to 1, its lens comes apart. */
function cameraModel(apart) {
  const LENS_Y = -0.1;
  const fromAxis = (x, y) => radiusOf(x, y - LENS_Y);
  const [ring1, glass1, ring2, glass2, ring3] = [0.4, 0.95, 1.15, 1.42, 1.85].map((far) => far * apart);

  /** Each part is its distance, and its surface. */
  const parts = [
    [
      (x, y, z) => Math.max(box(x, y, z, 1.28, 0.76, 0.36, 0.17), -tube(fromAxis(x, y), z, 0, 0.46, 0.26, 1)),
      (x, y, z) => {
        const isSensor = Math.abs(x) < 0.3 && Math.abs(y - LENS_Y) < 0.21;
        if (z > 0 && fromAxis(x, y) < 0.5)
          return isSensor ? { color: [0.1 - y * 0.3, 0.4 + x, 0.45], glow: 0.9 } : BLACK;
        if (Math.abs(y - 0.38) < 0.008 || Math.abs(y + 0.63) < 0.008) return BLACK;
        return y > 0.38 || y < -0.63 ? SILVER : LEATHER;
      },
    ],
    [
      (x, y, z) => box(x - 0.84, y - 0.54, z, 0.2, 0.115, 0.385, 0.035),
      (x, y) => (Math.abs(x - 0.84) < 0.165 && Math.abs(y - 0.54) < 0.082 ? WINDOW : BLACK),
    ],
    [(x, y, z) => tube(radiusOf(x + 0.88, y - 0.53), z, 0, 0.065, 0.3, 0.38), () => RED],
    [
      (x, y, z) => tube(radiusOf(x + 0.42, z), y, 0, 0.21, 0.7, 0.9),
      (x, y, z) => (y > 0.885 ? SILVER : knurled(x + 0.42, z, 22)),
    ],
    [(x, y, z) => tube(radiusOf(x + 0.92, z), y, 0, 0.1, 0.7, 0.88, 0.03), (x, y) => (y > 0.84 ? RED : CHROME)],
    [
      (x, y, z) => tube(radiusOf(x - 0.82, z), y, 0, 0.17, 0.7, 0.84),
      (x, y, z) => (y > 0.825 ? BLACK : knurled(x - 0.82, z, 18)),
    ],
    [(x, y, z) => box(x - 0.2, y - 0.76, z, 0.17, 0.035, 0.17, 0.015), () => BLACK],
    [(x, y, z) => tube(radiusOf(Math.abs(x) - 1.3, y - 0.5), z, 0.035, 0.085, -0.025, 0.025, 0.024), () => CHROME],
    [
      (x, y, z) => box(x - 0.3, y + 0.13, z + 0.33, 0.76, 0.45, 0.06, 0.03),
      (x, y) => {
        const isLit = Math.abs(x - 0.3) < 0.7 && Math.abs(y + 0.13) < 0.39;
        return isLit
          ? { color: sunset(x - 0.3, y + 0.13).map((channel) => channel / 3), roughness: 0.1, glow: 1 }
          : BLACK;
      },
    ],
    [
      (x, y, z) => tube(radiusOf(x + 0.82, y + 0.26), z, 0, 0.2, -0.41, -0.3),
      (x, y) => (radiusOf(x + 0.82, y + 0.26) < 0.08 ? CHROME : BLACK),
    ],
    [(x, y, z) => tube(radiusOf(Math.abs(x + 0.82) - 0.12, y - 0.16), z, 0, 0.065, -0.4, -0.3), () => SILVER],
    [(x, y, z) => tube(fromAxis(x, y), z, 0.46, 0.6, 0.3, 0.44), () => CHROME],
    [
      (x, y, z) => tube(fromAxis(x, y), z - ring1, 0.43, 0.56, 0.44, 0.72),
      (x, y, z) => {
        const isGrip = Math.abs(z - ring1 - 0.58) < 0.09 && fromAxis(x, y) > 0.55;
        return isGrip && isRidge(x, y - LENS_Y, 44) ? { ...BLACK, color: [0.1, 0.1, 0.11] } : BLACK;
      },
    ],
    [(x, y, z) => disc(fromAxis(x, y), z - glass1, 0.41, 0.6), (x, y) => glass(fromAxis(x, y))],
    [
      (x, y, z) => tube(fromAxis(x, y), z - ring2, 0.43, 0.53, 0.72, 0.88),
      (x, y, z) => (Math.abs(z - ring2 - 0.8) < 0.045 && fromAxis(x, y) > 0.52 ? knurled(x, y - LENS_Y, 36) : SILVER),
    ],
    [(x, y, z) => disc(fromAxis(x, y), z - glass2, 0.41, 0.94), (x, y) => glass(fromAxis(x, y))],
    [
      (x, y, z) => tube(fromAxis(x, y), z - ring3, 0.4, 0.52, 0.88, 1.08),
      (x, y, z) => {
        const isMark = Math.abs(fromAxis(x, y) - 0.46) < 0.016 && Math.sin(Math.atan2(x, y - LENS_Y) * 24) > 0.8;
        if (Math.abs(z - ring3 - 1) < 0.014 && fromAxis(x, y) > 0.5) return LEATHER;
        return isMark ? WHITE : BLACK;
      },
    ],
  ];
  const distances = parts.map(([distance]) => distance);

  function solid(x, y, z) {
    let nearest = Infinity;
    for (const distance of distances) nearest = Math.min(nearest, distance(x, y, z));
    return nearest;
  }

  function surface(x, y, z) {
    const gaps = distances.map((distance) => distance(x, y, z));
    return parts[gaps.indexOf(Math.min(...gaps))][1](x, y, z);
  }
  return { solid, surface };
}

/** The pictures of one turn on a turntable, from the front. */
export const cameraTurn = () => times(48, (index) => turned(index / 48));

/** It turns from its screen to its side, its lens comes apart, and it ends whole and facing us. */
export const cameraStory = () => times(84, (index) => presented(index / 83));

function turned(t) {
  return photograph(cameraModel(0), {
    width: 800,
    height: 520,
    centre: [0, -0.03, 0.15],
    turn: -t * TAU,
    tilt: 0.24,
    span: 4.1,
    background: [241, 238, 233],
    floor: -0.765,
  });
}

function presented(t) {
  const apart = ease(t, 0.36, 0.62) - ease(t, 0.72, 0.95);
  return photograph(cameraModel(apart), {
    width: 880,
    height: 560,
    centre: [0, 0, 0.2 + 0.85 * apart],
    turn: -2.75 + 1.6 * ease(t, -0.12, 0.5) + 0.85 * ease(t, 0.45, 1.1),
    tilt: 0.16 + 0.26 * Math.sin(t * Math.PI),
    span: 4.2 + apart,
    background: [0, 0, 0],
  });
}
