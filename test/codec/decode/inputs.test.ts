import { createReadStream } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { encodeImage, openImage } from '../../../src/codec/index.ts';
import { ImageFrames } from '../../../src/edit/index.ts';
import { filmOf, picture } from '../../edit/pictures.ts';
import { filmOfGif } from '../../edit/read-gif.ts';

const FILM = ['rg', 'gb', 'br'];
const bytes = await encodeImage(FILM.map(picture), { format: 'gif' });
const folder = await mkdtemp(join(tmpdir(), 'inputs-'));
const path = join(folder, 'film.gif');

beforeAll(() => writeFile(path, bytes));
afterAll(() => rm(folder, { recursive: true }));

const INPUTS = {
  'a file stream': () => createReadStream(path, { highWaterMark: 7 }),
  'a response': () => new Response(bytes),
  async *'an async generator'() {
    yield* [bytes.subarray(0, 30), bytes.subarray(30)];
  },
};

test.each(Object.keys(INPUTS))('%s can be opened, loaded and added', async (name) => {
  expect(await filmOf(await openImage(INPUTS[name]()))).toEqual(FILM);
  const frames = await ImageFrames.load(INPUTS[name]());
  await frames.add(INPUTS[name]());
  expect(await filmOfGif(await frames.encode({ format: 'gif' }))).toEqual([...FILM, ...FILM]);
});

test('a response gives every frame at once, and is held to the limits', async () => {
  const slowly = () => new Response(Readable.toWeb(INPUTS['a file stream']()));
  expect(await openImage(slowly())).toMatchObject({ frameCount: 3, complete: true });
  await expect(openImage(slowly(), { limits: { maxBytes: 50 } })).rejects.toMatchObject({ code: 'limit' });
});

test('a stream that was read says so', async () => {
  const stream = INPUTS['a file stream']();
  await stream.toArray();
  await expect(openImage(stream)).rejects.toThrow(/read already/);
});

test('an image that was not awaited is named as the mistake', async () => {
  await expect(encodeImage(openImage(bytes), { format: 'gif' })).rejects.toThrow(/await/);
});

test('a response that failed, was read or is empty says so', async () => {
  const missing = new Response(bytes, { status: 404 });
  await expect(ImageFrames.load(missing)).rejects.toMatchObject({
    code: 'network',
    message: expect.stringContaining('404'),
  });
  expect(missing.bodyUsed).toBe(false);
  const used = new Response(bytes);
  await used.arrayBuffer();
  await expect(openImage(used)).rejects.toThrow(/read already/);
  await expect(openImage(new Response(null, { status: 204 }))).rejects.toThrow(/empty/);
});

test('a missing file and a stream of text name their cause', async () => {
  const error = await openImage(createReadStream(join(folder, 'none.gif'))).catch((reason) => reason);
  expect(error).toMatchObject({ code: 'network', cause: { code: 'ENOENT' } });
  expect(error.message).toContain('none.gif');
  await expect(openImage(createReadStream(path, 'utf8'))).rejects.toThrow(/without an encoding/);
});

test('a stream that breaks off keeps its good frames', async () => {
  const stream = new PassThrough();
  stream.write(bytes.subarray(0, -4));
  const image = await openImage(stream);
  stream.destroy(new Error('Reset'));
  expect(await filmOf(image)).toEqual(FILM.slice(0, 2));
  expect(image.warnings[0]).toContain('Reset');
});

test('a stalled stream is ended by an abort, by closing, and by maxFrames', async () => {
  const [aborted, closed, cut] = [new PassThrough(), new PassThrough(), new PassThrough()];
  const controller = new AbortController();
  const opening = openImage(aborted, { signal: controller.signal });
  controller.abort('enough');
  await expect(opening).rejects.toBe('enough');
  for (const stream of [closed, cut]) stream.write(bytes.subarray(0, -4));
  (await openImage(closed)).close();
  expect(await ImageFrames.load(cut, { maxFrames: 1 })).toHaveLength(1);
  await expect.poll(() => [aborted, closed, cut].map(({ destroyed }) => destroyed)).toEqual([true, true, true]);
});
