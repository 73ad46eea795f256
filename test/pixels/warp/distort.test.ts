import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { distort, distortBounds, distortPoint } from '../../../src/pixels/warp/distort.ts';
import { BLUE, CLEAR, lettersOf, paint, picture, pixelAt, RED, solid } from '../../edit/pictures.ts';

const AT_REST = { topLeft: [0, 0], topRight: [1, 0], bottomLeft: [0, 1], bottomRight: [1, 1] };
const TRAPEZOID = { ...AT_REST, topLeft: [0.25, 0], topRight: [0.75, 0] };

describe.each(['bilinear', 'perspective'])('in %s mode', (mode) => {
  test('corners at rest change nothing', () => {
    const pixels = paint(7, 5, (x, y) => [x * 30, y * 50, 9, (x * y * 11) % 256]);
    expect(distort(pixels, AT_REST, { mode })).toEqual(pixels);
  });

  test('swapping left and right mirrors the picture', () => {
    const corners = { topLeft: [1, 0], topRight: [0, 0], bottomLeft: [1, 1], bottomRight: [0, 1] };
    expect(lettersOf(distort(picture('rgb/w.r'), corners, { mode }))).toBe('bgr/r.w');
  });

  test('the result grows to fit, or with crop keeps its size', () => {
    const corners = { topLeft: [-0.5, -0.25], bottomRight: [1, 1.5] };
    const pixels = solid(20, 8, RED);
    expect(distortBounds(pixels, corners, { mode })).toEqual({ x: -10, y: -2, width: 30, height: 14 });
    expect(distort(pixels, corners, { mode })).toMatchObject({ width: 30, height: 14 });
    expect(distortPoint(pixels, corners, [0, 0], { mode })).toEqual([0, 0]);
    expect(distort(pixels, corners, { mode, crop: true })).toEqual(pixels);
    expect(distortPoint(pixels, corners, [0, 0], { mode, crop: true })).toEqual([-10, -2]);
  });

  test('only uncovered pixels take the background', () => {
    const pixels = paint(20, 20, (_x, y) => (y < 15 ? RED : CLEAR));
    expect(pixelAt(distort(pixels, TRAPEZOID, { mode }), 0, 0)).toEqual(CLEAR);
    const result = distort(pixels, TRAPEZOID, { mode, background: BLUE });
    expect([pixelAt(result, 0, 0), pixelAt(result, 10, 3), pixelAt(result, 10, 19)]).toEqual([BLUE, RED, CLEAR]);
  });

  test('each pixel lands where distortPoint says', () => {
    const pixels = paint(40, 40, (x, y) => [x * 6, y * 6, 0, 255]);
    const nudge = fc.integer({ min: -22, max: 22 }).map((percent) => percent / 100);
    const near = (x, y) => fc.tuple(nudge, nudge).map(([dx, dy]) => [(x + dx) * 2, (y + dy) * 2]);
    const anyCorners = fc.record({
      topLeft: near(0, 0),
      topRight: near(1, 0),
      bottomLeft: near(0, 1),
      bottomRight: near(1, 1),
    });
    const inner = fc.integer({ min: 3, max: 36 });
    const property = fc.property(anyCorners, inner, inner, (corners, x, y) => {
      const [left, top] = distortPoint(pixels, corners, [x + 0.5, y + 0.5], { mode });
      const [red, green] = pixelAt(distort(pixels, corners, { mode }), Math.floor(left), Math.floor(top));
      expect(Math.hypot(red / 6 - x, green / 6 - y)).toBeLessThan(1.5);
    });
    fc.assert(property, { seed: 3, numRuns: 40 });
  });

  test.each([
    ['crossed', { topLeft: [1, 0], topRight: [0, 0] }],
    ['joined', { topLeft: [1, 0] }],
    ['in a line', { topLeft: [0.5, 0.5] }],
    ['dented', { topLeft: [0.8, 0.8] }],
    ['not finite', { topLeft: [NaN, 0] }],
  ])('corners that are %s get a RangeError', (_name, corners) => {
    const pixels = solid(4, 4, RED);
    expect(() => distort(pixels, corners, { mode })).toThrow(RangeError);
    expect(() => distortBounds(pixels, corners, { mode })).toThrow(RangeError);
    expect(() => distortPoint(pixels, corners, [0, 0], { mode })).toThrow(RangeError);
  });
});

test('bilinear puts the centre midway, and perspective where the diagonals cross', () => {
  const size = { width: 60, height: 60 };
  expect(distortPoint(size, TRAPEZOID, [30, 30], { mode: 'bilinear' })).toEqual([30, 30]);
  expect(distortPoint(size, TRAPEZOID, [30, 30], { mode: 'perspective' })).toEqual([30, 20]);
});

test('a result past the pixel limit is refused, though its bounds can be asked for', () => {
  const corners = { topRight: [1e4, 0], bottomLeft: [0, 1e4], bottomRight: [1e4, 1e4] };
  expect(distortBounds({ width: 4, height: 4 }, corners).width).toBe(40_000);
  expect(() => distort(solid(4, 4, RED), corners)).toThrow(/over the limit/);
});
