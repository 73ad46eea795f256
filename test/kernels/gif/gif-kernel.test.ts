import fc from 'fast-check';
import { expect, test } from 'vitest';
import { loadDecoderWasm } from '../../../src/codec/decode/decoder-wasm.ts';
import { jsGifKernel } from '../../../src/kernels/gif/gif-js.ts';
import { createWasmGifKernel } from '../../../src/kernels/gif/gif-wasm.ts';
import { compress, subBlocks } from '../../support/fixtures/gif.ts';

const module = await loadDecoderWasm('gif');
const canvasOf = (width, height) => ({ width, height, data: new Uint8ClampedArray(width * height * 4).fill(7) });

test('the two kernels draw the same, from good data and bad', () => {
  const runs = fc.array(fc.tuple(fc.nat(255), fc.constantFrom(1, 1, 2, 5, 40, 300)), { maxLength: 80, size: 'max' });
  const images = fc.record({
    x: fc.nat(45),
    y: fc.nat(22),
    width: fc.nat(60),
    height: fc.nat(30),
    interlaced: fc.boolean(),
    minCodeSize: fc.nat(11),
    colors: fc.constantFrom(0, 6, 768).chain((length) => fc.uint8Array({ minLength: length, maxLength: length })),
    transparent: fc.constantFrom(-1, 0, 1, 255),
  });
  const damage = fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 2 });
  const agree = (image, given, blockSize, changes) => {
    const indexes = given.flatMap(([index, length]) => Array(length).fill(index % (1 << image.minCodeSize)));
    const blocks = Uint8Array.from(subBlocks(compress(indexes, image.minCodeSize), blockSize));
    for (const [at, byte] of changes) blocks[at % blocks.length] = byte;
    const [js, wasm] = [jsGifKernel, createWasmGifKernel(module)].map((kernel) => {
      const canvas = canvasOf(40, 20);
      const count = kernel.draw({ ...image, blocks }, canvas);
      kernel.release(canvas);
      return { count, pixels: Buffer.from(canvas.data).toString('hex') };
    });
    expect(wasm).toEqual(js);
  };
  fc.assert(fc.property(images, runs, fc.constantFrom(1, 7, 255), damage, agree), { seed: 1, numRuns: 1500 });
});

test('files share one memory, and a huge one does not leave it large', () => {
  const blocks = Uint8Array.from(subBlocks(compress([0], 2)));
  const dot = {
    x: 0,
    y: 0,
    width: 1,
    height: 1,
    interlaced: false,
    minCodeSize: 2,
    blocks,
    colors: [],
    transparent: -1,
  };
  const [before, huge, after] = [4, 3000, 4].map((side) => {
    const canvas = canvasOf(side, side);
    createWasmGifKernel(module).draw(dot, canvas);
    return canvas.data.buffer;
  });
  expect(huge.byteLength).toBeGreaterThan(36e6);
  expect(after === before).toBe(true);
  expect(after.byteLength).toBeLessThan(1e6);
});
