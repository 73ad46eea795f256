import { afterEach, describe, expect, test, vi } from 'vitest';
import {
  createEncoder,
  encodeImage,
  lzwDecode,
  openImage,
  parseGif,
  toLayout,
  updateWebp,
  writeGif,
} from '../../../src/codec/index.ts';
import {
  createRecorder,
  distortBounds,
  findFlash,
  ImageFrames,
  quantize,
  resize,
  rotate,
} from '../../../src/edit/index.ts';
import { configure } from '../../../src/player/index.ts';
import { toWire } from '../../../src/worker/messages/wire-error.ts';
import { filmOf, picture } from '../../edit/pictures.ts';
import { buildGif } from '../../support/fixtures/gif.ts';

const FILM = ['rg', 'gb', 'br'];
const small = await encodeImage(FILM.map(picture), { format: 'gif' });
const dot = { width: 1, height: 1, indexes: [0] };
const vast = buildGif({ width: 8192, height: 8192, frames: Array(257).fill(dot) });
const overLimit = { code: 'limit', message: expect.stringContaining('maxTotalPixels') };

describe('the pixels of all frames together', () => {
  const never = () => expect.unreachable('A frame was made.');

  test.each([
    ['saving again', async () => encodeImage(await openImage(vast), { format: 'gif', onProgress: never })],
    ['converting a stream', async () => encodeImage(await openImage(new Blob([vast]).stream()), { format: 'webp' })],
    ['shrinking', async () => (await ImageFrames.load(vast)).map(never).reverse().encode({ format: 'png' })],
    ['encodeImage of a list', async () => encodeImage((await ImageFrames.load(vast)).map(never), { format: 'png' })],
    ['a sprite sheet', async () => (await ImageFrames.load(vast)).map(never).toSpriteSheet()],
    ['the search for flashes', async () => findFlash(await openImage(vast))],
  ])('are checked against 2^34 before %s starts', (_, job) =>
    expect(job()).rejects.toMatchObject({ code: 'limit', message: expect.stringContaining(`${2 ** 34} pixels`) }),
  );

  test('have the limit that the file was opened under, unless the job has its own', async () => {
    const [tight, enough] = [{ maxTotalPixels: 5 }, { maxTotalPixels: 6 }];
    const image = await openImage(small, { limits: tight });
    const list = await ImageFrames.load(small, { limits: tight });
    for (const encode of [(options) => encodeImage(image, options), (options) => list.encode(options)]) {
      await expect(encode({ format: 'png' })).rejects.toMatchObject(overLimit);
      expect(await filmOf(await openImage(await encode({ format: 'png', limits: enough })))).toEqual(FILM);
    }
    expect(await filmOf(await openImage(await list.slice(1).encode({ format: 'png' })))).toEqual(FILM.slice(1));
  });

  test('are counted as they come, where they cannot be known', async () => {
    const limits = { maxTotalPixels: 6 };
    const enlarged = (await ImageFrames.load(small, { limits })).map((frame) => resize(frame, { width: 4 }));
    await expect(enlarged.encode({ format: 'gif' })).rejects.toMatchObject(overLimit);
    const twice = [...FILM, ...FILM].map(picture).values();
    await expect(encodeImage(twice, { format: 'gif', limits })).rejects.toMatchObject(overLimit);
  });

  test("do not cost an encoder's earlier frames", async () => {
    const encoder = createEncoder({ format: 'gif', limits: { maxTotalPixels: 6 } });
    for (const text of FILM) await encoder.add(picture(text));
    await expect(encoder.add(picture('ww'))).rejects.toMatchObject(overLimit);
    expect(await filmOf(await openImage(await encoder.finish()))).toEqual(FILM);
  });
});

describe('a failed allocation', () => {
  afterEach(() => vi.unstubAllGlobals());

  test('is a limit, on this thread and from a worker', async () => {
    const limits = { maxPixels: Infinity };
    const image = await openImage(buildGif({ width: 65_535, height: 65_535, frames: [dot] }), { limits });
    vi.stubGlobal('Uint8ClampedArray', function refuse() {
      return new ArrayBuffer(2 ** 52);
    });
    const outOfMemory = { code: 'limit', message: expect.stringContaining('not enough memory') };
    const error = await image.frame(0).catch((reason) => reason);
    expect(error).toMatchObject(outOfMemory);
    expect(toWire(error.cause)).toEqual(outOfMemory);
    await expect(encodeImage(image, { format: 'png' })).rejects.toMatchObject(outOfMemory);
  });

  test('of WebAssembly is one too, and another RangeError is not', () => {
    const memory = new WebAssembly.Memory({ initial: 1, maximum: 1 });
    const codeOf = (work) => {
      try {
        work();
      } catch (error) {
        return toWire(error).code;
      }
    };
    expect(codeOf(() => memory.grow(1))).toBe('limit');
    expect(codeOf(() => new DataView(memory.buffer).getUint8(2 ** 20))).toBe('corrupt');
  });
});

test('a loop count that a format cannot hold becomes the nearest that it can', async () => {
  const gif = await encodeImage(FILM.map(picture), { format: 'gif', loopCount: 65_536 });
  const png = await encodeImage(FILM.map(picture), { format: 'png', loopCount: 10 ** 6 });
  const playsOf = async (bytes) => (await openImage(await bytes)).loopCount;
  expect(await playsOf(encodeImage(await openImage(gif), { format: 'webp' }))).toBe(65_535);
  expect(await playsOf((await ImageFrames.load(gif)).encode({ format: 'webp' }))).toBe(65_535);
  expect(await playsOf(encodeImage(await openImage(png), { format: 'gif' }))).toBe(65_536);
});

test.each([
  [/'loop'.*Did you mean loopCount/, () => encodeImage(picture('r'), { format: 'gif', loop: 1 })],
  [/'width'.*There are: format/, () => encodeImage(picture('r'), { format: 'gif', width: 1 })],
  [/'hints'/, () => createEncoder({ format: 'gif', hints: {} })],
  [/'colours'/, () => new ImageFrames().encode({ format: 'gif', colours: 2 })],
  [/'title' in metadata/, () => encodeImage(picture('r'), { format: 'png', metadata: { title: 'A' } })],
  [/'maxPixels'.*opening/, () => openImage(small, { maxPixels: 1 })],
  [/'maxPixel'.*Did you mean maxPixels/, () => ImageFrames.load(small, { limits: { maxPixel: 1 } })],
  [/'loop'/, () => new ImageFrames({ loop: 1 })],
  [/'delay'/, () => new ImageFrames().add(picture('r'), { delay: 1 })],
  [/'rows'/, () => new ImageFrames().toSpriteSheet({ rows: 1 })],
  [/'fps'/, () => createRecorder({ fps: 1 })],
  [/'loopCount'/, () => findFlash(picture('r'), { loopCount: 1 })],
  [/'colours'/, () => quantize(picture('r'), { colours: 2 })],
  [/'hieght'/, () => resize(picture('r'), { width: 2, hieght: 2 })],
  [/'EXIF'.*Did you mean exif/, () => updateWebp(small, { metadata: { EXIF: null } })],
  [/'loopcount'/, () => updateWebp(small, { loopcount: 1 })],
  [/'loopcount'/, () => writeGif({ ...parseGif(small), loopcount: 1 })],
  [/'limit'/, () => parseGif(small, { limit: {} })],
  [/'maxbytes'/, () => lzwDecode(small, { variant: 'tiff', maxbytes: 1 })],
  [/'strid'/, () => toLayout(picture('r'), 'rgb', { strid: 4 })],
  [/'inot'/, async () => (await openImage(small)).frame(0, { inot: picture('rr') })],
  [/'sigal'/, async () => (await ImageFrames.load(small)).frame(0, { sigal: 1 })],
  [/'topleft'/, () => distortBounds(picture('r'), { topleft: [0, 0] })],
  [/'mod'/, () => distortBounds(picture('r'), {}, { mod: 'perspective' })],
  [/'flashguard'.*Did you mean flashGuard/, () => configure({ flashguard: true })],
  [/'fill'/, () => rotate(picture('r'), 10, { fill: [0, 0, 0] })],
])('an option that does not exist is refused: %s', async (message, call) => {
  const error = await (async () => call())().catch((reason) => reason);
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toMatch(message);
});
