import { FINEST_RESOLUTION, type Resolution, SCREEN_RESOLUTION, turned } from '../../../pixels/page-facts.ts';
import type { Entry } from './tiff-entries.ts';
import type { Page } from './tiff-page.ts';
import { RESOLUTION_UNIT, TYPE, X_RESOLUTION, Y_RESOLUTION } from './tiff-tags.ts';

/** The values of the ResolutionUnit tag, from 1. */
const UNITS: Resolution['unit'][] = ['none', 'inch', 'centimetre'];

/** The resolution of a page once it is upright, if it has one that makes sense. */
export function readResolution({ value, orientation }: Page): Resolution | undefined {
  const x = value(X_RESOLUTION) ?? 0;
  const y = value(Y_RESOLUTION) ?? x;
  if (![x, y].every((each) => each >= 1 && each <= FINEST_RESOLUTION)) return undefined;
  const resolution = { x, y, unit: UNITS[(value(RESOLUTION_UNIT) ?? 0) - 1] ?? 'inch' };
  return orientation > 4 ? turned(resolution) : resolution;
}

export function resolutionEntries({ x, y, unit }: Resolution = SCREEN_RESOLUTION): Entry[] {
  return [
    { tag: X_RESOLUTION, type: TYPE.rational, numbers: toFraction(x) },
    { tag: Y_RESOLUTION, type: TYPE.rational, numbers: toFraction(y) },
    { tag: RESOLUTION_UNIT, type: TYPE.short, numbers: [UNITS.indexOf(unit) + 1] },
  ];
}

function toFraction(value: number): number[] {
  const denominator = Number.isInteger(value) ? 1 : 10_000;
  return [Math.round(value * denominator), denominator];
}
