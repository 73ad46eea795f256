import { describe, expect, test } from 'vitest';
import { encodeImage, openImage } from '../../src/codec/index.ts';
import { ImageFrames } from '../../src/edit/index.ts';
import { encodeVideo } from '../../src/video/index.ts';
import { frameOf } from '../support/fixtures/flashes.ts';
import { colorAt, numberedFrame, numberOn, PATCHES, patchesOn } from './numbered.js';
import {
  clipBytes,
  clipUrl,
  largestDifference,
  listOf,
  open,
  openElement,
  range,
  videoTest,
  watchDecoders,
} from './support.ts';

declare const __TEST_MODE__: string;

describe('openVideo', () => {
  videoTest(
    'gives every frame of a URL, a Response, a Blob or bytes, and decodes none before it is asked',
    async () => {
      const watch = watchDecoders();
      const bytes = await clipBytes('index-last.mp4');
      const url = clipUrl('index-last.mp4');
      const clips = await Promise.all([url, await fetch(url), new Blob([bytes]), bytes].map((input) => open(input)));
      expect(watch.decodes).toBe(0);
      for (const clip of clips) expect(await listOf(clip)).toEqual(range(0, 60).map((number) => [number, 40]));
      clips.forEach((clip) => clip.close());
      expect([watch.decodes, watch.openDecoders(), watch.openFrames()]).toEqual([240, 0, 0]);
      await expect(clips[0].frame(0)).rejects.toThrow(/closed/);
    },
  );

  videoTest('trims, thins and scales, so that a GIF is two calls', async () => {
    const clip = await open(clipUrl('b-frames.mp4'), { start: 900, end: 1350, frameRate: 10, width: 64 });
    expect(clip).toMatchObject({ width: 64, height: 48, frameCount: 5 });
    const gif = await openImage(await encodeImage(clip, { format: 'gif' }));
    expect(await listOf(gif)).toEqual([
      [22, 100],
      [25, 100],
      [27, 100],
      [30, 100],
      [32, 50],
    ]);
  });

  videoTest('becomes a list, which is reversed with one decode of each frame but those of the first run', async () => {
    const watch = watchDecoders();
    const frames = await ImageFrames.load(await open(clipUrl('b-frames.mp4')));
    expect([frames.length, watch.decodes]).toEqual([60, 0]);
    expect((await listOf(frames.reverse())).map(([number]) => number)).toEqual(range(0, 60).reverse());
    expect(watch.decodes).toBeLessThanOrEqual(80);
  });

  videoTest('turns frames as the player does', async () => {
    const frame = await (await open(clipUrl('turned-90.mp4'))).frame(0);
    const theirs = await (await openElement(await clipBytes('turned-90.mp4'))).pixelsAt(20);
    expect([frame.width, frame.height]).toEqual([96, 128]);
    expect(largestDifference(patchesOn(frame), patchesOn(theirs))).toBeLessThanOrEqual(3);
  });

  videoTest('an abort closes the clip, and limits and mistakes are named', async () => {
    const controller = new AbortController();
    const clip = await open(clipUrl('vp9.webm'), { signal: controller.signal });
    const frame = clip.frame(59);
    controller.abort('enough');
    await expect(frame).rejects.toBe('enough');
    await expect(clip.frame(60)).rejects.toThrow(RangeError);
    for (const limits of [{ maxBytes: 99 }, { maxFrames: 9 }, { maxPixels: 99 }]) {
      await expect(open(clipUrl('vp9.webm'), { limits })).rejects.toMatchObject({ code: 'limit' });
    }
    for (const mistake of [{ start: 2400 }, { start: 9, end: 9 }, { frameRate: 0 }, { width: 0.5 }]) {
      await expect(open(clipUrl('vp9.webm'), mistake)).rejects.toThrow(RangeError);
    }
    await expect(open(new Uint8Array())).rejects.toMatchObject({ name: 'ImageError' });
  });
});

describe.each(['mp4', 'webm'])('encodeVideo to %s', (format) => {
  const play = (bytes) => openElement(bytes, `video/${format}`);

  videoTest('keeps each frame, its duration and its colours', async () => {
    const durations = [40, 40, 500, 20, 3000, ...Array(70).fill(30), 1200];
    const progress = [];
    const frames = durations.map((duration, number) => numberedFrame(number, { duration }));
    const bytes = await encodeVideo(frames, { format, onProgress: (step) => progress.push(step) });
    expect(progress.at(-1)).toEqual({ frames: 76, total: 76 });
    expect(await listOf(await open(bytes))).toEqual(durations.map((duration, number) => [number, duration]));

    const { element, pixelsAt } = await play(bytes);
    expect(element.duration).toBeCloseTo(6.9, 2);
    for (const [time, number] of [
      [300, 2],
      [3500, 4],
      [3645, 6],
    ])
      expect(numberOn(await pixelsAt(time))).toBe(number);
    const colors = patchesOn(await pixelsAt(60));
    expect(largestDifference(colors, PATCHES), `${colors}`).toBeLessThanOrEqual(10);
    const text = String.fromCharCode(...bytes.subarray(0, 4096));
    if (format === 'mp4') expect(text).toMatch(/^.{4}ftyp.*moov.*avc1.*mdat/s);
  });

  videoTest('keeps an odd size or pads it with its edge, and flattens onto the matte', async () => {
    const frame = frameOf((x) => (x < 32 ? [0, 0, 0, 0] : [240, 240, 240]), { width: 65, height: 49 });
    const before = frame.data.slice();
    const pixels = await (await open(await encodeVideo(frame, { format, matte: [200, 90, 120], quality: 1 }))).frame(0);
    const isPadded = format === 'mp4' || __TEST_MODE__ === 'firefox';
    expect([pixels.width, pixels.height, frame.data]).toEqual([...(isPadded ? [66, 50] : [65, 49]), before]);
    const corners = [colorAt(pixels, 0.1, 0.999), colorAt(pixels, 0.999, 0.999)];
    expect(
      largestDifference(corners, [
        [200, 90, 120],
        [240, 240, 240],
      ]),
    ).toBeLessThanOrEqual(6);
  });

  videoTest('a small video is read back', async () => {
    const bytes = await encodeVideo([numberedFrame(5, { width: 48, height: 48 })], { format, quality: 0.85 });
    expect(await listOf(await open(bytes))).toEqual([[5, 40]]);
  });

  videoTest('a lower quality gives a smaller file', async () => {
    const frames = range(0, 20).map((number) =>
      frameOf((x, y) => [0, 1, 2].map((channel) => 128 + 120 * Math.sin((x * y) / 300 + number * (channel + 1))), {
        width: 128,
        height: 96,
      }),
    );
    const [low, high] = [
      await encodeVideo(frames, { format, quality: 0.3 }),
      await encodeVideo(frames, { format, quality: 1 }),
    ];
    expect((await open(low)).frameCount).toBe(20);
    expect(low.length).toBeLessThan(high.length / 1.5);
  });

  videoTest('an abort stops it, and ends the source', async () => {
    await encodeVideo(numberedFrame(0), { format });
    const controller = new AbortController();
    let hasEnded = false;
    function* endless() {
      try {
        for (;;) yield numberedFrame(1);
      } finally {
        hasEnded = true;
      }
    }
    const onProgress = ({ frames }) => frames === 9 && controller.abort('enough');
    await expect(encodeVideo(endless(), { format, signal: controller.signal, onProgress })).rejects.toBe('enough');
    await expect.poll(() => hasEnded).toBe(true);
    await expect(encodeVideo([], { format })).rejects.toThrow(/no frames/);
  });
});

videoTest('the sample times of an MP4 add up to its length, with a long last frame', async () => {
  const frames = [100, 100, 100, 100, 2000].map((duration, number) => numberedFrame(number, { duration }));
  const bytes = await encodeVideo(frames, { format: 'mp4' });
  const view = new DataView(bytes.buffer);
  const after = (box) => String.fromCharCode(...bytes.subarray(0, 4096)).indexOf(box) + 4;
  const runs = range(0, view.getUint32(after('stts') + 4)).map((run) => after('stts') + 8 + run * 8);
  const ticks = runs.reduce((sum, at) => sum + view.getUint32(at) * view.getUint32(at + 4), 0);
  expect(ticks / view.getUint32(after('mdhd') + 12)).toBeCloseTo(2.4, 2);
  expect((await listOf(await open(bytes))).map(([number]) => number)).toEqual(range(0, 5));
});

test('encodeVideo names mistakes', async () => {
  const frame = numberedFrame(0);
  await expect(encodeVideo(frame, {})).rejects.toThrow(/which format/);
  await expect(encodeVideo(frame, { format: 'gif' })).rejects.toThrow(/'mp4', 'webm'/);
  await expect(encodeVideo(frame, { format: 'mp4', quality: 80 })).rejects.toThrow(/quality/);
  await expect(encodeVideo(frame, { format: 'mp4', matte: 'white' })).rejects.toThrow(/matte/);
  await expect(encodeVideo(new Uint8Array(4), { format: 'mp4' })).rejects.toThrow(/openImage/);
});

videoTest('a clip and a new video are held to the pixels of all frames, and to the options that exist', async () => {
  const limits = { maxTotalPixels: 128 * 96 * 59 };
  const overLimit = { code: 'limit', message: expect.stringContaining('60 frames') };
  const clip = await open(clipUrl('vp9.webm'), { limits });
  await expect(encodeImage(clip, { format: 'gif' })).rejects.toMatchObject(overLimit);
  const frames = Array(60).fill(numberedFrame(0));
  await expect(encodeVideo(frames, { format: 'webm', limits })).rejects.toMatchObject(overLimit);
  await expect(encodeVideo(frames, { format: 'webm', fps: 30 })).rejects.toThrow(/'fps'/);
  await expect(open(clipUrl('vp9.webm'), { height: 10 })).rejects.toThrow(/'height'/);
});
