import fc from 'fast-check';
import { GifReader } from 'omggif';
import { expect, test } from 'vitest';
import { createEncoder, encodeImage, lzwEncode, parseGif } from '../../../../../src/codec/index.ts';
import { paint, seededRandom } from '../../../../support/fixtures/frames.ts';
import { animate, mergeEqual, randomScene, within } from '../../../../support/fixtures/scenes.ts';
import { framesWithSharp } from '../../../../support/sharp.ts';

const gif = (frames, options = {}) => encodeImage(frames, { format: 'gif', ...options });
const localTables = (bytes) => parseGif(bytes).blocks.filter(({ palette }) => palette).length;

/** For opaque files. omggif leaves disposal to its caller. */
function expectShownByOmggif(bytes, frames) {
  const reader = new GifReader(bytes);
  let canvas = Buffer.alloc(reader.width * reader.height * 4);
  expect(reader.numFrames()).toBe(frames.length);
  for (const [index, { data }] of frames.entries()) {
    const before = Buffer.from(canvas);
    reader.decodeAndBlitFrameRGBA(index, canvas);
    expect(canvas.equals(Buffer.from(data.buffer))).toBe(true);
    if (reader.frameInfo(index).disposal === 3) canvas = before;
  }
}

test.each([{}, { quality: 0.5 }])('runs of one colour take no more than in plain LZW, with %j', async (options) => {
  const frame = paint(400, 300, (x) => (x < 130 ? [9, 9, 9, 255] : [200, 0, 0, 255]));
  const indexes = Uint8Array.from({ length: 120_000 }, (_, at) => Number(at % 400 < 130));
  const bytes = await gif(frame, options);
  expect(bytes.length).toBeLessThan(lzwEncode(indexes, { variant: 'gif', minCodeSize: 2 }).length + 70);
  expectShownByOmggif(bytes, [frame]);
});

test('colours that come late join the global table, up to all 256', async () => {
  const frames = animate(16, 64, 64, (x, y, frame) => [(x * 7 + y * y) % ((frame + 1) * 16), 0, 0, 255]);
  const bytes = await gif(frames);
  expect(localTables(bytes)).toBe(0);
  expectShownByOmggif(bytes, frames);
});

test('a small change in a few of many colours gets narrow codes', async () => {
  const random = seededRandom(1);
  const frames = animate(2, 64, 64, (x, y, frame) =>
    frame && within(x, y, 8, 8, 30) ? [200 + random(3), 0, 0, 255] : [(x + y * 64) % 256, 0, 0, 255],
  );
  const [bytes, first] = [await gif(frames), await gif(frames[0])];
  // Three colours at random take 1.6 bits a pixel at the least, and over 3 in codes for 256.
  expect(bytes.length - first.length).toBeLessThan((900 * 2.8) / 8);
  expectShownByOmggif(bytes, frames);
});

test('frames stay exact for as long as what changes has few colours', async () => {
  const frames = animate(4, 16, 32, (x, y, frame) => (y >> 3 <= frame ? [x * 16, y * 8, x ^ y, 255] : [1, 2, 3, 255]));
  expectShownByOmggif(await gif(frames), frames);
});

test('an encoder that cannot wait for the last frame is exact too', async () => {
  const property = fc.asyncProperty(fc.nat(), fc.constantFrom(2, 4, 16, 256), async (seed, colors) => {
    const frames = mergeEqual(randomScene(seed, colors));
    const encoder = createEncoder({ format: 'gif', colors });
    for (const frame of frames) await encoder.add(frame);
    const shown = await framesWithSharp(await encoder.finish());
    expect(shown.map(({ data }) => data.join())).toEqual(frames.map(({ data }) => data.join()));
  });
  await fc.assert(property, { seed: 6, numRuns: 40 });
});
