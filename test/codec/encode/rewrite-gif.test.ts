import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { encodeImage, openImage, parseGif, writeGif } from '../../../src/codec/index.ts';
import { ImageFrames } from '../../../src/edit/index.ts';
import { readCorpus, skipCorpus } from '../../support/corpus.js';
import { allFrames } from '../../support/decoding.ts';
import { seededRandom } from '../../support/fixtures/frames.ts';
import { buildGif, compress, endInBadCode } from '../../support/fixtures/gif.ts';
import { footage } from '../../support/fixtures/scenes.ts';
import { framesWithSharp } from '../../support/sharp.ts';

const WAYS = {
  'an opened image': async (bytes, options) => encodeImage(await openImage(bytes), { format: 'gif', ...options }),
  'an opened stream': async (bytes, options) =>
    encodeImage(await openImage(new Blob([bytes]).stream()), { format: 'gif', ...options }),
  'a list': async (bytes, options) => (await ImageFrames.load(bytes)).encode({ format: 'gif', ...options }),
};

async function expectSameShow(bytes, source) {
  const [shown, expected] = await Promise.all([bytes, source].map(framesWithSharp));
  expect(shown.map(({ duration }) => duration)).toEqual(expected.map(({ duration }) => duration));
  expect(
    shown.findIndex(({ data }, at) => !Buffer.from(data.buffer).equals(Buffer.from(expected[at].data.buffer))),
  ).toBe(-1);
}

/** Blocks of noise, each in 256 colours of its own. */
function noisyGif(places, more = []) {
  const random = seededRandom(5);
  const blocks = places.map((place, frame) => ({
    type: 'frame',
    ...place,
    storedDuration: 50,
    palette: Uint8Array.from({ length: 1024 }, (_, at) => [at >> 2, frame * 40, 0, 255][at & 3]),
    indexes: Uint8Array.from({ length: place.width * place.height }, () => random(256)),
  }));
  return writeGif({ width: 80, height: 40, loopCount: 2, blocks: [...more, ...blocks] });
}

const WHOLE = { width: 80, height: 40 };
const [LEFT, RIGHT] = [0, 40].map((x) => ({ x, width: 40, height: 40 }));
/** Lossy compression fits its pixels to its own tables, which no other encoder builds again. */
const lossy = await encodeImage(footage(4, 160, 120), { format: 'gif', loopCount: 3, metadata: { comment: 'Hello' } });

describe.each(Object.entries(WAYS))('a GIF written again from %s', (_, rewrite) => {
  test.each([
    ['came from a lossy encoder', lossy],
    ['shows over 256 colours at once', noisyGif([WHOLE, LEFT, RIGHT])],
    ['restores one patch as it draws another', noisyGif([WHOLE, { ...LEFT, dispose: 'previous' }, WHOLE, RIGHT])],
    [
      'clears one patch as it draws another',
      noisyGif([WHOLE, { ...LEFT, dispose: 'background', transparentIndex: 0 }, RIGHT]),
    ],
  ])('keeps its pixels and is no larger, if it %s', async (_, source) => {
    const bytes = await rewrite(source);
    expect(bytes.length).toBeLessThanOrEqual(source.length);
    await expectSameShow(bytes, source);
  });

  test('takes the loop count and metadata given, and drops its own', async () => {
    const bytes = await rewrite(lossy, { loopCount: 7, metadata: { xmp: '<x/>' } });
    expect((await sharp(bytes, { animated: true }).metadata()).loop).toBe(7);
    expect((await openImage(bytes)).metadata).toEqual({ xmp: '<x/>' });
    await expectSameShow(bytes, lossy);
  });
});

test('a GIF that restores its background colour, which only browsers take as clear, is the same outside them', async () => {
  const palette = Uint8Array.of(250, 100, 0, 255, 0, 0, 250, 255);
  const blocks = [WHOLE, LEFT, LEFT, RIGHT].map((place) => ({
    ...{ type: 'frame', ...place, storedDuration: 50, dispose: 'background' },
    indexes: new Uint8Array(place.width * place.height).fill(1),
  }));
  const source = writeGif({ ...WHOLE, loopCount: 0, palette, backgroundIndex: 0, blocks });
  await expectSameShow(await WAYS['an opened image'](source), source);
});

test('a GIF that breaks off is written with its good frames, and ends properly', async () => {
  const bytes = await WAYS['an opened image'](lossy.subarray(0, lossy.length - 100));
  expect(parseGif(bytes).warnings).toEqual([]);
  expect(await framesWithSharp(bytes)).toEqual((await framesWithSharp(lossy)).slice(0, 3));
});

test.each([
  ['has no image', buildGif({ frames: [] })],
  ['has a frame with no data', buildGif({ frames: [{ data: [] }] })],
  ['has a later frame that is short', buildGif({ frames: [{ fill: 1 }, { data: compress([2, 2], 8) }] })],
  ['has a bad code', buildGif({ frames: [{ minCodeSize: 2, data: endInBadCode([0, 1, 2, 3]) }] })],
  ['breaks off in its first frame', lossy.subarray(0, 2000)],
  ['breaks off just after its first pixels', buildGif({ frames: [{ fill: 1 }] }).subarray(0, -2)],
])('a GIF that %s is written as a sound one that shows the same', async (_, source) => {
  const bytes = await WAYS['an opened image'](source);
  expect(await framesWithSharp(bytes)).toEqual(await allFrames(source));
  const image = await openImage(bytes);
  await image.frame(image.frameCount - 1);
  expect(image.warnings).toEqual([]);
});

test.each([
  ['a duration', (list) => list.setDuration(1, 200), [50, 200, 50, 50]],
  ['the last frame', (list) => list.remove(3), [50, 50, 50]],
  ['the first frame', (list) => list.remove(0), [50, 50, 50]],
])('a change to %s of a list is not lost to the stored file', async (_, edit, durations) => {
  const list = await ImageFrames.load(lossy);
  edit(list);
  const frames = await framesWithSharp(await list.encode({ format: 'gif', lossless: true }));
  expect(frames.map(({ duration }) => duration)).toEqual(durations);
  const { data } = await list.frame(0);
  expect(frames[0].data.reduce((sum, value, at) => sum + Math.abs(value - data[at]), 0) / data.length).toBeLessThan(4);
});

test.skipIf(skipCorpus)('a real GIF that grew when it was written again does not', async () => {
  const source = await readCorpus('gif/gifu/header.gif');
  const bytes = await WAYS['an opened image'](source);
  expect(bytes.length).toBeLessThan(source.length);
  await expectSameShow(bytes, source);
});
