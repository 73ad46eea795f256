// The twin of `assembly/flash-cell.ts`, which explains the fields.

export const SECOND = 9995;
const DARKEST_RED = 330;
const DARKEST_COLOR = 150;

interface Transitions {
  direction: number;
  /** The last six, the latest first. */
  times: number[];
}

export interface Cell {
  color: [red: number, green: number, blue: number];
  change: number;
  low: number;
  high: number;
  purestRed: Chromaticity | undefined;
  furthest: Chromaticity;
  /** General, then red. */
  transitions: Transitions[];
}

type Chromaticity = readonly [u: number, v: number];

const PURE_RED: Chromaticity = [0.4507, 0.5229];
const WHITE: Chromaticity = [Math.fround(0.1978), Math.fround(0.4683)];

export function createCell(color: Cell['color']): Cell {
  const [luminance, chromaticity] = [luminanceOf(color), chromaticityOf(color)];
  return {
    color,
    change: 0,
    low: luminance,
    high: luminance,
    purestRed: isRed(color) ? chromaticity : undefined,
    furthest: chromaticity,
    transitions: [0, 1].map(() => ({ direction: 0, times: [0, 0, 0, 0, 0, 0] })),
  };
}

/** Gives the direction of the general transition that its colour makes, or 0. */
export function turnInLuminance(cell: Cell, last: number): number {
  const luminance = luminanceOf(cell.color);
  const isStep = (darker: number, brighter: number): boolean => brighter - darker >= 0.1 && darker < 0.8;
  cell.low = Math.min(cell.low, luminance);
  cell.high = Math.max(cell.high, luminance);
  let direction = 0;
  if (last <= 0 && isStep(cell.low, luminance)) direction = 1;
  else if (last >= 0 && isStep(luminance, cell.high)) direction = -1;
  if (direction !== 0) cell.low = cell.high = luminance;
  return direction;
}

/** The same for red. */
export function turnInRed(cell: Cell, last: number): number {
  const now = chromaticityOf(cell.color);
  const isStepFrom = (other: Chromaticity): boolean => squaredDistance(now, other) > 0.04;
  const redder = (other: Chromaticity): number => squaredDistance(other, PURE_RED) - squaredDistance(now, PURE_RED);
  let direction = 0;
  if (last <= 0 && isRed(cell.color) && isStepFrom(cell.furthest)) direction = 1;
  else if (last >= 0 && cell.purestRed && isStepFrom(cell.purestRed)) direction = -1;

  if (direction !== 0) cell.purestRed = undefined;
  if (isRed(cell.color) && (!cell.purestRed || redder(cell.purestRed) > 0)) cell.purestRed = now;
  if (direction !== 0 || redder(cell.furthest) < 0) cell.furthest = now;
  return direction;
}

function luminanceOf([red, green, blue]: Cell['color']): number {
  return Math.fround((0.2126 * red + 0.7152 * green + 0.0722 * blue) / 65_535);
}

function chromaticityOf([red, green, blue]: Cell['color']): Chromaticity {
  if (red + green + blue < DARKEST_COLOR) return WHITE;
  const total = 3.6593 * red + 11.4432 * green + 4.115 * blue;
  return [
    Math.fround((1.6496 * red + 1.4304 * green + 0.722 * blue) / total),
    Math.fround((1.9134 * red + 6.4368 * green + 0.6498 * blue) / total),
  ];
}

function isRed([red, green, blue]: Cell['color']): boolean {
  return red >= DARKEST_RED && red >= 4 * (green + blue);
}

function squaredDistance([u, v]: Chromaticity, [otherU, otherV]: Chromaticity): number {
  return (u - otherU) * (u - otherU) + (v - otherV) * (v - otherV);
}
