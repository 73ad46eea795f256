import { expect } from 'vitest';
import { inSrgb } from '../../src/pixels/color/convert-colors.ts';
import { decode } from './stills.ts';

/** A file's first frame, as we say that it looks. */
export const lookOf = async (bytes) => inSrgb(await decode(bytes));

/** The mean difference of red, green and blue, in levels. */
export function meanDifference(actual, wanted) {
  expect([actual.width, actual.height]).toEqual([wanted.width, wanted.height]);
  const sum = actual.data.reduce((total, value, at) => total + Math.abs(value - wanted.data[at]), 0);
  return sum / (actual.width * actual.height * 3);
}
