import { expect, test } from 'vitest';
import { openImage } from '../../src/codec/index.ts';
import { hasSecondFrame } from '../../src/element/upgrade/second-frame.ts';
import { buildAvif } from '../support/fixtures/avif.ts';
import { buildGif, countingGif, gifSamples } from '../support/fixtures/gif.ts';
import { pngSamples } from '../support/fixtures/png.ts';
import { webpSamples } from '../support/fixtures/webp.ts';

/** Also says how many bytes it was given. */
async function judge(bytes, chunkLength) {
  let given = 0;
  const read = async () => (given < bytes.length ? bytes.subarray(given, (given += chunkLength)) : undefined);
  return { isAnimated: await hasSecondFrame(read), given };
}

test('it agrees with the codec, however the bytes arrive', async () => {
  const stillGif = buildGif({ frames: [{ fill: 0 }] });
  for (const bytes of [stillGif, ...[gifSamples(), pngSamples(), webpSamples()].flatMap(Object.values)]) {
    const { frameCount } = await openImage(bytes);
    for (const chunkLength of [1, 4096]) expect((await judge(bytes, chunkLength)).isAnimated).toBe(frameCount > 1);
  }
});

test('an AVIF is animated if it has a track', async () => {
  expect((await judge(buildAvif({ durations: [100, 100] }), 7)).isAnimated).toBe(true);
  expect((await judge(buildAvif(), 7)).isAnimated).toBe(false);
});

test('a GIF is read up to its second frame, and is a still if it breaks off before that', async () => {
  const gif = countingGif({ count: 100, width: 64, height: 64 });
  const { isAnimated, given } = await judge(gif, 1);
  expect([isAnimated, given < gif.length / 20]).toEqual([true, true]);
  for (let length = 0; length < given; length++)
    expect((await judge(gif.subarray(0, length), 50)).isAnimated).toBe(false);
});
