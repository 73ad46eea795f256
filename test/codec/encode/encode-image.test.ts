import { getEventListeners } from 'node:events';
import { describe, expect, test } from 'vitest';
import { encodeImage, openImage } from '../../../src/codec/index.ts';
import { paint } from '../../support/fixtures/frames.ts';
import { footage, timed } from '../../support/fixtures/scenes.ts';

const frames = (count) => timed(new Array(count).fill(50));
const nextTimer = () => new Promise((resolve) => setTimeout(resolve));

async function* arriving(list) {
  yield* list;
}

describe('encodeImage', () => {
  test('takes one picture, and leaves it as it was', async () => {
    const pixels = paint(1, 1, () => [1, 2, 3, 200]);
    expect((await openImage(await encodeImage(pixels, { format: 'gif' }))).frameCount).toBe(1);
    expect([...pixels.data]).toEqual([1, 2, 3, 200]);
  });

  test('takes the loop count and the frame count of an opened image, unless told another', async () => {
    const image = await openImage(await encodeImage(frames(3), { format: 'gif', loopCount: 4 }));
    const totals = new Set();
    const copy = await encodeImage(image, { format: 'gif', onProgress: ({ total }) => totals.add(total) });
    expect([(await openImage(copy)).loopCount, ...totals]).toEqual([4, 3]);
    expect((await openImage(await encodeImage(image, { format: 'gif', loopCount: 0 }))).loopCount).toBe(0);
  });

  test.each([
    ['an array', frames(20), 20],
    ['an async iterable', arriving(frames(20)), undefined],
  ])('reports progress through %s, and none afterwards', async (_, input, total) => {
    const reports = [];
    await encodeImage(input, { format: 'gif', onProgress: (progress) => reports.push(progress) });
    const expected = Array.from({ length: 20 }, (_, index) => ({ frames: index + 1, total }));
    expect(reports).toEqual(expected);
    await nextTimer();
    expect(reports).toEqual(expected);
  });

  test('stops on abort without draining the source, closes it, and works again', async () => {
    const controller = new AbortController();
    const source = { given: 0, closed: false };
    async function* generate() {
      try {
        for (const frame of frames(200)) {
          yield frame;
          if (++source.given === 5) controller.abort('enough');
        }
      } finally {
        source.closed = true;
      }
    }
    await expect(encodeImage(generate(), { format: 'gif', signal: controller.signal })).rejects.toBe('enough');
    await nextTimer();
    expect(source).toEqual({ given: 5, closed: true });
    expect((await openImage(await encodeImage(frames(2), { format: 'gif' }))).frameCount).toBe(2);
  });

  test('stops on abort while the source is stuck', async () => {
    const stuck = { [Symbol.asyncIterator]: () => ({ next: () => new Promise(() => {}) }) };
    await expect(encodeImage(stuck, { format: 'gif', signal: AbortSignal.timeout(1) })).rejects.toThrow(/timeout/);
  });

  test('lets a timer abort it, though the source never waits', async () => {
    const controller = new AbortController();
    const pair = footage(2);
    function* endless() {
      for (let index = 0; ; index++) {
        if (index === 10) setTimeout(() => controller.abort('enough'));
        yield pair[index % 2];
      }
    }
    await expect(encodeImage(endless(), { format: 'gif', signal: controller.signal })).rejects.toBe('enough');
  });

  test("passes on the source's own error, and leaves no listener on the signal", async () => {
    const { signal } = new AbortController();
    function* failing() {
      yield* frames(2);
      throw new Error('The camera fell over.');
    }
    await expect(encodeImage(failing(), { format: 'gif', signal })).rejects.toThrow('The camera fell over.');
    await encodeImage(frames(2), { format: 'gif', signal });
    expect(getEventListeners(signal, 'abort')).toEqual([]);
  });

  test.each([
    [[], /no frames/],
    [new Uint8Array(8), /openImage/],
    [undefined, /Expected pixels/],
    [[{ width: 1, height: 1, data: new Uint8ClampedArray(3) }], /take 4 bytes, not 3/],
  ])('refuses input that holds no frames or bad ones (%#)', async (input, message) => {
    await expect(encodeImage(input, { format: 'gif' })).rejects.toThrow(message);
  });
});
