import { describe, expect, test } from 'vitest';
import { encodeImage, openImage } from '../../src/codec/index.ts';
import { paint } from '../support/fixtures/frames.ts';
import { colorOfFrame } from '../support/fixtures/gif.ts';
import { meanDifference } from '../support/looks.ts';
import { corpusUrl, fetchCorpus, serve, skipCorpus } from '../support/served.ts';
import { createStage, frameOn, pixelsOf, trackBitmaps } from '../support/stage.ts';
import { decode } from '../support/stills.ts';
import { wait } from '../support/view.ts';

const { workers } = trackBitmaps();
const counting = (count) =>
  Array.from({ length: count }, (_, index) => ({
    ...paint(16, 16, (x, y) => (y === 0 || x === index ? [...colorOfFrame(index), 255] : [0, 0, 0, 255])),
    duration: 100,
  }));

test.each(['gif', 'png', 'webp', 'tiff'])(
  'an animated %s plays in reverse through a worker, under any name',
  async (format) => {
    const file = await serve(await encodeImage(counting(6), { format, lossless: true }), {
      name: `${crypto.randomUUID()}.jpg`,
      type: 'text/plain',
    });
    const stage = createStage({ workers: 1 });
    const { player, canvas } = await stage.start(file.url, { direction: 'reverse', maxBufferBytes: 3000 });
    for (const frame of counting(6).reverse()) {
      expect(pixelsOf(canvas)).toEqual(frame.data);
      await stage.clock.advance(100);
    }
    expect(player.getState()).toMatchObject({ format, frameCount: 6 });
    expect(workers.size).toBeGreaterThan(0);
  },
);

test.each(['png', 'webp', 'jpeg', 'jp2', 'tiff', 'bmp', 'ico', 'icns'])('a still %s simply shows', async (format) => {
  const bytes = await encodeImage(counting(1)[0], { format });
  const { player, canvas } = await createStage({ workers: 1 }).start(bytes);
  // The browser's JPEG decoder rounds in its own way.
  const difference = meanDifference({ width: 16, height: 16, data: pixelsOf(canvas) }, await decode(bytes));
  expect(difference).toBeLessThanOrEqual(format === 'jpeg' ? 1.5 : 0);
  expect(player.getState()).toMatchObject({ status: 'ready', format, frameCount: 1, playing: false });
});

test.each(['gif', 'png', 'webp'])('the first half of a %s plays while the second is held back', async (format) => {
  const bytes = await encodeImage(counting(16), { format, lossless: true });
  const file = await serve(bytes, { holdAt: bytes.length >> 1 });
  const stage = createStage({ workers: 1 });
  const { player, canvas, seen } = await stage.start(file.url);
  await stage.clock.advance(3000);
  expect(seen.slice(0, 3)).toEqual([1, 2, 3]);
  expect(player.getState()).toMatchObject({ buffering: true, complete: false, frame: frameOn(canvas) });
  await file.release();
  await wait(() => expect(player.getState()).toMatchObject({ complete: true, frameCount: 16, buffering: false }));
});

describe.skipIf(skipCorpus)('AVIF', () => {
  const name = 'avif/libavif/colors-animated-8bpc.avif';

  test.runIf('ImageDecoder' in window)('plays through a worker', async () => {
    const stage = createStage({ workers: 1 });
    const { player, canvas } = await stage.start(corpusUrl(name), { autoPlay: false });
    await player.seek(3);
    expect(player.getState()).toMatchObject({ status: 'ready', format: 'avif', frameCount: 5 });
    expect(pixelsOf(canvas)).toEqual((await (await openImage(await fetchCorpus(name))).frame(3)).data);
  });

  test('falls back to <img> without ImageDecoder', async ({ onTestFinished }) => {
    const decoder = Object.getOwnPropertyDescriptor(window, 'ImageDecoder');
    delete window.ImageDecoder;
    onTestFinished(() => void (decoder && Object.defineProperty(window, 'ImageDecoder', decoder)));
    const { player, canvas } = await createStage({ workers: 0 }).start(await fetchCorpus(name));
    expect(player.getState()).toMatchObject({ status: 'fallback', playing: false, width: 150 });
    expect(pixelsOf(canvas).at(-1)).toBe(255);
  });
});
