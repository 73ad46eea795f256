import { GRID_POINTS, LIGHT_LEVELS, type ColorTables } from './apply-color-tables.ts';
import { readColorModel } from './color-model.ts';
import type { ColorSpace } from './color-space.ts';
import type { Curve } from './curves.ts';
import type { Stage } from './icc-lookup.ts';
import { SRGB_MODEL } from './icc-matrix.ts';
import { invert, multiply, multiplyVector, type Matrix } from './matrix.ts';

const FULL_LIGHT = LIGHT_LEVELS - 1;

/** A grid takes tens of milliseconds to fill, and each frame of a file needs the same. */
const tablesToSrgb = /* @__PURE__ */ new WeakMap<ColorSpace, ColorTables | undefined>();

/**
 * The tables from one colour space to another, or undefined if no pixel need be touched. A space that is left out is
 * sRGB. So is a `to` that is made of lookup tables, since those lead only one way.
 */
export function createColorTables(from: ColorSpace | undefined, to?: ColorSpace): ColorTables | undefined {
  if (!from || to) return buildTables(from, to);
  if (!tablesToSrgb.has(from)) tablesToSrgb.set(from, buildTables(from, undefined));
  return tablesToSrgb.get(from);
}

function buildTables(from: ColorSpace | undefined, to: ColorSpace | undefined): ColorTables | undefined {
  const [source, wanted] = [from, to].map((space) => (space && readColorModel(space)?.toXyz) ?? SRGB_MODEL);
  const target = typeof wanted === 'function' ? SRGB_MODEL : wanted;
  if (source === target) return undefined;
  const fromXyz = invert(target.colorants);
  const output = new Uint8Array(3 * LIGHT_LEVELS);
  target.curves.forEach((curve, channel) => output.set(invertCurve(curve), channel * LIGHT_LEVELS));
  if (typeof source === 'function') return { grid: sampleGrid(source, fromXyz), output };
  const curves = new Float32Array(3 * 256).map((_, at) => source.curves[at >> 8]((at & 255) / 255) * FULL_LIGHT);
  return { curves, matrix: multiply(fromXyz, source.colorants), output };
}

/** For each step of light, the nearest byte. */
function invertCurve(curve: Curve): Uint8Array {
  const bytes = new Uint8Array(LIGHT_LEVELS).fill(255);
  for (let byte = 0, start = 0; byte < 255; byte++) {
    const end = Math.max(start, Math.ceil(curve((byte + 0.5) / 255) * FULL_LIGHT));
    bytes.fill(byte, start, end);
    start = end;
  }
  return bytes;
}

/** The light is not clipped yet, because a kink at the edge of the gamut would interpolate badly. */
function sampleGrid(toXyz: Stage, fromXyz: Matrix): Float32Array {
  const levels = Array.from({ length: GRID_POINTS }, (_, point) => point / (GRID_POINTS - 1));
  const grid = new Float32Array(3 * GRID_POINTS ** 3);
  let at = 0;
  for (const red of levels) {
    for (const green of levels) {
      for (const blue of levels) {
        for (const light of multiplyVector(fromXyz, toXyz([red, green, blue]))) grid[at++] = light * FULL_LIGHT;
      }
    }
  }
  return grid;
}
