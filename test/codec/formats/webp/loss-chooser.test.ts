import { isDeepStrictEqual } from 'node:util';
import { expect, test } from 'vitest';
import { encodeImage, openImage } from '../../../../src/codec/index.ts';
import { allFrames } from '../../../support/decoding.ts';
import { seededRandom } from '../../../support/fixtures/frames.ts';
import { buildGif } from '../../../support/fixtures/gif.ts';
import { animate, footage, typing } from '../../../support/fixtures/scenes.ts';

const encode = (frames, options = {}) => encodeImage(frames, { format: 'webp', ...options });

/** For each frame, `=` if the file shows it exactly, and `~` if not. */
async function exactness(file, frames) {
  const shown = await allFrames(file);
  return frames.map(({ data }, at) => (isDeepStrictEqual(data, shown[at].data) ? '=' : '~')).join('');
}

test('text is kept exactly, in fewer bytes than lossy data takes', async () => {
  for (const frames of [typing(1), typing(12)]) {
    const file = await encode(frames);
    expect(await exactness(file, frames)).toMatch(/^=+$/);
    expect(file.length).toBeLessThan((await encode(frames, { lossless: false })).length * 0.7);
  }
});

test('footage is lossy, just as if that had been asked for', async () => {
  for (const frames of [footage(1, 128, 96), footage(12, 128, 96)]) {
    expect(await encode(frames)).toEqual(await encode(frames, { lossless: false }));
  }
});

test.each([{ quality: 0.8 }, { lossless: false }, { alphaQuality: 1 }, { preset: 'text' }, { speed: 'fast' }])(
  'with %j, even text is lossy',
  async (options) => {
    const frames = typing(3);
    expect(await exactness(await encode(frames, options), frames)).toBe('~~~');
  },
);

test('footage after a title is lossy at once', async () => {
  const frames = [...typing(6), ...footage(10, 128, 96)];
  expect(await exactness(await encode(frames), frames)).toMatch(/^={6}~+$/);
});

test('text after footage becomes exact, with no trace of what was lossy', async () => {
  const frames = [...footage(20, 128, 96), ...typing(40)];
  const file = await encode(frames);
  expect(await exactness(file, frames)).toMatch(/^~{20,26}=+$/);
  expect(file.length).toBeLessThan((await encode(frames, { lossless: false })).length);
});

test('a photograph is kept exactly for the sake of text that is typed on it', async () => {
  const [photo] = footage(1, 128, 96);
  const frames = typing(30).map((page) => ({ ...page, data: page.data.slice() }));
  for (const { data } of frames) data.set(photo.data.subarray(0, 128 * 24 * 4));
  expect(await exactness(await encode(frames[0]), [frames[0]])).toBe('~');
  expect(await exactness(await encode(frames), frames)).toMatch(/^=+$/);
});

test('equal frames, which become one, are chosen for as a still is', async () => {
  const [page] = typing(1);
  expect(await exactness(await encode([page, page, page]), [page])).toBe('=');
});

test('noise that has no grain, but that lossy data stores better, is found out by a trial', async () => {
  const random = seededRandom(3);
  const noise = animate(12, 128, 96, () => [random(256), random(256), random(256), 255]);
  const frames = [...typing(1), ...noise];
  expect(await exactness(await encode(frames), frames)).toMatch(/^={1,5}~+$/);
});

test('a large picture that is encoded in parts can turn exact too', async () => {
  const random = seededRandom(5);
  const colors = Array.from({ length: 256 }, (_, at) => [100 + (at & 7), 100 + ((at >> 3) & 7), 100 + (at >> 6)]);
  [colors[0], colors[1]] = [
    [255, 0, 0],
    [0, 0, 255],
  ];
  const part = (indexOf) => ({
    width: 200,
    height: 160,
    indexes: Uint8Array.from({ length: 200 * 160 }, (_, at) => indexOf(at)),
  });
  const grain = {
    width: 1280,
    height: 1024,
    indexes: Uint8Array.from({ length: 1280 * 1024 }, (_, at) =>
      at % 1280 < 200 && at < 1280 * 160 ? 2 + random(254) : 2,
    ),
  };
  const stripes = Array.from({ length: 28 }, (_, frame) => part((at) => ((at + frame) % 7 < 3 ? 0 : 1)));
  const source = await openImage(
    buildGif({ width: 1280, height: 1024, colors, frames: [grain, part(() => 2 + random(254)), ...stripes] }),
  );
  const written = await openImage(await encode(source));
  const isExact = async (index) =>
    isDeepStrictEqual((await written.frame(index)).data, (await source.frame(index)).data);
  expect([await isExact(0), await isExact(28)]).toEqual([false, true]);
});

test('a limit below the size of exact text is still met', async () => {
  const frames = typing(30);
  const targetBytes = Math.floor((await encode(frames)).length * 0.9);
  expect((await encode(frames, { targetBytes })).length).toBeLessThanOrEqual(targetBytes);
});

test('a picture that is larger than 4K is lossy, with no trial', async () => {
  const [width, height] = [4096, 2049];
  const file = await encode(
    { width, height, data: new Uint8ClampedArray(width * height * 4).fill(255) },
    { effort: 0 },
  );
  expect(new TextDecoder().decode(file.subarray(12, 16))).toBe('VP8 ');
});
