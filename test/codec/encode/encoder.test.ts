import { describe, expect, test, vi } from 'vitest';
import { TIME_SLICE } from '../../../src/base/share-thread.ts';
import { nextTask } from '../../../src/base/next-task.ts';
import { startEncoder } from '../../../src/codec/encode/start-encoder.ts';
import { paint } from '../../support/fixtures/frames.ts';

const grey = (level) => paint(1, 1, () => [level, level, level, 255]);
const nextTimer = () => new Promise((resolve) => setTimeout(resolve));

/** An encoder whose file is each frame's first byte, repeated, and then 255. */
function start(options = {}, { repeat = 1, onFrame = (_frame) => {} } = {}) {
  const gif = () => (context) => ({
    async add(frame) {
      await onFrame(frame);
      context.write(new Uint8Array(repeat).fill(frame.data[0]));
    },
    finish: () => context.write(Uint8Array.of(255)),
  });
  return startEncoder({ format: 'gif', ...options }, { writers: { gif }, loadWasm: undefined });
}

describe('an encoder', () => {
  test('joins a large file whole, and lets other tasks run meanwhile', async () => {
    const repeat = 1_500_000;
    const encoder = start({}, { repeat });
    for (const level of [1, 2, 3]) await encoder.add(grey(level));
    // Each look at the clock finds a time slice used up.
    let now = performance.now();
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += TIME_SLICE));
    let hasRun = false;
    void nextTask().then(() => (hasRun = true));
    const file = await encoder.finish().finally(() => clock.mockRestore());

    expect(hasRun).toBe(true);
    const expected = Buffer.concat([...[1, 2, 3].map((level) => Buffer.alloc(repeat, level)), Buffer.of(255)]);
    expect(expected.equals(file)).toBe(true);
  });

  test('writes frames in order, as they were when added, though nothing is awaited', async () => {
    const encoder = start({}, { onFrame: (frame) => frame.data[0] === 1 && nextTimer() });
    const reused = grey(0);
    for (const level of [1, 2, 3]) {
      reused.data[0] = level;
      encoder.add(reused);
    }
    expect([...(await encoder.finish())]).toEqual([1, 2, 3, 255]);
  });

  test('hands the writer copies, with a default duration, and indexed frames in both forms', async () => {
    const seen = [];
    const encoder = start({}, { onFrame: (frame) => seen.push(frame) });
    const given = { width: 1, height: 1, indexes: Buffer.from([1]), palette: Buffer.from([0, 0, 0, 0, 4, 5, 6, 7]) };
    await encoder.add(given);
    expect(seen[0]).toMatchObject({ duration: 100, data: Uint8ClampedArray.of(4, 5, 6, 7) });
    seen[0].indexed.indexes[0] = 0;
    expect(given.indexes[0]).toBe(1);
  });

  test('waits for the reader of its stream', async () => {
    const encoder = start({}, { repeat: 100_000 });
    const reader = encoder.readable.getReader();
    let added = false;
    const adding = encoder.add(grey(1)).then(() => (added = true));
    await nextTimer();
    expect(added).toBe(false);
    expect((await reader.read()).value).toHaveLength(100_000);
    await adding;
    expect(await encoder.finish()).toHaveLength(0);
    expect([...(await reader.read()).value]).toEqual([255]);
    expect((await reader.read()).done).toBe(true);
  });

  test('streams what was written before the stream was taken', async () => {
    const encoder = start();
    await encoder.add(grey(1));
    const file = new Response(encoder.readable).arrayBuffer();
    await encoder.finish();
    expect([...new Uint8Array(await file)]).toEqual([1, 255]);
  });

  test.each(['abort', 'cancel'])('stops waiting for the reader on %s', async (how) => {
    const controller = new AbortController();
    const encoder = start({ signal: controller.signal }, { repeat: 100_000 });
    const { readable } = encoder;
    const adding = encoder.add(grey(1));
    await nextTimer();
    if (how === 'abort') controller.abort('enough');
    else readable.cancel('enough');
    await expect(adding).rejects.toBe('enough');
    await expect(encoder.finish()).rejects.toBe('enough');
  });

  test('fails its stream and later calls when the writer fails', async () => {
    const encoder = start({}, { onFrame: () => Promise.reject(new RangeError('Too wide.')) });
    await expect(encoder.add(grey(1))).rejects.toThrow('Too wide.');
    await expect(encoder.finish()).rejects.toThrow('Too wide.');
    await expect(encoder.readable.getReader().read()).rejects.toThrow('Too wide.');
  });

  test.each([
    [{ width: 2, height: 2, data: new Uint8ClampedArray(15) }, /take 16 bytes, not 15/],
    [{ ...grey(1), duration: -1 }, /duration must be finite and at least 0/],
    [{ ...grey(1), duration: NaN }, /duration/],
    [{ width: 1, height: 1, indexes: Uint8Array.of(1), palette: new Uint8Array(4) }, /outside a palette of 1/],
    [null, /Expected pixels/],
  ])('refuses a malformed frame and carries on (%#)', async (frame, message) => {
    const encoder = start();
    await expect(encoder.add(frame)).rejects.toThrow(message);
    await encoder.add(grey(1));
    expect([...(await encoder.finish())]).toEqual([1, 255]);
  });

  test('refuses to finish with no frames, and to add after finishing', async () => {
    await expect(start().finish()).rejects.toThrow(/no frames/);
    const encoder = start();
    await encoder.add(grey(1));
    await encoder.finish();
    await expect(encoder.add(grey(2))).rejects.toThrow(/has finished/);
  });

  test.each([
    [{ format: undefined }, /which format/],
    [{ format: 'avif' }, /format must be one of 'gif'/],
    [{ quality: 80 }, /quality must be from 0 to 1, not 80/],
    [{ colors: 257 }, /colors must be from 2 to 256/],
    [{ loopCount: -1 }, /loopCount/],
    [{ palette: 'best' }, /palette must be one of/],
    [{ palette: new Uint8Array(6) }, /four bytes each/],
    [{ palette: [[1, 2]] }, /\[r, g, b\]/],
    [{ metadata: { comment: 1 } }, /metadata.comment must be a string/],
  ])('refuses the options %j', (options, message) => {
    expect(() => start(options)).toThrow(message);
  });
});
