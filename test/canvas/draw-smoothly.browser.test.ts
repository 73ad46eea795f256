import { expect, test } from 'vitest';
import { createCanvas } from '../../src/canvas/create-canvas.ts';
import { drawSmoothly } from '../../src/canvas/draw-smoothly.ts';
import { resizedBitmap } from '../../src/canvas/resized-bitmap.ts';
import { colorAt } from '../support/fixtures/frames.ts';
import { canvasOf, expectEven, pixelsIn, stripes } from '../support/stripes.ts';

function draw(image, width, height, settings = {}) {
  const context = Object.assign(createCanvas({ width, height }), settings);
  drawSmoothly(context, canvasOf(image), 0, 0, width, height);
  return context.getImageData(0, 0, width, height);
}

test.each([
  [720, 240, 240, 80],
  [720, 240, 96, 32],
  [721, 241, 240, 80],
  [999, 333, 61, 20],
])('stripes of %i × %i are an even grey at %i × %i, upright or level', (fromWidth, fromHeight, width, height) => {
  for (const level of [false, true]) {
    expectEven(draw(stripes(fromWidth, fromHeight, { level }), width, height), { margin: fromWidth % 2 });
  }
});

test('a side that does not shrink keeps its detail', () => {
  expect(draw(stripes(90, 8, { level: true }), 10, 8).data).toEqual(stripes(10, 8, { level: true }).data);
});

test('clear pixels thin a colour without darkening it', () => {
  expectEven(draw(stripes(300, 90, { colors: [0, 0xff0000ff] }), 40, 12), { color: [255, 0, 0, 128] });
});

test.each([255, 128])('a picture of odd sides and an alpha of %i keeps that to its edges', (alpha) => {
  const color = alpha * 2 ** 24 + 0xff;
  expectEven(draw(stripes(333, 77, { colors: [color, color] }), 30, 7), { color: [255, 0, 0, alpha] });
});

test('a picture of odd sides stays in its place', () => {
  const image = new ImageData(257, 1);
  image.data.fill(255, 128 * 4);
  const alphas = [9, 10].map((x) => colorAt(draw(image, 20, 1), x, 0)[3]);
  expect(Math.abs(alphas[0] + alphas[1] - 255)).toBeLessThan(20);
});

test("the context's scale counts", () => {
  const context = createCanvas({ width: 30, height: 10 });
  context.scale(1 / 3, 1 / 3);
  drawSmoothly(context, canvasOf(stripes(90, 30)), 0, 0, 90, 30);
  expectEven(context.getImageData(0, 0, 30, 10));
});

test('a context that does not smooth is left crisp', () => {
  expect(new Set(draw(stripes(90, 30), 30, 10, { imageSmoothingEnabled: false }).data)).toEqual(new Set([0, 255]));
});

test('a resized bitmap is smooth, and of the picture as it was at the call', async () => {
  for (let call = 0; call < 2; call++) {
    const canvas = canvasOf(stripes(90, 30));
    const bitmap = resizedBitmap(canvas, { width: 30, height: 10 });
    canvas.getContext('2d').clearRect(0, 0, 90, 30);
    expectEven(pixelsIn(await bitmap), { margin: 1 });
  }
});
