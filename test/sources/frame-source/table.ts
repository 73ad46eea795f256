// Every kind of FrameSource, given to everything that takes one. What needs a browser is added in its own test.
import { describe, expect, onTestFinished, test } from 'vitest';
import { encodeImage, openImage } from '../../../src/codec/index.ts';
import { findFlash, ImageFrames, resize } from '../../../src/edit/index.ts';
import { createPlayer } from '../../../src/player/index.ts';
import { openHeld } from '../../support/decoding.ts';
import { numberedFrame, numberOn } from '../../video/numbered.js';

export const SIZE = { width: 320, height: 256 };
export const DURATIONS = [120, 80, 100, 100];
export const NUMBERS = [0, 1, 2, 3];

/** Its upper half spells its number, and its lower half is black and white in turns. That is a flash only in a loop. */
export function drawFrame(index) {
  const frame = numberedFrame(index, { ...SIZE, duration: DURATIONS[index] });
  new Uint32Array(frame.data.buffer).fill(index % 2 ? 0xffffffff : 0xff000000, frame.data.length / 8);
  return frame;
}

export const fileOf = (loopCount) => encodeImage(NUMBERS.map(drawFrame), { format: 'gif', loopCount });

export const ownSource = (loopCount, frame) => ({ ...SIZE, durations: DURATIONS, loopCount, frame });

export const PRODUCERS = {
  'an opened image': async (loopCount) => openImage(await fileOf(loopCount)),
  'an opened image that is still arriving': async (loopCount) => {
    const { image, release } = await openHeld(await fileOf(loopCount), 100);
    setTimeout(release);
    return image;
  },
  'a list': async (loopCount) => ImageFrames.load(await fileOf(loopCount)),
  'a list whose operation sets the durations': (loopCount) => {
    const list = new ImageFrames({ loopCount });
    for (const index of NUMBERS) list.add(drawFrame(index), { duration: 500 });
    return list.map((frame, index) => ({ ...frame, duration: DURATIONS[index] }));
  },
  "a caller's pixels, whose own durations do not count": (loopCount) =>
    ownSource(loopCount, (index) => ({ ...drawFrame(index), duration: 500 })),
  "a caller's pixels of another size": (loopCount) =>
    ownSource(loopCount, async (index) => resize(drawFrame(index), { width: 160 })),
  "a caller's one buffer, which it fills before it waits": (loopCount) => {
    const pixels = drawFrame(0);
    return ownSource(loopCount, async (index) => {
      pixels.data.set(drawFrame(index).data);
      await new Promise((resolve) => setTimeout(resolve));
      return pixels;
    });
  },
};

/** Asks for all frames at once. */
export async function expectFilm(film, loopCount) {
  const frames = await Promise.all(NUMBERS.map((index) => film.frame(index)));
  expect(frames.map(numberOn)).toEqual(NUMBERS);
  expect(film).toMatchObject({ ...SIZE, durations: DURATIONS, loopCount });
}

export async function playerOf(source) {
  const player = createPlayer(source, { autoPlay: false });
  onTestFinished(player.destroy);
  await player.load();
  await expect.poll(() => player.getState().complete).toBe(true);
  return player;
}

export const CONSUMERS = {
  'ImageFrames.load': async (source, loopCount) => expectFilm(await ImageFrames.load(source), loopCount),
  encodeImage: async (source, loopCount) =>
    expectFilm(await openImage(await encodeImage(source, { format: 'png' })), loopCount),
  'encodeImage, with a target size': async (source, loopCount) =>
    expectFilm(await openImage(await encodeImage(source, { format: 'gif', targetBytes: 1e6 })), loopCount),
  findFlash: async (source, loopCount) => {
    const flash = await findFlash(source);
    expect(flash?.kind).toBe(loopCount === 1 ? undefined : 'general');
  },
  createPlayer: async (source, loopCount) => {
    const player = await playerOf(source);
    await player.seek(3);
    expect(player.getState()).toMatchObject({ ...SIZE, status: 'ready', frame: 3, durations: DURATIONS, loopCount });
    player.destroy();
  },
};

export function testPairs(producers, consumers, { loopCounts = [1, 5], run = test } = {}) {
  describe.each(Object.entries(producers))('%s', (_name, produce) => {
    for (const [name, consume] of Object.entries(consumers)) {
      run(`goes into ${name}, and stays open`, async () => {
        for (const loopCount of loopCounts) {
          const source = await produce(loopCount);
          await consume(source, loopCount);
          expect(await source.frame(1, { signal: new AbortController().signal })).toHaveProperty('width');
        }
      });
    }
  });
}
