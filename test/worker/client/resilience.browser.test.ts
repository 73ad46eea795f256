import { afterEach, describe, expect, test, vi } from 'vitest';
import { buildGif, countingGif } from '../../support/fixtures/gif.ts';
import { serve } from '../../support/served.ts';
import { createStage, DECODERS, frameOn, trackBitmaps } from '../../support/stage.ts';
import { wait } from '../../support/view.ts';

const { workers, open } = trackBitmaps();

function crash(worker) {
  // In this order, as WebKit drops the events of a worker that has been terminated.
  worker.dispatchEvent(new ErrorEvent('error', { cancelable: true }));
  worker.terminate();
}

afterEach(() => {
  vi.restoreAllMocks();
  vi.useRealTimers();
});

describe('the pool', () => {
  test('starts no more workers than it may, and ends them when idle', async () => {
    const stage = createStage({ workers: 2 });
    const views = await Promise.all(Array.from({ length: 5 }, () => stage.start(countingGif())));
    expect(workers.size).toBe(2);
    for (const { player } of views) player.destroy();
    await wait(() => expect([workers.size, open()]).toEqual([0, 0]));
  });

  test.each([
    ['throws', () => new Worker('http://[')],
    ['fails later', () => new Worker('/__files/missing.js')],
  ])('decodes on the page where starting a worker %s', async (_, createWorker) => {
    const { canvas } = await createStage({ createWorker }).start(countingGif(), { defaultFrame: 3 });
    expect([frameOn(canvas), workers.size]).toEqual([3, 0]);
  });
});

describe('a worker that dies', () => {
  const options = { maxBufferBytes: 4 * 256 };

  test('is replaced, again and again, and its views go on from their frame', async () => {
    const stage = createStage({ workers: 1 });
    const views = await Promise.all([1, 2].map(() => stage.start(countingGif({ count: 50 }), options)));
    for (let death = 0; death < 3; death++) {
      await stage.clock.advance(1000);
      [...workers].forEach(crash);
    }
    await stage.clock.advance(1000);
    for (const { seen } of views) expect(seen).toEqual(Array.from({ length: 40 }, (_, at) => at + 1));
  });

  test('in the middle of a download loses nothing, as the file is fetched again', async () => {
    const file = await serve(countingGif(), { holdAt: countingGif({ count: 3 }).length + 9 });
    const stage = createStage({ workers: 1 });
    const { player, canvas } = await stage.start(file.url, { autoPlay: false });
    [...workers].forEach(crash);
    await file.release();
    await player.seek(9);
    expect([frameOn(canvas), (await file.stats()).requests]).toEqual([9, 2]);
  });

  test('without a word is noticed by its silence', async () => {
    const stage = createStage({ workers: 1 });
    const { player, canvas } = await stage.start(countingGif({ count: 50 }), { autoPlay: false, ...options });
    const dead = [...workers];
    for (const worker of dead) worker.terminate();
    vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
    const seek = player.seek(30);
    await wait(async () => {
      await vi.advanceTimersByTimeAsync(1000);
      expect(workers.size).toBe(1);
    });
    vi.useRealTimers();
    await seek;
    expect(frameOn(canvas)).toBe(30);
  });

  test('twice over one file gives that file an error, and the others play on', async () => {
    const { postMessage } = Worker.prototype;
    vi.spyOn(Worker.prototype, 'postMessage').mockImplementation(function (message, transfer) {
      if (message.type === 'decode' && message.size.width === 13) queueMicrotask(() => crash(this));
      else postMessage.call(this, message, transfer);
    });
    const stage = createStage({ workers: 1 });
    const good = await stage.start(countingGif({ count: 50 }), options);
    const load = stage.create(countingGif({ width: 13 })).load();
    await expect(load).rejects.toMatchObject({ code: 'corrupt', message: expect.stringContaining('twice') });
    await stage.clock.advance(2000);
    expect(frameOn(good.canvas)).toBe(20);
  });
});

describe.each(DECODERS)('a costly file, decoded $where', ({ workers }) => {
  /** A large first frame, and then one frame over and over. */
  function repeating(frame, count) {
    const screen = { width: 4000, height: 4000, trailer: false };
    const first = { width: 1, height: 1 };
    const [head, both] = [[first], [first, frame]].map((frames) => buildGif({ ...screen, frames }));
    return new Blob([head, ...Array(count).fill(both.slice(head.length)), Uint8Array.of(0x3b)]);
  }

  test.each([
    ['tiny frames on a huge canvas', { width: 1, height: 1 }],
    ['a chain of restore-to-previous', { width: 3999, height: 4000, data: [], disposal: 3 }],
  ])('%s can be sought to its end', async (_, frame) => {
    const player = createStage({ workers }).create(repeating(frame, 99_999), { autoPlay: false, seekable: false });
    await player.load();
    await player.seek(Infinity);
    expect(player.getState()).toMatchObject({ frame: 99_999, status: 'ready' });
  });

  test('a seek that would take hours lets other views play, and is cancelled', async () => {
    const stage = createStage({ workers, waitForDecoding: false });
    const clearing = { width: 3999, height: 4000, data: [], disposal: 2 };
    const costly = stage.create(repeating(clearing, 99_999), { autoPlay: false });
    await costly.load();
    const endless = costly.seek(Infinity);
    const other = await stage.start(countingGif({ count: 50 }), { autoPlay: false });
    await other.player.seek(40);
    expect([frameOn(other.canvas), costly.getState().frame]).toEqual([40, 0]);
    await Promise.all([endless, costly.seek(1)]);
    expect(costly.getState().frame).toBe(1);
  });
});
