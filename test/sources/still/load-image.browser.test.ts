import { expect, onTestFinished, test, vi } from 'vitest';
import { encodeImage } from '../../../src/codec/encode/encode-image.ts';
import { loadImage } from '../../../src/sources/still/load-image.ts';
import { serve } from '../../support/served.ts';
import { drawn, gridPixels, openContext, toCanvas, toFile } from '../still-images.ts';

const pixels = gridPixels(3);
const pixelsOf = (image) => drawn({ draw: (context) => context.drawImage(image, 0, 0) }, image);
const elementOf = (src) => Object.assign(new Image(), { src });

test.each(
  Object.entries({
    'a URL': async () => (await serve(await toFile(pixels))).url,
    'a Blob': () => toFile(pixels),
    'an ArrayBuffer': async () => (await toFile(pixels)).arrayBuffer(),
    'a format that browsers lack': () => encodeImage(pixels, { format: 'tiff' }),
    pixels: () => pixels,
    'a canvas': () => toCanvas(pixels),
    'a bitmap': () => createImageBitmap(toCanvas(pixels)),
    'an <img> that is still loading': async () => elementOf((await serve(await toFile(pixels))).url),
  }),
)('%s loads, and is as good a second time', async (_, make) => {
  const image = await make();
  (await loadImage(image, openContext())).close();
  expect(pixelsOf(await loadImage(image, openContext()))).toEqual(pixels);
});

test('an SVG loads through the browser', async () => {
  const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="1" height="1"><path d="M0 0h1v1H0" fill="red"/></svg>';
  const { url } = await serve(svg, { type: 'image/svg+xml' });
  expect([...pixelsOf(await loadImage(url, openContext())).data]).toEqual([255, 0, 0, 255]);
});

test('a URL without CORS headers loads through an <img>', async () => {
  const { foreignUrl } = await serve(await toFile(pixels), { type: 'image/png' });
  expect(await loadImage(foreignUrl, openContext())).toMatchObject({ width: 6, height: 2 });
});

test('fetchOptions go with the request, and progress is told', async () => {
  const file = await toFile(pixels);
  const { url } = await serve(file, { needsHeader: 'x-key' });
  const onProgress = vi.fn();
  await loadImage(url, openContext({ fetchOptions: { headers: { 'x-key': '1' } }, onProgress }));
  expect(onProgress).toHaveBeenLastCalledWith({ loaded: file.size, total: file.size });
});

test('a missing file is asked for once', async () => {
  const file = await serve('', { status: 404 });
  await expect(loadImage(file.url, openContext())).rejects.toMatchObject({ code: 'network' });
  expect((await file.stats()).requests).toBe(1);
});

test('what is not an image is refused', async () => {
  const page = new Blob(['<!doctype html><title>Not found</title>']);
  await expect(loadImage(page, openContext())).rejects.toMatchObject({ code: 'unsupported' });
  await expect(loadImage((await toFile(pixels)).slice(0, 30), openContext())).rejects.toMatchObject({
    code: 'corrupt',
  });
  await expect(loadImage(elementOf('/__files/none'), openContext())).rejects.toMatchObject({ code: 'network' });
  await expect(loadImage({}, openContext())).rejects.toThrow(TypeError);
});

test('limits are checked before the browser decodes', async () => {
  const file = await toFile(pixels);
  const decode = vi.spyOn(globalThis, 'createImageBitmap');
  onTestFinished(() => decode.mockRestore());
  for (const limits of [{ maxPixels: 11 }, { maxBytes: 20 }]) {
    await expect(loadImage(file, openContext({ limits }))).rejects.toMatchObject({ code: 'limit' });
  }
  expect(decode).not.toHaveBeenCalled();
});

test('an abort ends the download, and rejects with its reason', async () => {
  const file = await serve(await toFile(pixels), { holdAt: 20 });
  const context = openContext({ onProgress: () => context.abort('enough') });
  await expect(loadImage(file.url, context)).rejects.toBe('enough');
  await expect.poll(file.stats).toMatchObject({ aborted: 1 });
});
