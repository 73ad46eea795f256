import { createReadStream } from 'node:fs';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { PassThrough, Readable } from 'node:stream';
import { setImmediate, setTimeout } from 'node:timers/promises';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { encodeImage, openImage } from '../../../src/codec/index.ts';
import { ImageFrames } from '../../../src/edit/index.ts';
import { filmOf, lettersOf, picture } from '../../edit/pictures.ts';
import { filmOfGif } from '../../edit/read-gif.ts';

const FILM = ['rg', 'gb', 'br'];
const bytes = await encodeImage(FILM.map(picture), { format: 'gif' });
const folder = await mkdtemp(join(tmpdir(), 'inputs-'));
const path = join(folder, 'film.gif');

beforeAll(() => writeFile(path, bytes));
afterAll(() => rm(folder, { recursive: true }));

async function* slowly(file) {
  for (let at = 0; at < file.length; at += 8) yield await setTimeout(1, file.subarray(at, at + 8));
}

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
  const response = () => new Response(Readable.toWeb(INPUTS['a file stream']()));
  expect(await openImage(response())).toMatchObject({ frameCount: 3, complete: true });
  await expect(openImage(response(), { limits: { maxBytes: 50 } })).rejects.toMatchObject({ code: 'limit' });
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

describe('a read that fails halfway', () => {
  async function* failing() {
    yield bytes.subarray(0, -4);
    await setImmediate();
    throw new Error('Reset');
  }
  const FAILING = {
    "Node's stream": () => Readable.from(failing()),
    'a web stream': () => ReadableStream.from(failing()),
    'a response': () => new Response(ReadableStream.from(failing())),
    'a file': () => Object.assign(new Blob([bytes]), { arrayBuffer: () => Promise.reject(new Error('Moved')) }),
  };
  const USES = {
    'saving it again': async (input) => encodeImage(await openImage(input), { format: 'gif' }),
    converting: async (input) => encodeImage(await openImage(input), { format: 'png' }),
    iterating: async (input) => filmOf(await openImage(input)),
    loading: (input) => ImageFrames.load(input),
    adding: (input) => new ImageFrames().add(input),
  };

  test.each(Object.keys(FAILING).flatMap((input) => Object.keys(USES).map((use) => [input, use])))(
    'of %s makes %s reject',
    (input, use) => expect(USES[use](FAILING[input]())).rejects.toMatchObject({ code: 'network' }),
  );

  test('leaves the good frames readable', async () => {
    const image = await openImage(failing());
    await expect(image.completed).rejects.toThrow(/Reset/);
    expect(image).toMatchObject({ frameCount: 2, complete: false });
    expect(lettersOf(await image.frame(1))).toBe(FILM[1]);
    await expect(image.frame(2)).rejects.toMatchObject({ code: 'network' });
  });
});

test('what comes last in a stream reaches the file that is made of it', async () => {
  const metadata = { xmp: '<x:xmpmeta/>' };
  const webp = await encodeImage(FILM.map(picture), { format: 'webp', metadata });
  const image = await openImage(slowly(webp));
  const saved = await encodeImage(image, { format: 'png', metadata: image.metadata });
  expect((await openImage(saved)).metadata).toEqual(metadata);

  const playsThrice = [0x21, 0xff, 11, ...Buffer.from('NETSCAPE2.0'), 3, 1, 2, 0, 0];
  const gif = Uint8Array.of(...bytes.subarray(0, -1), ...playsThrice, 0x3b);
  const converted = await encodeImage(await openImage(slowly(gif)), { format: 'png' });
  expect((await openImage(converted)).loopCount).toBe(3);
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

test("a response with no status, as from an app's own scheme, is read", async () => {
  const response = Object.defineProperties(new Response(bytes), { status: { value: 0 }, ok: { value: false } });
  expect(await filmOf(await openImage(response))).toEqual(FILM);
  await expect(openImage(Response.error())).rejects.toMatchObject({ code: 'network' });
});
