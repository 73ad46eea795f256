import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { resolveLimits } from '../../../src/base/limits.ts';
import { Decoder } from '../../../src/codec/decode/decoder.ts';
import { loadDecoderWasm } from '../../../src/codec/decode/decoder-wasm.ts';
import { READERS } from '../../../src/codec/decode/readers.ts';
import { BLUE, buildGif, compress, countingGif, GREEN, RED } from '../../support/fixtures/gif.ts';

async function open(gif, checkpoints = 0) {
  const decoder = await Decoder.create('gif', { readers: READERS, loadWasm: loadDecoderWasm, limits: resolveLimits() });
  await decoder.load(gif);
  decoder.allowCheckpoints(checkpoints * decoder.header.width * decoder.header.height * 4);
  const compositor = decoder.createCompositor();
  const paint = vi.spyOn(decoder.reader, 'paint');
  async function show(index) {
    paint.mockClear();
    let canvas;
    while (!(canvas = await compositor.advance(index)));
    return { pixels: [...canvas.data], decoded: paint.mock.calls.map(([frame]) => frame) };
  }
  return { decoder, show };
}

test('stepping back resumes from checkpoints, never from frame 0', async () => {
  const { show, decoder } = await open(countingGif({ count: 500 }), 40);
  await show(499);
  expect(decoder.checkpoints.bytes).toBe(31 * 256);
  for (let index = 498; index >= 449; index--) expect((await show(index)).decoded[0]).toBe(index - (index % 16));
  decoder.allowCheckpoints(10 * 256);
  expect([decoder.checkpoints.bytes, (await show(447)).decoded[0]]).toEqual([7 * 256, 384]);
});

test('a checkpoint takes a byte a pixel, until the canvas has more than 256 colours', async () => {
  // Each frame adds a colour of its own, so frame n is drawn over n of them, and the clear ground.
  const dot = (at) => ({ x: at % 64, y: at >> 6, width: 1, height: 1, colors: [[at & 255, at >> 8, 9], BLUE] });
  const gif = buildGif({ width: 64, height: 64, frames: Array.from({ length: 400 }, (_, at) => dot(at)) });
  const [whole, indexed] = [64 * 64 * 4, 64 * 64 + 1024];
  const { show, decoder } = await open(gif, 32);
  const plain = await open(gif);

  await show(255);
  expect(decoder.checkpoints.bytes).toBe(63 * indexed);
  expect(await show(250)).toEqual({ pixels: (await plain.show(250)).pixels, decoded: [248, 249, 250] });
  await show(399);
  expect(decoder.checkpoints.bytes).toBe(15 * indexed + 9 * whole);
  expect(await show(273)).toEqual({ pixels: (await plain.show(273)).pixels, decoded: [272, 273] });
});

test('a seek starts at a frame that depends on nothing, and skips frames that are taken away again', async () => {
  const patch = { width: 1, height: 1 };
  const { show } = await open(buildGif({ frames: [{}, patch, {}, { ...patch, disposal: 3 }, patch, patch] }));
  expect((await show(5)).decoded).toEqual([2, 4, 5]);
});

test('full-size frames that end early are decoded once in play, and send only the first seek further back', async () => {
  const short = { data: compress([1], 8) };
  const gif = buildGif({ frames: [{}, {}, short, short, { width: 1, height: 1 }] });
  const playing = await open(gif);
  for (const index of [0, 1, 2, 3, 4]) expect((await playing.show(index)).decoded).toEqual([index]);
  const { show } = await open(gif);
  await show(4);
  await show(0);
  expect((await show(4)).decoded).toEqual([1, 2, 3, 4]);
});

test('any order of seeks gives what drawing every frame in turn gives', async () => {
  const side = fc.constantFrom(3, 3, 1, 2);
  const place = fc.constantFrom(0, 0, 0, 1, 2);
  const frame = fc.record({
    x: place,
    y: place,
    width: side,
    height: side,
    fill: fc.nat(2),
    disposal: fc.constantFrom(1, 1, 2, 3),
    transparent: fc.constantFrom(undefined, 0),
    missing: fc.constantFrom(0, 0, 1, 5),
  });
  const agrees = async (later, seeks, checkpoints) => {
    const frames = [{ x: 0, y: 0, width: 3, height: 2, fill: 1, disposal: 1, missing: 0 }, ...later].map((frame) => {
      const count = Math.max(frame.width * frame.height - frame.missing, 0);
      return { ...frame, count, data: compress(Array(count).fill(frame.fill), 8) };
    });
    let canvas = Array(9).fill([0, 0, 0, 0]);
    const expected = frames.map(({ x, y, width, height, fill, disposal, transparent, count }) => {
      const inside = (at) => at % 3 >= x && at % 3 < x + width && at >= y * 3 && at < (y + height) * 3;
      const isStored = (at) => (Math.floor(at / 3) - y) * width + (at % 3) - x < count;
      const drawn = canvas.map((old, at) =>
        inside(at) && isStored(at) && fill !== transparent ? [...[RED, GREEN, BLUE][fill], 255] : old,
      );
      if (disposal !== 3) canvas = drawn.map((pixel, at) => (disposal === 2 && inside(at) ? [0, 0, 0, 0] : pixel));
      return drawn.flat();
    });
    const { show } = await open(buildGif({ width: 3, height: 3, frames }), checkpoints);
    for (const seek of seeks) expect((await show(seek % frames.length)).pixels).toEqual(expected[seek % frames.length]);
  };
  const frames = fc.array(frame, { maxLength: 40, size: 'max' });
  await fc.assert(fc.asyncProperty(frames, fc.array(fc.nat(), { minLength: 8 }), fc.nat(8), agrees), { seed: 1 });
});
