import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { video } from '../../src/video/index.ts';
import { serve } from '../support/served.ts';
import { createStage } from '../support/stage.ts';
import { numberOn, patchesOn } from './numbered.js';
import {
  clipBytes,
  clipUrl,
  largestDifference,
  openElement,
  PATIENCE,
  pixelsIn,
  range,
  serveClip,
  shownOn,
  start,
  videoTest,
  watchDecoders,
} from './support.ts';

const PAUSED = { autoPlay: false };

const startClip = async (name, options = {}, settings = {}) => start(await clipBytes(name), options, settings);

/** The error of a load. A browser without WebCodecs or these codecs gives its own first. */
async function errorOfLoad(source, settings = {}) {
  const error = await createStage(settings)
    .create(source)
    .load()
    .then(
      () => {},
      (error) => error,
    );
  if (/WebCodecs|codec, (avc|vp9)/.test(error?.message)) throw error;
  return error;
}

describe('every seek shows its own frame', () => {
  const UNEVEN = range(0, 60).filter((number) => number % 10 === 0 || number % 10 > 4);
  for (const [name, numbers] of [
    ...['b-frames.mp4', 'index-last.mp4', 'open-runs.mp4', 'fragments.mp4', 'av1.mp4', 'vp8.webm', 'vp9.webm'].map(
      (name) => [name, range(0, 60)],
    ),
    ['edited.mp4', range(7, 47)],
    ['uneven.mp4', UNEVEN],
  ]) {
    videoTest(name, async () => {
      // With no room to keep frames, each is decoded for its seek.
      const { player, canvas } = await startClip(name, PAUSED, { budget: 0 });
      const { durations, ...state } = player.getState();
      expect(state).toMatchObject({ frameCount: numbers.length, width: 128, height: 96, complete: true, warnings: [] });
      expect(durations).toEqual(numbers.map((number, at) => ((numbers[at + 1] ?? number + 1) - number) * 40));
      for (const frame of [0, 1, 19, 18, 20, 21, 17, numbers.length - 1, 33, 32, 13, 12, 2]) {
        await player.seek(frame);
        expect(shownOn(canvas), `frame ${frame}`).toBe(numbers[frame]);
      }
    });
  }
});

describe('the picture is that of a <video>', () => {
  for (const name of [
    'b-frames.mp4',
    'bt601.mp4',
    'full-range.mp4',
    'index-last.mp4',
    'untagged-720p.mp4',
    'matrix-only.mp4',
    'vp8.webm',
    'vp9.webm',
    'av1.mp4',
    'wide-pixels.mp4',
    'turned-90.mp4',
    'turned-180.mp4',
    'turned-270.mp4',
  ]) {
    videoTest(name, async () => {
      const { player, canvas } = await startClip(name, { ...PAUSED, defaultFrame: 1 });
      const { element, pixelsAt } = await openElement(await clipBytes(name), `video/${name.split('.')[1]}`);
      expect(player.getState()).toMatchObject({ width: element.videoWidth, height: element.videoHeight });
      const [ours, theirs] = [pixelsIn(canvas), await pixelsAt(60)];
      expect(numberOn(ours)).toBe(numberOn(theirs));
      expect(
        largestDifference(patchesOn(ours), patchesOn(theirs)),
        `${patchesOn(ours)} ${patchesOn(theirs)}`,
      ).toBeLessThanOrEqual(3);
    });
  }
});

for (const [direction, segment, order] of [
  ['normal', undefined, range(1, 60)],
  ['reverse', undefined, range(0, 59).reverse()],
  ['alternate', [15, 25], [...range(16, 26), ...range(15, 25).reverse()]],
]) {
  videoTest(`${direction} play shows each frame in turn, and decodes each about once`, async () => {
    const watch = watchDecoders();
    const { player, canvas, clock } = await startClip('b-frames.mp4', { direction, segment });
    const shown = [];
    player.update({ onFrameChange: () => shown.push(shownOn(canvas)) });
    await clock.advance(order.length * 40 + 20);
    expect(shown).toEqual(order);
    expect(watch.decodes).toBeLessThanOrEqual(70);
  });
}

videoTest('going backward keeps a run, within a budget that cannot hold the loop', async () => {
  const watch = watchDecoders();
  const budget = 45 * 128 * 96 * 4;
  const stage = await startClip('b-frames.mp4', { direction: 'reverse' }, { budget });
  await stage.clock.advance(20);
  for (let frame = 58; frame >= 17; frame--) {
    await stage.clock.advance(40);
    expect(shownOn(stage.canvas)).toBe(frame);
    expect(stage.budget.used).toBeLessThanOrEqual(budget);
  }
  expect(watch.decodes).toBeLessThanOrEqual(70);
});

videoTest('frames are kept at the size shown, and a thumbnail is of any frame', async () => {
  const stage = await startClip('b-frames.mp4', PAUSED);
  stage.see(stage.canvas, { box: { width: 64 / devicePixelRatio, height: 48 / devicePixelRatio } });
  await expect.poll(() => stage.budget.used).toBe(3 * 64 * 48 * 4);
  const thumbnail = await stage.player.thumbnail(42, { width: 32 });
  expect([thumbnail.width, numberOn(pixelsIn(thumbnail))]).toEqual([32, 42]);
  const file = await stage.player.file();
  expect([file.type, new Uint8Array(await file.arrayBuffer())]).toEqual(['video/mp4', await clipBytes('b-frames.mp4')]);
});

videoTest('a view that goes out of sight gives its decoder back, and no frame stays open', async () => {
  const watch = watchDecoders();
  const { player, canvas, clock, see, idle } = await startClip('vp9.webm', {}, { budget: 2 ** 19 });
  await clock.advance(200);
  expect(watch.openDecoders()).toBe(1);
  see(canvas, { visible: false });
  await idle();
  expect([watch.openDecoders(), watch.openFrames()]).toEqual([0, 0]);
  see(canvas, { visible: true });
  await clock.advance(800);
  expect(shownOn(canvas)).toBe(25);
  void player.seek(55);
  void player.thumbnail(39).catch(() => {});
  player.destroy();
  await idle();
  expect([watch.openDecoders(), watch.openFrames()]).toEqual([0, 0]);
});

videoTest('the flash guard holds a video that flashes at the size shown', async () => {
  const { player, clock, seen } = await startClip('b-frames.mp4', { flashGuard: true, scale: 0.1 });
  await vi.waitUntil(async () => (await clock.advance(40), player.getState().flashing), PATIENCE);
  expect(seen).toEqual([]);
});

for (const name of ['b-frames.mp4', 'fragments.mp4', 'vp9.webm']) {
  videoTest(`${name} plays before its download ends, from one download for two views`, async () => {
    const { length } = await clipBytes(name);
    const file = await serveClip(name, { holdAt: Math.floor(length * 0.85) });
    const { player, canvas, clock, start: startAnother } = await start(file.url, {}, { waitForDecoding: false });
    await startAnother(video(file.url));
    await vi.waitUntil(async () => (await clock.advance(40), shownOn(canvas) >= 10), PATIENCE);
    expect(player.getState().complete).toBe(false);
    player.pause();
    const sought = player.seek(59);
    await file.release();
    await sought;
    expect([shownOn(canvas), (await file.stats()).requests]).toEqual([59, 1]);
  });

  videoTest(`${name} plays its good frames if it breaks off`, async () => {
    const bytes = await clipBytes(name);
    const { player, canvas } = await start(bytes.slice(0, bytes.length * 0.85), PAUSED);
    const { frameCount, warnings } = player.getState();
    expect([frameCount > 20 && frameCount < 60, warnings]).toEqual([true, [expect.stringMatching(/breaks off/)]]);
    await player.seek(19);
    expect(shownOn(canvas)).toBe(19);
  });
}

videoTest('damage in the middle ends the video there, with one warning, wherever the seeks go', async () => {
  const bytes = await clipBytes('b-frames.mp4');
  const from = bytes.length - 250;
  const { player, canvas } = await start(bytes.fill(255, from, from + 60), PAUSED, { budget: 0 });
  for (const frame of [59, 55, 39]) await player.seek(frame);
  const { frameCount, durations, warnings } = player.getState();
  expect([shownOn(canvas), warnings]).toEqual([39, [expect.stringContaining(`Frame ${frameCount} `)]]);
  expect(durations.map(Math.round)).toEqual(Array(frameCount).fill(40));
});

videoTest('a video that is all in the cache gives its decoder back', async () => {
  const watch = watchDecoders();
  const { clock } = await startClip('vp9.webm');
  await clock.advance(2400);
  expect([watch.decodes, watch.openDecoders()]).toEqual([60, 0]);
});

describe('errors name their cause', () => {
  const garble = (bytes, from) => bytes.map((byte, at) => (at >= from ? (at * 131) >> 2 : byte));
  const indexOf = (bytes, text) => String.fromCharCode(...bytes).indexOf(text);
  for (const [name, make, code, message, settings] of [
    ['a codec that no browser has', () => clipBytes('mpeg4.mp4'), 'unsupported', /codec, mp4v/],
    ['a file with only sound', () => clipBytes('sound.mp4'), 'unsupported', /no video track/],
    ['an image', () => new TextEncoder().encode('GIF89a'.padEnd(99)), 'unsupported', /no MP4 or WebM/],
    ['an index that is cut off', async () => (await clipBytes('index-last.mp4')).slice(0, 2000), 'corrupt', /damaged/],
    [
      'garbled frames',
      async () => {
        const bytes = await clipBytes('b-frames.mp4');
        return garble(bytes, indexOf(bytes, 'mdat') + 4);
      },
      'corrupt',
      /damaged/,
    ],
    ['a cut with no key frame', () => clipBytes('no-key-frame.mp4'), 'corrupt', /no key frame.*cut/],
    ['a missing file', async () => (await serve(new Uint8Array(1), { status: 404 })).url, 'network', /404/],
    ['too many pixels', () => clipBytes('vp9.webm'), 'limit', /maxPixels/, { limits: { maxPixels: 999 } }],
    ['too many frames', () => clipBytes('vp9.webm'), 'limit', /maxFrames/, { limits: { maxFrames: 59 } }],
    [
      'too many bytes',
      async () => (await serveClip('vp9.webm', { contentLength: false })).url,
      'limit',
      /maxBytes/,
      { limits: { maxBytes: 999 } },
    ],
  ]) {
    videoTest(name, async () => {
      const error = await errorOfLoad(video(await make()), settings);
      expect(error).toMatchObject({ name: 'ImageError', code, message: expect.stringMatching(message) });
    });
  }

  videoTest('a codec that this browser lacks', async () => {
    const error = await errorOfLoad(video(clipUrl('hevc.mp4')));
    const { supported } = await VideoDecoder.isConfigSupported({ codec: 'hvc1.1.6.L30.90' });
    expect(error?.message).toEqual(supported ? undefined : expect.stringMatching(/codec, hevc/));
  });

  test('a browser without WebCodecs', async () => {
    const own = Object.getOwnPropertyDescriptor(window, 'VideoDecoder');
    delete window.VideoDecoder;
    onTestFinished(() => void (own && Object.defineProperty(window, 'VideoDecoder', own)));
    await expect(
      createStage()
        .create(video(clipUrl('vp9.webm')))
        .load(),
    ).rejects.toThrow(/WebCodecs/);
  });

  test('a video as a plain source', async () => {
    expect((await errorOfLoad(await clipBytes('vp9.webm'))).message).toContain('animated-image-kit/video');
  });
});
