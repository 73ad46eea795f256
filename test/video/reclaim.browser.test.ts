import { describe, expect, onTestFinished } from 'vitest';
import { encodeVideo } from '../../src/video/index.ts';
import { alphasOn, clearFrame, numberOn } from './numbered.js';
import { clipBytes, failureOf, listOf, open, range, shownOn, start, videoTest } from './support.ts';

/**
 * Closes decoders or encoders as a browser does: all at `loseAll`, and one after each piece of work whose count is one that
 * `losesAt`.
 */
function loseCodecs(kind, { losesAt = () => false, name = 'QuotaExceededError' } = {}) {
  const Real = window[kind];
  const codecs = [];
  const work = kind === 'VideoDecoder' ? 'decode' : 'encode';
  let count = 0;
  const watch = {
    lost: 0,
    loseAll: () => codecs.forEach((codec) => codec.lose()),
    open: () => codecs.filter(({ state }) => state !== 'closed').length,
  };
  if (!Real) return watch;
  window[kind] = class extends Real {
    constructor(callbacks) {
      super(callbacks);
      this.onError = callbacks.error;
      codecs.push(this);
    }
    lose() {
      if (this.state === 'closed') return;
      watch.lost++;
      this.close();
      this.onError(new DOMException('Codec reclaimed due to inactivity.', name));
    }
    [work](...args) {
      super[work](...args);
      if (losesAt(++count)) queueMicrotask(() => this.lose());
    }
  };
  onTestFinished(() => void (window[kind] = Real));
  return watch;
}

describe.each(['b-frames.mp4', 'clear-vp8.webm'])('a lost decoder of %s is replaced', (name) => {
  videoTest('in a player', async () => {
    const watch = loseCodecs('VideoDecoder');
    const { player, canvas, clock } = await start(await clipBytes(name), {}, { budget: 2 ** 19 });
    const { frameCount } = player.getState();
    await clock.advance(20);
    for (const frame of range(1, 40)) {
      if (frame % 4 === 0) watch.loseAll();
      await clock.advance(40);
      expect(shownOn(canvas)).toBe(frame);
    }
    expect(watch.lost).toBeGreaterThan(1);
    expect(player.getState()).toMatchObject({ status: 'ready', frameCount, warnings: [] });
  });

  for (const error of ['QuotaExceededError', 'EncodingError']) {
    videoTest(`in a clip, in the middle of its work, after a ${error}`, async () => {
      const watch = loseCodecs('VideoDecoder', { losesAt: (count) => count === 3 || count === 50, name: error });
      const clip = await open(await clipBytes(name));
      expect(await listOf(clip)).toEqual(range(0, clip.frameCount).map((number) => [number, 40]));
      clip.close();
      expect([watch.lost, watch.open()]).toEqual([2, 0]);
    });
  }
});

videoTest('a browser that takes every decoder gives an error, and the file is not blamed', async () => {
  let isTaking = true;
  loseCodecs('VideoDecoder', { losesAt: () => isTaking });
  const clip = await open(await clipBytes('vp8.webm'));
  expect(await failureOf(clip.frame(30), 'unsupported')).toMatch(/keeps taking the video decoder/);
  isTaking = false;
  expect(numberOn(await clip.frame(30))).toBe(30);
});

describe.each(['mp4', 'webm'])('a lost encoder of %s', (format) => {
  videoTest('is replaced, while it waits for a frame or is at work', async () => {
    const watch = loseCodecs('VideoEncoder', { losesAt: (count) => count === 20 });
    async function* slowFrames() {
      for (const number of range(0, 30)) {
        yield clearFrame(number);
        if (number % 13 !== 3) continue;
        await new Promise((resolve) => setTimeout(resolve, 50));
        watch.loseAll();
      }
    }
    const clip = await open(await encodeVideo(slowFrames(), { format }));
    expect(await listOf(clip)).toEqual(range(0, 30).map((number) => [number, 40]));
    expect(alphasOn(await clip.frame(17))[1]).toBe(format === 'webm' ? 0 : 255);
    expect(watch.lost).toBeGreaterThanOrEqual(4);
    expect(watch.open()).toBe(0);
  });

  videoTest('gives an error if every new one is lost too', async () => {
    loseCodecs('VideoEncoder', { losesAt: (count) => count > 3 });
    const frames = range(0, 9).map((number) => clearFrame(number));
    expect(await failureOf(encodeVideo(frames, { format }), 'unsupported')).toMatch(/This browser/);
  });
});
