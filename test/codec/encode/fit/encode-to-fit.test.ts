import sharp from 'sharp';
import { describe, expect, test } from 'vitest';
import { encodeSupply } from '../../../../src/codec/encode/encode-supply.ts';
import { loadEncoderWasm } from '../../../../src/codec/encode/encoder-wasm.ts';
import { startEncoder as startRealEncoder } from '../../../../src/codec/encode/start-encoder.ts';
import { WRITERS } from '../../../../src/codec/encode/writers.ts';
import { createEncoder, encodeImage, openImage } from '../../../../src/codec/index.ts';
import { ImageFrames } from '../../../../src/edit/index.ts';
import { paint } from '../../../support/fixtures/frames.ts';
import { footage } from '../../../support/fixtures/scenes.ts';
import { decodeWithSharp, framesWithSharp } from '../../../support/sharp.ts';

const frames = footage(12, 80, 60);
const [still] = footage(1, 240, 160);
const totalTime = (list) => list.reduce((sum, { duration }) => sum + duration, 0);
const colorCount = ({ data }) => new Set(new Uint32Array(data.buffer)).size;
const plainGif = await encodeImage(frames, { format: 'gif' });

/** sharp reads only the first frame of an APNG, so the delays are taken from its chunks. */
function apngFrames(bytes) {
  const file = Buffer.from(bytes);
  const found = [];
  for (let at = 8; at < file.length; at += file.readUInt32BE(at) + 12) {
    if (file.toString('latin1', at + 4, at + 8) !== 'fcTL') continue;
    found.push({ duration: (file.readUInt16BE(at + 28) * 1000) / file.readUInt16BE(at + 30) });
  }
  return found;
}

describe('targetBytes', () => {
  test.each([
    ['gif', 0.7],
    ['gif', 0.2],
    ['webp', 0.7],
    ['webp', 0.25],
    ['png', 0.7],
    ['png', 0.08],
    ['jpeg', 0.6],
  ])('fits a %s into %f of its size, with the same dimensions and time', async (format, share) => {
    const input = format === 'jpeg' ? [still] : frames;
    const targetBytes = Math.round((await encodeImage(input, { format })).length * share);
    const bytes = await encodeImage(input, { format, targetBytes });
    expect(bytes.length).toBeLessThanOrEqual(targetBytes);
    expect(bytes.length).toBeGreaterThan(targetBytes * 0.75);
    expect(await sharp(bytes).metadata()).toMatchObject({ format, width: input[0].width, height: input[0].height });
    if (format === 'jpeg') return;
    expect(totalTime(format === 'png' ? apngFrames(bytes) : await framesWithSharp(bytes))).toBeCloseTo(600);
  });

  test('gives up quality first, then colours, and frames last', async () => {
    const fit = async (share) =>
      framesWithSharp(await encodeImage(frames, { format: 'gif', targetBytes: plainGif.length * share }));
    const [mild, harsh] = [await fit(0.75), await fit(0.1)];
    expect([mild.length, colorCount(mild[0]) > 16]).toEqual([12, true]);
    expect([harsh.length < 12, colorCount(harsh[0]) <= 36]).toEqual([true, true]);
  });

  test('keeps every frame where the lowest quality fits, though the higher ones saved little', async () => {
    const startEncoder = ({ quality = 0.8 }) => {
      let added = 0;
      const bytesAFrame = 750 + 2200 * quality ** 0.45;
      return { add: async () => void added++, finish: async () => new Uint8Array(added * bytesAFrame).fill(added) };
    };
    for (const targetBytes of [9100, 9800, 10_500]) {
      const supply = { read: () => frames, count: 12, startEncoder };
      const [framesKept] = await encodeSupply(supply, { format: 'webp', targetBytes });
      expect(framesKept).toBe(12);
    }
  });

  test('gives up frames before the colours of flat areas', async () => {
    const tileColor = (tile) => [(tile * 67) % 256, (tile * 139) % 256, (tile * 211) % 256, 255];
    const drawing = Array.from({ length: 12 }, (_, shift) => ({
      ...paint(192, 120, (x, y) => tileColor((Math.floor(x / 24) + 8 * Math.floor(y / 24) + shift) % 40)),
      duration: 50,
    }));
    const targetBytes = (await encodeImage(drawing, { format: 'gif' })).length * 0.5;
    const [first, ...rest] = await framesWithSharp(await encodeImage(drawing, { format: 'gif', targetBytes }));
    expect(rest.length).toBeLessThan(11);
    expect(first.data.join()).toBe(drawing[0].data.join());
  });

  test('rehearses on a few frames of a long animation, which saves passes over all', async () => {
    const long = footage(40, 64, 48);
    const targetBytes = (await encodeImage(long, { format: 'gif' })).length * 0.6;
    let added = 0;
    const startEncoder = (options) => {
      const encoder = startRealEncoder(options, { writers: WRITERS, loadWasm: loadEncoderWasm });
      return { add: (frame) => (added++, encoder.add(frame)), finish: () => encoder.finish() };
    };
    const bytes = await encodeSupply({ read: () => long, count: 40, startEncoder }, { format: 'gif', targetBytes });
    expect([bytes.length > targetBytes * 0.75, bytes.length <= targetBytes]).toEqual([true, true]);
    expect((await framesWithSharp(bytes)).length).toBe(40);
    expect(added).toBeLessThanOrEqual(40 * 3.5);
  });

  test('leaves a file that fits as it is', async () => {
    expect(await encodeImage(frames, { format: 'gif', targetBytes: plainGif.length })).toEqual(plainGif);
  });

  test('keeps a lossless file lossless, and drops frames instead', async () => {
    const options = { format: 'webp', lossless: true, effort: 0 };
    const targetBytes = (await encodeImage(frames, options)).length / 2;
    const bytes = await encodeImage(frames, { ...options, targetBytes });
    expect(bytes.length).toBeLessThanOrEqual(targetBytes);
    expect((await decodeWithSharp(bytes)).data).toEqual(frames[0].data);
  });

  test('gives the same file from a one-shot source that reuses its buffer, and from a list', async () => {
    const options = { format: 'gif', targetBytes: plainGif.length / 2 };
    const expected = await encodeImage(frames, options);
    async function* once() {
      const data = new Uint8ClampedArray(frames[0].data.length);
      for (const frame of frames) {
        data.set(frame.data);
        yield { ...frame, data };
      }
    }
    expect(await encodeImage(once(), options)).toEqual(expected);
    const list = new ImageFrames();
    for (const frame of frames) list.add(frame, { duration: frame.duration });
    expect(await list.encode(options)).toEqual(expected);
  });

  test('shrinks a GIF, and keeps its loop count', async () => {
    const source = await encodeImage(frames, { format: 'gif', lossless: true, loopCount: 3 });
    const bytes = await encodeImage(await openImage(source), { format: 'gif', targetBytes: source.length / 2 });
    expect(bytes.length).toBeLessThanOrEqual(source.length / 2);
    expect(await sharp(bytes, { animated: true }).metadata()).toMatchObject({ loop: 3, pages: 12 });
  });

  test.each([0, 0.1, 1, 5])(
    'encodes at most four times the frames, if size falls as quality to the %f',
    async (power) => {
      for (const targetBytes of [90_000, 50_000, 9000, 10]) {
        let added = 0;
        const startEncoder = ({ quality = 0.8 }) => ({
          add: async () => void added++,
          finish: async () => new Uint8Array(100 + 100_000 * (quality / 0.8) ** power),
        });
        const supply = { read: () => [still], count: 1, startEncoder };
        await encodeSupply(supply, { format: 'jp2', targetBytes }).catch((error) => expect(error.code).toBe('limit'));
        expect(added).toBeLessThanOrEqual(4);
      }
    },
  );

  test.each(['gif', 'jpeg', 'bmp'])('says what a %s came down to when nothing fits, and to resize', async (format) => {
    const input = format === 'gif' ? frames : still;
    const error = await encodeImage(input, { format, targetBytes: 50 }).catch((error) => error);
    expect(error).toMatchObject({ code: 'limit', message: expect.stringMatching(/smallest.*resize/) });
    const targetBytes = Number(/\d+/.exec(error.message)[0]);
    expect((await encodeImage(input, { format, targetBytes })).length).toBeLessThanOrEqual(targetBytes);
  });

  test('reports progress that only rises, to the end, and stops on abort in a later pass', async () => {
    const options = { format: 'gif', targetBytes: plainGif.length / 2 };
    const reports = [];
    await encodeImage(frames, { ...options, onProgress: (progress) => reports.push(progress) });
    expect(reports.every(({ frames }, at) => frames > (reports[at - 1]?.frames ?? 0))).toBe(true);
    expect(reports.at(-1)).toEqual({ frames: 12, total: 12 });

    const controller = new AbortController();
    const onProgress = ({ frames }) => frames > 3 && controller.abort('enough');
    await expect(encodeImage(frames, { ...options, onProgress, signal: controller.signal })).rejects.toBe('enough');
  });

  test.each([0, -1, NaN, Infinity, '500', null])('of %j is refused', async (targetBytes) => {
    await expect(encodeImage(frames, { format: 'gif', targetBytes })).rejects.toThrow(/targetBytes must be/);
  });

  test('is refused by an encoder that writes as it goes, with the way out', () => {
    expect(() => createEncoder({ format: 'gif', targetBytes: 1000 })).toThrow(/call encodeImage/);
  });
});
