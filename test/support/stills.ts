// What the tests of the still formats share.
import { expect } from 'vitest';
import { openImage } from '../../src/codec/index.ts';
import { colorAt } from './fixtures/frames.ts';

export const decode = async (bytes, options) => (await openImage(bytes, options)).frame(0);

/** The `[r, g, b, a]` of each pixel, row after row. */
export function colorsOf(pixels) {
  const { width, height } = pixels;
  return Array.from({ length: width * height }, (_, at) => colorAt(pixels, at % width, Math.floor(at / width)));
}

export const decodeColors = async (bytes, options) => colorsOf(await decode(bytes, options));

/** The largest difference between two pictures of one size, in any channel. */
export function distance(actual, wanted) {
  expect([actual.width, actual.height]).toEqual([wanted.width, wanted.height]);
  return actual.data.reduce((most, value, at) => Math.max(most, Math.abs(value - wanted.data[at])), 0);
}

export function imageError(code, message = /./) {
  return expect.objectContaining({ name: 'ImageError', code, message: expect.stringMatching(message) });
}

export const gray = (level) => [level, level, level, 255];
export const [RED, GREEN, BLUE] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
];
export const CLEAR = [0, 0, 0, 0];
