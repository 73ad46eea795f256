import { expect, test } from 'vitest';
import { encodeImage } from '../../../src/codec/encode/encode-image.ts';
import { createCanvas } from '../../../src/canvas/create-canvas.ts';
import { bmpSamples } from '../../support/fixtures/bmp.ts';
import { paint } from '../../support/fixtures/frames.ts';
import { GRADIENT } from '../../support/fixtures/stills.ts';
import { CLEAR, decode, distance } from '../../support/stills.ts';

async function decodeInBrowser(bytes) {
  const bitmap = await createImageBitmap(new Blob([bytes]));
  const context = createCanvas(bitmap);
  context.drawImage(bitmap, 0, 0);
  return context.getImageData(0, 0, bitmap.width, bitmap.height);
}

// Full and empty channels survive a canvas's premultiplying, in Firefox to within 1.
const translucent = (side) =>
  paint(side, side, (x, y) => (x === y ? CLEAR : [(x % 2) * 255, (y % 2) * 255, 255, x || 9]));

test.each([
  ['bmp', 'opaque', GRADIENT],
  ['bmp', 'translucent', translucent(9)],
  ['ico', 'small', translucent(33)],
  ['ico', 'large', translucent(256)],
])('the browser reads our %s of a %s picture', async (format, _, pixels) => {
  expect(distance(await decodeInBrowser(await encodeImage(pixels, { format })), pixels)).toBeLessThanOrEqual(1);
});

test('the browser reads our JPEG as we do', async () => {
  const bytes = await encodeImage(GRADIENT, { format: 'jpeg', quality: 0.95, metadata: { comment: 'A comment' } });
  expect(distance(await decodeInBrowser(bytes), await decode(bytes))).toBeLessThanOrEqual(3);
  expect(distance(await decode(bytes), GRADIENT)).toBeLessThan(12);
});

// Chromium's versions disagree on the pixels that RLE skips, and on alpha that is all zero, so those are left out.
test.each(['topDown', 'rle4'])('the browser reads the %s bitmap as we do', async (name) => {
  expect(distance(await decodeInBrowser(bmpSamples()[name]), await decode(bmpSamples()[name]))).toBe(0);
});

test('JPEG 2000 is written and read in a page', async () => {
  expect(distance(await decode(await encodeImage(translucent(9), { format: 'jp2' })), translucent(9))).toBe(0);
});
