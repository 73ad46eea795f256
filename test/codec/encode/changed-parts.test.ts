import { expect, test } from 'vitest';
import { encodeSupply } from '../../../src/codec/encode/encode-supply.ts';
import { storedFramesOf } from '../../../src/codec/encode/stored-frames.ts';
import { encodeImage, openImage } from '../../../src/codec/index.ts';
import { ImageFrames } from '../../../src/edit/index.ts';
import { seededRandom } from '../../support/fixtures/frames.ts';
import { buildGif } from '../../support/fixtures/gif.ts';

const SIDE = 1024;
const COUNT = 36;

/** Small patches, most of them near one another, of every disposal and partly clear. */
function sparseGif(seed, first) {
  const random = seededRandom(seed);
  const frames = Array.from({ length: COUNT - 1 }, () => {
    const [width, height, reach] = [1 + random(12), 1 + random(12), random(6) === 0 ? 200 : 16];
    const indexes = Array.from({ length: width * height }, () => random(4));
    const place = { x: random(reach), y: random(reach), width, height };
    return { ...place, indexes, transparent: 3, disposal: 1 + random(3), delay: 20 + 10 * random(5) };
  });
  return buildGif({ width: SIDE, height: SIDE, frames: [first, ...frames] });
}

const onClear = (seed) => sparseGif(seed, { width: 9, height: 9, fill: 1 });
const onGreen = (seed) => sparseGif(seed, { width: SIDE, height: 300, fill: 1 });

/** The most that a channel differs at any moment, where either picture shows anything. */
async function worstDifference(bytes, source) {
  const written = await openImage(bytes);
  const ends = (durations) => durations.map((_, at) => durations.slice(0, at + 1).reduce((sum, each) => sum + each));
  const writtenEnds = ends(written.frames.map(({ duration }) => duration));
  let [time, worst] = [0, 0];
  for await (const { data, duration } of source) {
    const shown = (await written.frame(writtenEnds.findIndex((end) => end > time))).data;
    time += duration;
    if (Buffer.from(data.buffer).equals(Buffer.from(shown.buffer))) continue;
    for (let at = 0; at < data.length; at++) {
      if (data[at | 3] > 0 || shown[at | 3] > 0) worst = Math.max(worst, Math.abs(data[at] - shown[at]));
    }
  }
  expect(writtenEnds.at(-1)).toBe(time);
  return worst;
}

test.each([
  [{ format: 'png' }, 0],
  [{ format: 'webp', lossless: true, effort: 0 }, 0],
  [{ format: 'gif', quality: 0.9 }, 8],
])('small changes to a large picture come out right as %j', async (options, allowed) => {
  for (const source of [onClear(1), onGreen(2)]) {
    const image = await openImage(source);
    expect(await worstDifference(await encodeImage(image, options), image)).toBeLessThanOrEqual(allowed);
  }
});

test.each([3, 4, 5])('so they do from a list that is reversed, cut and retimed (seed %i)', async (seed) => {
  const list = (await ImageFrames.load(seed % 2 ? onClear(seed) : onGreen(seed))).reverse();
  list.remove(5);
  // Too long for one frame of a GIF.
  list.setDuration(0, 700_000);
  expect(await worstDifference(await list.encode({ format: 'gif' }), list)).toBe(0);
});

test.each([{ format: 'gif' }, { format: 'png' }, { format: 'webp', targetBytes: 1e6 }])(
  'an encoder of %j is given only the parts that change',
  async (options) => {
    const image = await openImage(onGreen(6));
    const pixels = [];
    const startEncoder = () => ({
      add: async ({ width, height }) => void pixels.push(width * height),
      finish: async () => new Uint8Array(),
    });
    await encodeSupply({ read: () => image, count: COUNT, stored: storedFramesOf(image), startEncoder }, options);
    expect(pixels).toHaveLength(COUNT);
    expect(pixels[0]).toBe(SIDE * SIDE);
    expect(Math.max(...pixels.slice(1))).toBeLessThan(220 * 220);
  },
);

test('a few dots on a vast canvas are saved again as they were stored, with no frame made', async () => {
  const dots = buildGif({ width: 8192, height: 8192, frames: Array(3).fill({ width: 1, height: 1, fill: 1 }) });
  const image = await openImage(dots);
  const read = () => expect.unreachable('A frame was made.');
  const supply = { read, count: 3, stored: storedFramesOf(image), startEncoder: read };
  expect(await encodeSupply(supply, { format: 'gif' })).toEqual(dots);
});
