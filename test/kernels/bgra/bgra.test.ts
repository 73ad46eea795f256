import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadDecoderWasm } from '../../../src/codec/decode/decoder-wasm.ts';
import { createPaintBgra } from '../../../src/kernels/bgra/bgra.ts';
import { colorWords, swapRedAndBlue } from '../../../src/pixels/buffers/blend-words.ts';
import { blendOver, replace } from '../../../src/pixels/buffers/blit.ts';
import { paint, seededRandom } from '../../support/fixtures/frames.ts';

const paintBgra = createPaintBgra(await loadDecoderWasm('bgra'));

test('the kernel paints exactly as JavaScript does', () => {
  const size = fc.integer({ min: 1, max: 30 });
  const patches = fc.record({ x: fc.nat(5), y: fc.nat(5), width: size, height: size, blends: fc.boolean() });
  const agree = (place, canvasWidth, seed) => {
    const random = seededRandom(seed);
    const byte = () => random(256);
    const pixel = () => [byte(), byte(), byte(), [0, 0, 255, 255, byte()][random(seed % 2 ? 5 : 4)]];
    const [canvas, patch] = [paint(canvasWidth, 35, pixel), paint(place.width, place.height, pixel)];
    const expected = { ...canvas, data: canvas.data.slice() };
    (place.blends ? blendOver : replace)(expected, patch, place.x, place.y);
    paintBgra(canvas, colorWords(patch).map(swapRedAndBlue), place);
    expect(Buffer.compare(Buffer.from(canvas.data), Buffer.from(expected.data))).toBe(0);
  };
  fc.assert(fc.property(patches, fc.constantFrom(35, 35, 35, 900), fc.integer({ min: 1, max: 1e6 }), agree), {
    seed: 1,
  });
});
