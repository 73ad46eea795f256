import { expect, test } from 'vitest';
import { loadDecoderWasm } from '../../../src/codec/decode/decoder-wasm.ts';
import { createFrameMaker } from '../../../src/worker/host/frame-maker.ts';
import { expectEven, pixelsIn, stripes } from '../../support/stripes.ts';

test.each([2, 4, 6, 16])('fine stripes at 1/%d of their size come out an even grey', async (factor) => {
  const size = { width: 720 / factor, height: 240 / factor };
  const pixels = pixelsIn((await createFrameMaker(loadDecoderWasm)(stripes(720, 240), size)).bitmap);
  expect([pixels.width, pixels.height]).toEqual([size.width, size.height]);
  expectEven(pixels, { margin: 1 });
});
