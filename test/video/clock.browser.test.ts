import { describe, expect, vi } from 'vitest';
import { encodeVideo } from '../../src/video/index.ts';
import { serve } from '../support/served.ts';
import { numberedFrame } from './numbered.js';
import {
  clipBytes,
  failureOf,
  listOf,
  open,
  openElement,
  PATIENCE,
  range,
  shownOn,
  start,
  videoTest,
} from './support.ts';
import { withEdits } from './with-edits.js';

const PAUSED = { autoPlay: false };

/** Frames from one number up to another, as `listOf` gives them. */
const run = (from, to, duration = 40) => range(from, to).map((number) => [number, duration]);

/** In a clip, and in a player that has no room to keep frames and goes through them backward. */
async function expectFrames(bytes, frames) {
  const clip = await open(bytes);
  expect([await listOf(clip), clip.warnings]).toEqual([frames, []]);
  const { player, canvas } = await start(bytes, PAUSED, { budget: 0 });
  expect(player.getState().durations).toEqual(clip.durations);
  for (const frame of range(0, frames.length).reverse()) {
    await player.seek(frame);
    expect(shownOn(canvas), `frame ${frame}`).toBe(frames[frame][0]);
  }
}

// Opus has a delay, for which ffmpeg starts the picture of a WebM some milliseconds late.
describe('the picture stays for as long as the sound plays', () => {
  for (const [name, frames] of [
    ['long-sound.mp4', [...run(0, 24), [24, 2040]]],
    ['long-sound-fragments.mp4', [...run(0, 24), [24, 2040]]],
    ['long-sound.webm', [[0, 47], ...run(1, 24), [24, 2041]]],
    ['long-sound-live.webm', [[0, 48], ...run(1, 24), [24, 2032]]],
    ['late-picture.mp4', [[0, 1040], ...run(1, 24), [24, 1040]]],
    ['late-picture.webm', [[0, 1047], ...run(1, 24), [24, 1041]]],
  ]) {
    videoTest(name, async () => expectFrames(await clipBytes(name), frames));
  }

  for (const name of ['long-sound.mp4', 'long-sound.webm', 'late-picture.mp4', 'late-picture.webm']) {
    videoTest(`so that ${name} is as long as in a <video>`, async () => {
      const bytes = await clipBytes(name);
      const { duration } = await open(bytes);
      const { element } = await openElement(bytes, `video/${name.split('.')[1]}`);
      expect(duration).toBeCloseTo(element.duration * 1000, 0);
    });
  }

  videoTest('and a trim counts from the start of the sound', async () => {
    const clip = await open(await clipBytes('late-picture.mp4'), { start: 500, end: 1120 });
    expect(await listOf(clip)).toEqual([[0, 540], ...run(1, 3)]);
  });
});

videoTest('a clip says whether its file has sound', async () => {
  const names = ['long-sound.mp4', 'long-sound.webm', 'b-frames.mp4', 'vp9.webm'];
  const clips = await Promise.all(names.map(async (name) => open(await clipBytes(name))));
  expect(clips.map(({ hasSound }) => hasSound)).toEqual([true, true, false, false]);
});

videoTest('a piece of a longer recording starts at once', async () => {
  await expectFrames(await clipBytes('late-start.webm'), run(0, 60));
});

videoTest('an edit that starts inside a long frame keeps it for the rest of its time', async () => {
  const bytes = withEdits(await clipBytes('long-frame.mp4'), [[3000, 2000]]);
  await expectFrames(bytes, [[0, 2000], [100, 960], ...run(124, 125)]);
});

describe('an edit list', () => {
  const edited = async (...edits) => withEdits(await clipBytes('b-frames.mp4'), edits);
  const SHUFFLED = [...run(40, 50), ...run(5, 15), ...run(40, 50)];
  const shuffled = () => edited([400, 1600], [400, 200], [400, 1600]);

  videoTest('plays its parts in their order, and one twice', async () => expectFrames(await shuffled(), SHUFFLED));

  videoTest('holds a frame through each empty edit', async () => {
    const bytes = await edited([500], [200, 0], [600], [200, 1000], [300]);
    await expectFrames(bytes, [[0, 540], ...run(1, 4), [4, 640], ...run(25, 29), [29, 340]]);
  });

  videoTest('shortens the frames that it cuts, and joins the two parts of one', async () => {
    await expectFrames(await edited([60, 30], [50, 100]), [[0, 10], [1, 40], ...run(2, 4, 30)]);
  });

  videoTest('dwells, and changes speed', async () => {
    const bytes = await edited([600, 400, 0], [200, 800, 2], [160, 0, 0.5]);
    await expectFrames(bytes, [[10, 600], ...run(20, 30, 20), ...run(0, 2, 80)]);
  });

  videoTest('holds the last frame where it outlasts the track', async () => {
    await expectFrames(await edited([1000, 2200], [80, 0]), [...run(55, 59), [59, 840], ...run(0, 2)]);
  });

  for (const direction of ['normal', 'reverse']) {
    videoTest(`shows each frame in turn in ${direction} play`, async () => {
      const { player, canvas, clock } = await start(await shuffled(), { direction });
      const shown = [shownOn(canvas)];
      player.update({ onFrameChange: () => shown.push(shownOn(canvas)) });
      await clock.advance(1180);
      expect(direction === 'normal' ? shown : shown.reverse()).toEqual(SHUFFLED.map(([number]) => number));
    });
  }

  videoTest('lists during a download only the frames that keep their place', async () => {
    const bytes = await edited([200, 0], [200, 2200], [200, 400]);
    const file = await serve(bytes, { holdAt: Math.floor(bytes.length * 0.85) });
    const { player, canvas } = await start(file.url, PAUSED, { waitForDecoding: false });
    await vi.waitUntil(() => player.getState().frameCount >= 5, PATIENCE);
    expect(player.getState()).toMatchObject({ frameCount: 5, complete: false });
    await file.release();
    await player.seek(5);
    expect(shownOn(canvas)).toBe(55);
    await expect.poll(() => player.getState().duration).toBe(600);
  });

  videoTest('ends where it needs what a cut file lacks', async () => {
    const bytes = await edited([200, 0], [200, 2200], [200, 400]);
    const clip = await open(bytes.slice(0, bytes.length * 0.85));
    expect([await listOf(clip), clip.warnings]).toEqual([run(0, 5), ['The video breaks off after 5 frames.']]);
  });

  videoTest('cannot repeat its way past the limit on frames', async () => {
    const opened = open(await edited([2400, 0], [2400, 0]), { limits: { maxFrames: 100 } });
    expect(await failureOf(opened, 'limit')).toMatch(/maxFrames/);
  });
});

for (const format of ['mp4', 'webm']) {
  videoTest(`frames too short for ${format} do not delay the rest`, async () => {
    const frames = [0.25, 0.25, 0.25, 0.25, 99, 100].map((duration, number) => numberedFrame(number, { duration }));
    expect(await listOf(await open(await encodeVideo(frames, { format })))).toEqual([
      ...run(0, 4, 1),
      [4, 96],
      [5, 100],
    ]);
  });
}
