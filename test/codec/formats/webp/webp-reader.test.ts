import sharp from 'sharp';
import { expect, test } from 'vitest';
import { openImage } from '../../../../src/codec/index.ts';
import { allFrames, createDecoder, feedByteByByte, forbidWasm, openHeld } from '../../../support/decoding.ts';
import { colorAt, paint, seededRandom } from '../../../support/fixtures/frames.ts';
import {
  buildAnimatedWebp,
  chunk,
  headerChunk,
  losslessChunk,
  webpOfChunks,
  webpSamples,
} from '../../../support/fixtures/webp.ts';

const [RED, GREEN, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 0, 0],
];
const SIZE = { width: 8, height: 8 };
const samples = webpSamples();

test.each(Object.keys(samples))('the %s sample has the pixels that sharp finds', async (name) => {
  const expected = await sharp(samples[name], { animated: true }).ensureAlpha().raw().toBuffer();
  const ours = (await allFrames(samples[name])).flatMap(({ data }) => [...data]);
  expect(ours).toHaveLength(expected.length);
  // libwebp approximates its blending.
  expect(Math.max(...ours.map((value, at) => Math.abs(value - expected[at])))).toBeLessThanOrEqual(
    name === 'animated' ? 2 : 0,
  );
});

test('the background colour is ignored', async () => {
  const frames = [{ width: 2, height: 2, color: RED }];
  const image = await openImage(buildAnimatedWebp({ ...SIZE, frames, background: [255, 255, 255, 255], flags: 0x02 }));
  expect(await image.frame(0)).toMatchObject(paint(8, 8, (x, y) => (x < 2 && y < 2 ? RED : CLEAR)));
  expect(image.hasAlpha).toBe(true);
});

test('the index has the loop count and what each frame stores', async () => {
  const image = await openImage(samples.animated);
  expect(image).toMatchObject({ format: 'webp', width: 16, height: 16, frameCount: 4, loopCount: 3, warnings: [] });
  expect(image.frames.slice(1, 3)).toMatchObject([
    { x: 2, y: 4, width: 5, height: 3, storedDuration: 100, blend: 'over', dispose: 'background' },
    { x: 8, y: 8, blend: 'source', dispose: 'none' },
  ]);
});

test('metadata is read, past chunks that are unknown or of odd length', async () => {
  const chunks = [chunk('ICCP', [1, 2, 3]), chunk('JUNK', [0]), losslessChunk({ ...SIZE, color: RED })];
  const file = webpOfChunks([headerChunk(SIZE, 0x2c), ...chunks, chunk('EXIF', 'Exif\0\0II'), chunk('XMP ', '<é/>')]);
  const { metadata } = await openImage(file);
  expect(metadata).toEqual({ icc: Uint8Array.of(1, 2, 3), exif: Uint8Array.of(73, 73), xmp: '<é/>' });
});

test.each([
  ['lies outside the image', { x: 4, color: GREEN }, 'outside the image'],
  [
    'has pixels that reach outside',
    { x: 2, width: 2, data: losslessChunk({ ...SIZE, color: GREEN }) },
    'outside the image',
  ],
  ['has no pixels', { data: [] }, 'no pixels'],
])('a frame that %s ends the animation with a warning', async (_, frame, warning) => {
  const image = await openImage(buildAnimatedWebp({ ...SIZE, frames: [{ color: RED }, frame] }));
  expect(image).toMatchObject({ frameCount: 1, warnings: [expect.stringContaining(warning)] });
});

test.each([2, 8, 99])(
  'a frame that claims to be %i px wide takes the size of its pixels, with a warning',
  async (width) => {
    const frame = { width, data: losslessChunk({ width: 4, height: 3, color: GREEN }) };
    const image = await openImage(buildAnimatedWebp({ ...SIZE, frames: [{ color: RED }, frame, { color: RED }] }));
    expect([image.frameCount, image.warnings]).toEqual([3, [expect.stringContaining('its pixels are 4×3')]]);
    expect(await image.frame(1)).toMatchObject(paint(8, 8, (x, y) => (x < 4 && y < 3 ? GREEN : RED)));
  },
);

test('a lossy still that does not declare its alpha is opaque', async () => {
  const image = await openImage(webpOfChunks([headerChunk({ width: 16, height: 16 }, 0), samples.lossy.subarray(30)]));
  const [declared] = await allFrames(samples.lossy);
  expect(image.hasAlpha).toBe(false);
  expect((await image.frame(0)).data).toEqual(declared.data.map((value, at) => (at % 4 === 3 ? 255 : value)));
});

test('damaged pixels are a corrupt error, and other frames still decode', async () => {
  const data = chunk('VP8L', losslessChunk({ ...SIZE, color: GREEN }).slice(8, 20));
  const image = await openImage(buildAnimatedWebp({ ...SIZE, frames: [{ color: RED }, { data }] }));
  await expect(image.frame(1)).rejects.toMatchObject({ name: 'ImageError', code: 'corrupt' });
  expect(colorAt(await image.frame(0), 0, 0)).toEqual(RED);
});

test('a size over the limit is refused from the header alone', async () => {
  const file = webpOfChunks([chunk('VP8L', [0x2f, 0xff, 0xff, 0xff, 0x0f, 0, 0, 0, 0, 0])]);
  await expect(openImage(file)).rejects.toMatchObject({ code: 'limit' });
});

test.each(Object.keys(samples))('the %s sample fed a byte at a time gives the same frames', async (name) => {
  const { pictures, reportedAt, warnings } = await feedByteByByte(samples[name]);
  expect(pictures).toEqual((await allFrames(samples[name])).map(({ data }) => data));
  expect([reportedAt.length, warnings]).toEqual([pictures.length, []]);
});

test('a file cut at any length gives its whole frames with a warning, or a corrupt error', async () => {
  const { reportedAt } = await feedByteByByte(samples.animated);
  for (let length = 16; length < samples.animated.length; length++) {
    const frameCount = reportedAt.filter((end) => end <= length).length;
    const result = await openImage(samples.animated.subarray(0, length)).catch((error) => error);
    expect(result).toMatchObject(frameCount ? { frameCount, warnings: [expect.any(String)] } : { code: 'corrupt' });
  }
});

test.each([false, true])('the preview has true rows from the top (lossless: %s)', async (lossless) => {
  const random = seededRandom(1);
  const { data } = paint(64, 128, (x, y) => [x + random(60), y + random(60), random(60), 255]);
  const file = await sharp(data, { raw: { width: 64, height: 128, channels: 4 } })
    .webp({ lossless })
    .toBuffer();
  const preview = await (await openHeld(file, Math.floor(file.length * 0.7))).image.preview();
  const end = preview.data.findLastIndex((value) => value > 0) + 1;
  expect(end / (64 * 4)).toBeGreaterThan(48);
  expect(end / (64 * 4)).toBeLessThan(112);
  expect(Buffer.compare(Buffer.from(preview.data), Buffer.from((await allFrames(file))[0].data.fill(0, end)))).toBe(0);
});

test('with neither WebAssembly nor a browser, decoding is unsupported', async () => {
  const decoder = await createDecoder(samples.lossless, forbidWasm);
  await decoder.load(samples.lossless);
  await expect(decoder.reader.patch(0)).rejects.toMatchObject({ code: 'unsupported' });
});

test('decoding leaves no ImageData among the globals', async () => {
  await allFrames(samples.lossy);
  expect('ImageData' in globalThis).toBe(false);
});
