import { describe, expect, test } from 'vitest';
import { expandIndexed } from '../../../src/pixels/buffers/indexed.ts';
import { quantize } from '../../../src/pixels/palette/quantize.ts';
import { NearestColor } from '../../../src/pixels/palette/nearest-color.ts';
import { colorAt, paint, seededRandom } from '../../support/fixtures/frames.ts';

const rainbow = paint(64, 64, (x, y) => [x * 4, y * 4, 255 - x * 2 - y, 255]);
const entries = ({ palette }) =>
  Array.from({ length: palette.length / 4 }, (_, index) => [...palette.subarray(index * 4, index * 4 + 4)]);
const meanError = (a, b) => a.data.reduce((sum, value, at) => sum + Math.abs(value - b.data[at]), 0) / a.data.length;

describe('quantize', () => {
  test.each(['none', 'ordered', 'diffusion', true, false])('keeps few colours exactly with dither %s', (dither) => {
    const pixels = paint(16, 16, (x, y) => [x * 16, y * 16, 7, 1 + x * 16]);
    expect(expandIndexed(quantize(pixels, { dither }))).toEqual(pixels);
  });

  test('comes closer with more colours, and never takes more than it may', () => {
    const errors = [2, 5, 32, 256].map((colors) => {
      const result = quantize(rainbow, { colors });
      expect(entries(result)).toHaveLength(colors);
      return meanError(expandIndexed(result), rainbow);
    });
    expect(errors).toEqual(errors.toSorted((a, b) => b - a));
    expect(errors[3]).toBeLessThan(3);
  });

  test.each(['ordered', 'diffusion'])('%s dither follows a ramp more closely than none', (dither) => {
    const ramp = paint(256, 16, (x) => [x, x, x, 255]);
    const blockError = (options) => {
      const { data } = expandIndexed(quantize(ramp, { colors: 4, ...options }));
      const blocks = new Array(32).fill(0);
      for (let at = 0; at < 256 * 16; at++) blocks[(at % 256) >> 3] += (data[at * 4] - (at % 256)) / 128;
      return blocks.slice(4, -4).reduce((sum, error) => sum + Math.abs(error), 0);
    };
    expect(blockError({ dither })).toBeLessThan(blockError({}) / 4);
    expect(blockError({ dither, ditherStrength: 0 })).toBe(blockError({}));
  });

  test('gives the transparent colour and the background exact entries', () => {
    const special = [
      [255, 0, 255, 255],
      [9, 9, 9, 0],
      [254, 0, 255, 255],
    ];
    const pixels = paint(64, 64, (x, y) => (y === 0 && special[x]) || colorAt(rainbow, x, y));
    const result = quantize(pixels, { colors: 8, dither: true, transparent: [255, 0, 255], background: [1, 2, 3] });
    expect(entries(result).slice(0, 2)).toEqual([
      [255, 0, 255, 0],
      [1, 2, 3, 255],
    ]);
    expect([...result.indexes.keys()].filter((at) => result.indexes[at] === 0)).toEqual([0, 1]);
  });

  test('flattens onto the background', () => {
    const pixels = paint(2, 1, (x) => [255, 0, 0, x * 51]);
    const { data } = expandIndexed(quantize(pixels, { background: [0, 0, 255] }));
    expect([...data]).toEqual([0, 0, 255, 255, 51, 0, 204, 255]);
  });

  test('keeps partial alpha, while clear stays clear and opaque stays opaque', () => {
    const alphaOf = (x) => Math.min(x * 8, 255);
    const result = expandIndexed(quantize(paint(64, 64, (x, y) => [x * 4, y * 4, 90, alphaOf(x)])));
    for (let x = 0; x < 64; x++) {
      const alpha = colorAt(result, x, x)[3];
      expect(Math.abs(alpha - alphaOf(x))).toBeLessThanOrEqual(alphaOf(x) % 255 === 0 ? 0 : 16);
    }
  });

  test('copes with more colours than its histogram holds, and leaves them unchanged', () => {
    const random = seededRandom(1);
    const noise = paint(256, 256, () => [random(256), random(256), random(256), 255]);
    const before = Buffer.from(noise.data);
    expect(meanError(expandIndexed(quantize(noise)), noise)).toBeLessThan(8.5);
    expect(before.equals(Buffer.from(noise.data))).toBe(true);
  });

  test.each([
    [{ colors: 1 }, /colors must be from 2 to 256/],
    [{ colors: 2.5 }, /whole number/],
    [{ dither: 'yes' }, /dither must be one of/],
    [{ background: '#fff' }, /background must be \[r, g, b\]/],
    [{ transparent: [0, 0, 256] }, /from 0 to 255/],
  ])('refuses %j', (options, message) => {
    expect(() => quantize(rainbow, options)).toThrow(message);
  });
});

test('the nearest colour is the one that a full search finds', () => {
  const random = seededRandom(2);
  const color = () => [random(256), random(256), random(256), random(256)];
  const palette = Array.from({ length: 200 }, color);
  const nearest = new NearestColor(palette);
  for (const wanted of Array.from({ length: 300 }, color)) {
    const distances = palette.map((entry) => entry.reduce((sum, value, at) => sum + (value - wanted[at]) ** 2, 0));
    expect(distances[nearest.find(...wanted)]).toBe(Math.min(...distances));
  }
});
