import { describe, expect, test, vi } from 'vitest';
import { nextTask } from '../../../src/base/next-task.ts';
import { openImage } from '../../../src/codec/index.ts';
import { createRecorder } from '../../../src/edit/index.ts';
import { startRecorder } from '../../../src/edit/recorder/recorder.ts';
import { BLUE, filmOf, GREEN, lettersOf, picture, RED, solid } from '../pictures.ts';

/** A recorder with a clock and an encoder that move only when the test says so. */
function rig(options) {
  const timers = new Set();
  const frames = [];
  let time = 1000;
  let gate = Promise.resolve();
  const clock = {
    now: () => time,
    after(delay, callback) {
      const timer = { due: time + delay, callback };
      timers.add(timer);
      return () => timers.delete(timer);
    },
  };
  const encoder = {
    add: (frame) => gate.then(() => void frames.push(frame)),
    finish: async () => new Uint8Array(1),
  };
  return {
    recorder: startRecorder(options, clock, ({ signal }) => Object.assign(encoder, { signal })),
    encoder,
    timers,
    frames,
    durations: () => frames.map(({ duration }) => duration),
    stall: () => {
      const stalled = {};
      gate = new Promise((resume, crash) => Object.assign(stalled, { resume, crash }));
      return stalled;
    },
    /** Lets time pass with no timer run, as a long task does. */
    block: (by) => (time += by),
    async advance(by) {
      time += by;
      for (const timer of [...timers]) if (timer.due <= time && timers.delete(timer)) timer.callback();
      await nextTask();
      await nextTask();
    },
  };
}

const sum = (values) => values.reduce((total, value) => total + value, 0);

describe('in render mode', () => {
  test('the file holds every frame in order, scaled, each lasting one beat', async () => {
    const recorder = createRecorder({ format: 'png', width: 2, height: 1, frameRate: 20, mode: 'render' });
    const pixels = solid(1, 1, RED);
    for (const color of [RED, GREEN]) {
      pixels.data.set(color);
      recorder.add(pixels);
    }
    await recorder.add(solid(8, 8, BLUE));
    const blob = await recorder.finish();
    const image = await openImage(blob);
    expect(blob.type).toBe('image/png');
    expect(await filmOf(image)).toEqual(['rr', 'gg', 'bb']);
    expect(image.frames.map(({ duration }) => duration)).toEqual([50, 50, 50]);
  });

  test('add waits for the encoder', async () => {
    const { recorder, stall, advance } = rig({ mode: 'render' });
    const { resume } = stall();
    const added = vi.fn();
    const adding = recorder.add(picture('r')).then(added);
    await advance(1000);
    expect(added).not.toHaveBeenCalled();
    resume();
    await adding;
    expect(recorder).toMatchObject({ frameCount: 1, droppedFrames: 0 });
  });

  test('raw bytes may be BGRA with padded rows, and a missing side follows from the first frame', async () => {
    const { recorder, frames } = rig({ width: 1 });
    const data = Uint8Array.of(0, 0, 255, 255, 7, 7, 255, 0, 0, 255, 7, 7);
    await recorder.add({ width: 1, height: 2, data, layout: 'bgra', stride: 6 });
    expect(lettersOf(frames[0])).toBe('r/b');
  });
});

describe('in real time', () => {
  test('each frame lasts until the next, and the last until the end', async () => {
    const { recorder, advance, durations } = rig({ mode: 'realtime', frameRate: 30 });
    for (const gap of [40, 250, 35]) {
      await recorder.add(picture('r'));
      await advance(gap);
    }
    await recorder.finish();
    expect(durations()).toEqual([40, 250, 35]);
  });

  test('while the encoder is behind, frames are dropped and counted, and the time still adds up', async () => {
    const { recorder, stall, advance, durations } = rig({ mode: 'realtime', frameRate: 20 });
    const { resume } = stall();
    for (let index = 0; index < 40; index++) {
      if (index === 30) resume();
      await recorder.add(picture('r'));
      await advance(50);
    }
    await recorder.finish();
    expect(recorder.droppedFrames).toBeGreaterThan(20);
    expect(recorder.frameCount).toBeGreaterThan(12);
    expect(durations()).toHaveLength(40 - recorder.droppedFrames);
    expect(sum(durations())).toBe(2000);
  });

  test('frames that come faster than the frame rate are thinned out to it', async () => {
    const { recorder, advance, durations } = rig({ mode: 'realtime', frameRate: 25 });
    for (let index = 0; index < 120; index++) {
      await recorder.add(picture('r'));
      await advance(1000 / 60);
    }
    await recorder.finish();
    expect(Math.abs(recorder.frameCount - 50)).toBeLessThanOrEqual(1);
    expect(sum(durations())).toBe(2000);
  });

  test('capture follows a source on the beat, skips it while it is empty, and stops at finish', async () => {
    const { recorder, advance, durations, timers } = rig({ frameRate: 10 });
    const source = { ...picture('r'), width: 0 };
    recorder.capture(source);
    await advance(0);
    source.width = 1;
    for (let step = 0; step < 7; step++) await advance(50);
    await recorder.finish();
    expect(durations()).toEqual([100, 100, 50]);
    expect(timers.size).toBe(0);
  });

  test.each([
    ['soon after it', 30, [130, 11]],
    ['after a long task', 500, [200, 400]],
  ])('capture ends on what was drawn after the last beat, if it finishes %s', async (_, wait, expected) => {
    const { recorder, advance, block, frames, durations } = rig({ frameRate: 10 });
    const source = picture('r');
    recorder.capture(source);
    await advance(0);
    await advance(100);
    source.data.set(picture('g').data);
    block(wait);
    await recorder.finish();
    expect(frames.map(lettersOf)).toEqual(['r', 'r', 'g']);
    expect([durations()[0] + durations()[1], durations()[2]]).toEqual(expected);
  });

  test('capture names what it takes', () => {
    expect(() => rig({}).recorder.capture(null)).toThrow(/MediaStream/);
  });

  test('a failure of the encoder stops the capture, and is reported once and by finish', async () => {
    const onError = vi.fn();
    const { recorder, stall, advance, timers } = rig({ frameRate: 10, onError });
    const { crash } = stall();
    const error = new Error('Out of memory');
    recorder.capture(picture('r'));
    for (let step = 0; step < 4; step++) await advance(100);
    crash(error);
    await expect(recorder.finish()).rejects.toBe(error);
    expect(onError.mock.calls).toEqual([[error]]);
    expect(timers.size).toBe(0);
  });
});

describe('the end', () => {
  test('cancel stops the encoder and rejects what is pending', async () => {
    const { recorder, encoder, stall } = rig({});
    stall();
    const pending = [recorder.add(picture('r')), recorder.finish()];
    recorder.cancel();
    for (const { reason } of await Promise.allSettled(pending)) expect(reason.name).toBe('AbortError');
    expect(encoder.signal.aborted).toBe(true);
  });

  test('a signal cancels with its own reason', async () => {
    const controller = new AbortController();
    const recorder = createRecorder({ signal: controller.signal });
    await recorder.add(picture('r'));
    controller.abort('enough');
    await expect(recorder.add(picture('g'))).rejects.toBe('enough');
    await expect(recorder.finish()).rejects.toBe('enough');
  });

  test('finish gives the same file again, and takes no more frames', async () => {
    const recorder = createRecorder();
    await recorder.add(picture('r'));
    const blob = await recorder.finish();
    recorder.cancel();
    expect(await recorder.finish()).toBe(blob);
    await expect(recorder.add(picture('g'))).rejects.toThrow(/has finished/);
  });
});

test('mistakes get clear errors, and a bad frame does not spoil the recording', async () => {
  expect(() => createRecorder({ frameRate: 0 })).toThrow(RangeError);
  expect(() => createRecorder({ width: 1.5 })).toThrow(RangeError);
  expect(() => createRecorder({ mode: 'live' })).toThrow(RangeError);
  expect(() => createRecorder({ format: 'mp4' })).toThrow(RangeError);
  await expect(createRecorder().finish()).rejects.toThrow(/no frames/);
  const recorder = createRecorder();
  await expect(recorder.add('canvas')).rejects.toThrow(TypeError);
  await expect(recorder.add({ ...picture('r'), width: 2 })).rejects.toThrow(/8 bytes, not 4/);
  await recorder.add(picture('g'));
  expect(await filmOf(await openImage(await recorder.finish()))).toEqual(['g']);
});
