// A sequence whose files come only when a test lets them.
import { expect, onTestFinished, vi } from 'vitest';
import { frameSequence } from '../../../src/player/index.ts';
import { paint } from '../../support/fixtures/frames.ts';
import { createStage, frameOn } from '../../support/stage.ts';
import { wait } from '../../support/view.ts';
import { toFile } from '../still-images.ts';

const files = [];

/** In the colours that `frameOn` reads. */
const fileOf = (frame) => (files[frame] ??= toFile(paint(2, 2, () => [frame & 255, frame >> 8, 200, 255])));

/** Starts a player in sight, with only its first file in. Each file is padded by `padding` bytes. */
export async function startOnLine(count, { padding = 0, sight = { visible: true }, budget, ...options } = {}) {
  const requested = [];
  const open = new Map();
  const line = { isOpen: false, isDown: false };
  const extra = new Uint8Array(padding);
  const fetched = vi.spyOn(window, 'fetch').mockImplementation(async (url) => {
    const frame = Number(/(\d+)\.png$/.exec(url)[1]);
    requested.push(frame);
    if (line.isDown) throw new TypeError('offline');
    if (requested.length > 1 && !line.isOpen) await new Promise((resolve) => open.set(frame, resolve));
    return new Response(new Blob([await fileOf(frame), extra]));
  });
  onTestFinished(() => fetched.mockRestore());

  const stage = createStage({ budget, waitForDecoding: false });
  const urls = Array.from({ length: count }, (_, frame) => `/line/${frame}.png`);
  // With `omit`, no <img> tries again behind the mock's back.
  const fetchOptions = { credentials: 'omit', cache: 'default' };
  const started = await stage.start(frameSequence(urls, { duration: 40 }), {
    autoPlay: false,
    fetchOptions,
    ...options,
  });
  const { player, canvas } = started;
  stage.see(canvas, sight);
  await stage.idle();

  const release = (frame) => {
    open.get(frame)();
    open.delete(frame);
  };
  return {
    ...started,
    stage,
    line,
    requested,
    /** The frames that are on the line. */
    waiting: () => [...open.keys()],
    /** Lets these files arrive, and waits until the player knows. */
    async arrive(...frames) {
      const { progress } = player.getState();
      frames.forEach(release);
      await wait(() => expect(player.getState().progress).toBeCloseTo(progress + frames.length / count, 6));
      await stage.idle();
    },
    /** Lets every file come as soon as it is requested. */
    openLine() {
      line.isOpen = true;
      [...open.keys()].forEach(release);
    },
    untilShown: (frame) => wait(() => expect([frameOn(canvas), player.getState().frame]).toEqual([frame, frame])),
    untilArrived: (files) => wait(() => expect(player.getState().progress).toBeCloseTo(files / count, 6)),
    /** Seeks to each frame in turn, one in each refresh of the screen. */
    async sweep(frames) {
      for (const frame of frames) {
        void player.seek(frame);
        await stage.clock.advance(16);
      }
    },
  };
}
