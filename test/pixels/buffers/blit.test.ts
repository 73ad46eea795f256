import { expect, test } from 'vitest';
import { blendOver } from '../../../src/pixels/buffers/blit.ts';

/** A row of pixels that starts `offset` bytes into its buffer. */
function rowAt(offset, colors) {
  const data = new Uint8ClampedArray(offset + colors.length * 4).subarray(offset);
  data.set(colors.flat());
  return { width: colors.length, height: 1, data };
}

test.each([
  [0, 0],
  [1, 0],
  [0, 3],
  [2, 1],
])('a clipped patch blends onto a canvas at byte %i from one at byte %i', (canvasOffset, patchOffset) => {
  const [blue, halfBlue, halfRed] = [
    [0, 0, 255, 255],
    [0, 0, 255, 128],
    [255, 0, 0, 128],
  ];
  const canvas = rowAt(canvasOffset, [blue, halfBlue, [9, 9, 9, 0], blue, blue]);
  blendOver(canvas, rowAt(patchOffset, [blue, halfRed, halfRed, halfRed, [9, 9, 9, 0]]), -1, 0);
  expect([...canvas.data]).toEqual([[128, 0, 127, 255], [170, 0, 85, 192], halfRed, blue, blue].flat());
});
