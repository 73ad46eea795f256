import { expect, test, vi } from 'vitest';
import { frameSequence } from '../../../src/sources/sequence/frame-sequence.ts';
import { openFrameSequence } from '../../../src/sources/sequence/open-frame-sequence.ts';
import { colorAt } from '../../support/fixtures/frames.ts';
import { serve } from '../../support/served.ts';
import { colorOfCell, colorsOfFrames, drawn, openContext, plain, request, toFile } from '../still-images.ts';

const open = (images, context = openContext()) => openFrameSequence(frameSequence(images), context);
const range = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

async function serveFrames(count, optionsOf = () => ({})) {
  const files = await Promise.all(range(0, count).map(async (at) => serve(await toFile(plain(at)), optionsOf(at))));
  const requests = () => Promise.all(files.map(async (file) => (await file.stats()).requests));
  return { files, urls: files.map((file) => file.url), requests };
}

test('with no player to follow, images load when they are asked for, and only once', async () => {
  const { urls, requests } = await serveFrames(3);
  const animation = await open([...urls, urls[1]]);
  expect(await requests()).toEqual([1, 0, 0]);
  await colorsOfFrames(animation);
  expect(await colorsOfFrames(animation)).toEqual([0, 1, 2, 1].map((index) => [colorOfCell(index)]));
  expect(await requests()).toEqual([1, 1, 1]);
});

test('once a file has come without CORS headers, the others of its origin are requested only once', async () => {
  const { files, requests } = await serveFrames(3);
  await request(await open(files.map((file) => file.foreignUrl)), [1, 2]);
  expect((await requests()).slice(1)).toEqual([1, 1]);
});

test('a few images load at a time, a seek passes them, and an abort drops the rest', async () => {
  const { files, urls, requests } = await serveFrames(8, (index) => (index % 7 ? { holdAt: 10 } : {}));
  const animation = await open(urls);
  const ahead = new AbortController();
  const loading = request(animation, range(1, 7), { signal: ahead.signal });
  expect(await request(animation, [7], { purpose: 'now' })).toHaveProperty('7');
  await expect.poll(requests).toEqual([1, 1, 1, 1, 1, 1, 0, 1]);

  ahead.abort('moved on');
  await expect(loading).rejects.toBe('moved on');
  await Promise.all(files.map((file) => file.release()));
  await request(animation, range(1, 5));
  expect(await requests()).toEqual([1, 1, 1, 1, 1, 1, 0, 1]);
});

test('the end of the animation cancels its downloads', async () => {
  const { files, urls, requests } = await serveFrames(2, (index) => (index ? { holdAt: 10 } : {}));
  const context = openContext();
  const loading = request(await open(urls, context), [1]);
  await expect.poll(requests).toEqual([1, 1]);
  context.abort('closed');
  await expect(loading).rejects.toBe('closed');
  await expect.poll(files[1].stats).toMatchObject({ aborted: 1 });
});

test('the size fits all decoded images at once, and grows for a larger file', async () => {
  const context = openContext({ onChange: vi.fn() });
  const animation = await open([plain(0), plain(1, 4, 1), await toFile(plain(2, 1, 4))], context);
  expect(animation.info).toMatchObject({ width: 4, height: 2 });
  const [first] = await request(animation, [0]);
  await request(animation, [2]);
  expect(animation.info).toMatchObject({ width: 4, height: 4 });
  expect(context.onChange).toHaveBeenCalledOnce();
  const shown = drawn(first, animation.info);
  expect([colorAt(shown, 1, 1), colorAt(shown, 1, 2)[3], colorAt(shown, 2, 1)[3]]).toEqual([colorOfCell(0), 0, 0]);
});

test('frames that are shown small are kept small', async () => {
  const [picture] = await request(await open([plain(0, 80, 40)]), [0], { size: { width: 20, height: 10 } });
  expect(picture).toMatchObject({ width: 20, height: 10, bytes: 800 });
});
