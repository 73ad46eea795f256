import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { createEncoder, encodeImage, openImage } from '../../../../../src/codec/index.ts';
import { allFrames } from '../../../../support/decoding.ts';
import { paint } from '../../../../support/fixtures/frames.ts';
import { footage, timed } from '../../../../support/fixtures/scenes.ts';

const gif = (frames, options = {}) => encodeImage(frames, { format: 'gif', ...options });
const stored = async (frames, options) =>
  (await openImage(await gif(frames, options))).frames.map((frame) => frame.storedDuration);

describe('time', () => {
  test('durations that GIF can hold are kept', async () => {
    const bytes = await gif(timed([50, 120, 2000]));
    expect((await allFrames(bytes)).map(({ duration }) => duration)).toEqual([50, 120, 2000]);
    expect((await sharp(bytes, { animated: true }).metadata()).delay).toEqual([50, 120, 2000]);
  });

  test.each([24, 30, 48, 50, 55, 60, 75, 144, 1000])(
    'a second at %i frames a second lasts a second, with none stretched',
    async (rate) => {
      const bytes = await gif(timed(new Array(rate).fill(1000 / rate)));
      const durations = (await sharp(bytes, { animated: true }).metadata()).delay;
      expect(Math.min(...durations)).toBeGreaterThanOrEqual(20);
      expect(durations.reduce((sum, duration) => sum + duration)).toBe(1000);
      expect(durations.length).toBe(Math.min(rate, 50));
    },
  );

  test.each([
    [[10, 100], [[1, 110]]],
    [
      [100, 0, 100],
      [
        [0, 100],
        [2, 100],
      ],
    ],
    [
      [100, 10],
      [
        [0, 90],
        [1, 20],
      ],
    ],
    [[20, 10], [[1, 30]]],
    [[0], [[0, 20]]],
  ])('of durations %j, short ones give way to the frame after, but the last is shown', async (durations, expected) => {
    const frames = await allFrames(await gif(timed(durations)));
    expect(frames.map(({ data, duration }) => [data[0], duration])).toEqual(expected);
  });

  test('equal frames merge, unless optimize is off', async () => {
    const [one, other] = timed([30, 40]);
    expect(await stored([one, one, other, other, one])).toEqual([60, 80, 30]);
    expect(await stored([one, one, other], { optimize: false })).toEqual([30, 30, 40]);
  });

  test('a frame too long for one delay is repeated', async () => {
    const frames = await allFrames(await gif(timed([655_360, 50])));
    expect(frames.map(({ data, duration }) => [data[0], duration])).toEqual([
      [0, 327_680],
      [0, 327_680],
      [1, 50],
    ]);
  });

  test.each([0, 1, 2, 300, 65_536])('a loop count of %i is read back', async (loopCount) => {
    const bytes = await gif(timed([50, 50]), { loopCount });
    expect((await openImage(bytes)).loopCount).toBe(loopCount);
    expect((await sharp(bytes, { animated: true }).metadata()).loop).toBe(loopCount);
  });
});

test('a comment, a profile and XMP are read back', async () => {
  const metadata = {
    comment: 'Grüße 🎞 '.repeat(40),
    icc: Uint8Array.from({ length: 600 }, (_, at) => at),
    xmp: `<x:xmpmeta>${'é'.repeat(300)}</x:xmpmeta>`,
  };
  const bytes = await gif(timed([50, 50]), { metadata });
  expect((await openImage(bytes)).metadata).toEqual(metadata);
  expect((await sharp(bytes, { animated: true }).metadata()).pages).toBe(2);
});

test('a stream has all but the last few frames before the end, and is the same file', async () => {
  const frames = footage(40, 24, 24);
  const encoder = createEncoder({ format: 'gif' });
  const chunks = [];
  const piped = encoder.readable.pipeTo(new WritableStream({ write: (chunk) => void chunks.push(chunk) }));
  for (const frame of frames) await encoder.add(frame);
  await new Promise((resolve) => setTimeout(resolve));
  expect((await openImage(Buffer.concat(chunks))).frameCount).toBeGreaterThanOrEqual(34);
  await Promise.all([encoder.finish(), piped]);
  expect(Buffer.concat(chunks).equals(await gif(frames))).toBe(true);
});

test('the widest GIF can be written', async () => {
  const frame = paint(65_535, 1, (x) => [x >> 8, 0, 0, 255]);
  const [{ data }] = await allFrames(await gif(frame));
  expect(Buffer.from(data).equals(Buffer.from(frame.data))).toBe(true);
});

test.each([
  [[{ width: 65_536, height: 1, data: new Uint8ClampedArray(65_536 * 4) }], {}, /at most 65,535 pixels/],
  [[...footage(1, 2, 2), ...footage(1, 2, 3)], {}, /is 2×3, but the first was 2×2/],
  [timed([50]), { loopCount: 65_537 }, /at most 65,536 times/],
  [timed([1e12]), {}, /a day at most/],
  [timed([50]), { metadata: { xmp: 'a\0b' } }, /NUL/],
])('what GIF cannot hold is refused (%#)', async (frames, options, message) => {
  await expect(gif(frames, options)).rejects.toThrow(RangeError);
  await expect(gif(frames, options)).rejects.toThrow(message);
});
