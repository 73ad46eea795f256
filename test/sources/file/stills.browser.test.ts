import { describe, expect, test, vi } from 'vitest';
import { encodeImage, openImage } from '../../../src/codec/index.ts';
import { showView } from '../../support/beside.tsx';
import { hasIntrinsicSize, isChromium } from '../../support/features.ts';
import { paint, seededRandom } from '../../support/fixtures/frames.ts';
import { buildGif } from '../../support/fixtures/gif.ts';
import { serve } from '../../support/served.ts';
import { createStage, pixelsOf } from '../../support/stage.ts';
import { imageError } from '../../support/stills.ts';
import { wait } from '../../support/view.ts';

const random = seededRandom(7);
const noise = paint(128, 96, () => [random(256), random(256), 40, 255]);
const encode = (format) => encodeImage(noise, { format });

/** Our own are progressive. */
async function baselineJpeg() {
  const canvas = Object.assign(document.createElement('canvas'), { width: noise.width, height: noise.height });
  canvas.getContext('2d').putImageData(new ImageData(noise.data, noise.width), 0, 0);
  const blob = await new Promise((resolve) => canvas.toBlob(resolve, 'image/jpeg'));
  return new Uint8Array(await blob.arrayBuffer());
}

describe.each(['jpeg', 'png', 'webp', 'bmp'])('a still %s', (format) => {
  test('is ready with no decoder of ours, and gives its file back', async () => {
    const [bytes, createWorker] = [await encode(format), vi.fn()];
    const { player } = await createStage({ createWorker }).start(new Blob([bytes]));
    expect(player.getState()).toMatchObject({ status: 'ready', format, width: 128, complete: true, warnings: [] });
    expect(new Uint8Array(await (await player.file()).arrayBuffer())).toEqual(bytes);
    expect(createWorker).not.toHaveBeenCalled();
  });

  test.each([{ maxPixels: 128 * 96 - 1 }, { maxBytes: 100 }])('is refused over the limit %o', async (limits) => {
    const player = createStage({ limits }).create(await encode(format));
    await expect(player.load()).rejects.toEqual(imageError('limit'));
  });
});

test.each(['jpeg', 'png'])('the top of a %s shows before the rest has arrived', async (format) => {
  const bytes = format === 'jpeg' ? await baselineJpeg() : await encode(format);
  const file = await serve(bytes, { holdAt: bytes.length >> 1 });
  const stage = createStage({ workers: 1 });
  const [player, canvas] = [stage.create(file.url), stage.createCanvas()];
  player.attach(canvas);
  await wait(() => expect(pixelsOf(canvas)[3]).toBe(255));
  expect([player.getState().status, pixelsOf(canvas).at(-1)]).toEqual(['loading', 0]);
  await file.release();
  await player.load();
  expect([player.getState().status, pixelsOf(canvas).at(-1)]).toEqual(['ready', 255]);
});

test.each(['jpeg', 'png'])('a %s that breaks off shows what is there, with a warning', async (format) => {
  const bytes = await encode(format);
  const half = bytes.slice(0, bytes.length >> 1);
  for (const source of [half, new Blob([half])]) {
    const { player, canvas } = await createStage({ workers: 1 }).start(source);
    expect(player.getState()).toMatchObject({ status: 'ready', warnings: [expect.any(String)] });
    expect(pixelsOf(canvas)[3]).toBe(255);
  }
});

test.runIf(hasIntrinsicSize)('a photograph is kept at the size shown', async () => {
  const photograph = await encodeImage(
    paint(1600, 1200, (x, y) => [x / 8, y / 8, 0, 255]),
    { format: 'jpeg' },
  );
  const { element } = await showView(photograph, { width: 100 });
  await wait(() => expect(element.width).toBeLessThan(200));
  expect(element.width).toBeGreaterThanOrEqual(100);
});

test.runIf(hasIntrinsicSize)('fine stripes shrink to an even grey', async () => {
  const stripes = paint(900, 900, (x) => (x % 2 ? [255, 255, 255, 255] : [0, 0, 0, 255]));
  const { element } = await showView(await encodeImage(stripes, { format: 'png' }), { width: 70 });
  await wait(() => expect(element.width).toBeLessThan(140));
  const levels = pixelsOf(element).filter((_, at) => at % 4 === 0);
  expect(levels.filter((level) => Math.abs(level - 128) > 16)).toHaveLength(0);
});

describe('a file that our reader calls corrupt', () => {
  // Its one image ends with its descriptor.
  const gif = buildGif({ frames: [[0x2c, 0, 0, 0, 0, 0, 0, 0, 0, 0]] });

  test.runIf(isChromium)('is left to the browser', async () => {
    await expect(openImage(gif)).rejects.toEqual(imageError('corrupt'));
    expect((await showView(gif)).state).toMatchObject({ status: 'fallback', width: 4 });
  });

  test('gives our error if the browser fails too', async () => {
    expect((await showView(gif.slice(0, 11))).error).toEqual(imageError('corrupt'));
  });

  test('is still refused if it is over the limits', async () => {
    await expect(
      createStage({ limits: { maxPixels: 15 } })
        .create(gif)
        .load(),
    ).rejects.toEqual(imageError('limit'));
  });
});
