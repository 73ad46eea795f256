import { onTestFinished } from 'vitest';
import { nextTask } from '../../src/base/next-task.ts';
import { SourcePool } from '../../src/frames/source-pool.ts';
import { publicPlayer } from '../../src/player/create-player.ts';
import { Engine } from '../../src/player/engine.ts';
import { Page } from '../../src/player/page/page.ts';
import { openSource } from '../../src/sources/open-source.ts';
import { createFakeClock } from './fake-clock.ts';

/** Both ways of decoding, for `describe.each`. */
export const DECODERS = [
  { where: 'in a worker', workers: 1 },
  { where: 'on the page', workers: 0 },
];

/** The frame of a `countingGif` or `countingSource` that a canvas shows, or undefined if it is blank. */
export function frameOn(canvas) {
  const [low, high, , alpha] = canvas.getContext('2d').getImageData(0, 0, 1, 1).data;
  return alpha === 0 ? undefined : low + (high << 8);
}

export const pixelsOf = (canvas) => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;

/** A `FrameSource` in the colours of a `countingGif`. `wait(index, signal)` may hold a frame back. */
export function countingSource({ count = 10, delay = 100, size = 4, wait = undefined } = {}) {
  const requested = [];
  return {
    width: size,
    height: size,
    durations: Array(count).fill(delay),
    requested,
    async frame(index, { signal }) {
      requested.push(index);
      await wait?.(index, signal);
      const data = new Uint8ClampedArray(size * size * 4);
      new Uint32Array(data.buffer).fill(0xffc80000 + index);
      return { width: size, height: size, data };
    },
  };
}

/**
 * A page of its own for players: a fake clock, fake visibility and a budget, around the real sources and workers.
 * Moving the clock waits for decoding, unless `waitForDecoding` is false.
 */
export function createStage({ frameTime = 1, waitForDecoding = true, budget = undefined, ...settings } = {}) {
  const sights = new Map();
  const players = [];
  const requests = [];
  const pending = new Set();

  async function idle() {
    await nextTask();
    while (waitForDecoding && pending.size > 0) {
      await Promise.allSettled(pending);
      await nextTask();
    }
  }

  const clock = createFakeClock({ frameTime, afterEach: idle });
  const sources = new SourcePool(clock, async (source, context) => {
    const animation = await openSource(source, { ...settings, ...context });
    const { request } = animation;
    animation.request = (frames) => {
      requests.push(frames);
      const answer = request.call(animation, frames).finally(() => pending.delete(answer));
      pending.add(answer);
      return answer;
    };
    return animation;
  });
  sources.setBudget(budget ?? 64 * 2 ** 20);
  const page = new Page(clock);
  const runtime = {
    clock,
    sources,
    pages: { home: page, of: () => page },
    watchCanvas(canvas, onChange) {
      sights.set(canvas, onChange);
      return { remeasure() {}, followNearness() {}, followAppearance() {}, stop: () => sights.delete(canvas) };
    },
  };

  const stage = {
    clock,
    idle,
    requests,
    page,
    budget: {
      get used() {
        return sources.usedBytes;
      },
      release: () => sources.releaseMemory(),
    },
    setBudget: (bytes) => sources.setBudget(bytes),
    see: (canvas, sight) => sights.get(canvas)(sight),
    createCanvas() {
      const canvas = document.body.appendChild(document.createElement('canvas'));
      canvas.getContext('2d', { willReadFrequently: true });
      onTestFinished(() => canvas.remove());
      return canvas;
    },
    create(source, options = {}) {
      const player = publicPlayer(new Engine(source, options, runtime));
      players.push(player);
      return player;
    },
    /** A loaded player on a canvas, with the frames that it has reported. */
    async start(source, options = {}) {
      const seen = [];
      const player = stage.create(source, { onFrameChange: (frame) => seen.push(frame), ...options });
      const canvas = stage.createCanvas();
      const detach = player.attach(canvas);
      await player.load();
      await idle();
      return { player, canvas, detach, seen };
    },
  };
  onTestFinished(() => players.forEach((player) => player.destroy()));
  return stage;
}

/** Keeps track of the page's workers, and the bitmaps that it makes or receives. Call it before any worker starts. */
export function trackBitmaps() {
  const bitmaps = new Set<ImageBitmap>();
  const { createImageBitmap: create, Worker: RealWorker } = window;
  window.createImageBitmap = async (...args) => {
    const bitmap = await create(...args);
    bitmaps.add(bitmap);
    return bitmap;
  };
  const offscreen = window.OffscreenCanvas?.prototype;
  const transfer = offscreen?.transferToImageBitmap;
  if (offscreen) {
    offscreen.transferToImageBitmap = function () {
      const bitmap = transfer.call(this);
      bitmaps.add(bitmap);
      return bitmap;
    };
  }
  const workers = new Set<Worker>();
  window.Worker = class extends RealWorker {
    constructor(...args) {
      super(...args);
      workers.add(this);
      this.addEventListener('message', ({ data }) =>
        data.frames?.forEach(({ bitmap }) => bitmap && bitmaps.add(bitmap)),
      );
    }
    terminate() {
      workers.delete(this);
      super.terminate();
    }
  };
  return { workers, made: () => bitmaps.size, open: () => [...bitmaps].filter((bitmap) => bitmap.width > 0).length };
}
