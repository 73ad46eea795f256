import { describe, expect, test } from 'vitest';
import { encodeImage, ImageError, openImage, parseGif, writeGif } from '../../../../../src/codec/index.ts';
import { readCorpus, skipCorpus } from '../../../../support/corpus.js';
import { allFrames } from '../../../../support/decoding.ts';
import { buildGif, extension, countingGif, gifSamples } from '../../../../support/fixtures/gif.ts';
import { timed } from '../../../../support/fixtures/scenes.ts';
import { decodeWithSharp } from '../../../../support/sharp.ts';

const pictures = async (bytes) => Buffer.concat((await allFrames(bytes)).map(({ data }) => new Uint8Array(data)));
const greys = (count) => Uint8Array.from({ length: count * 4 }, (_, at) => (at % 4 === 3 ? 255 : (at >> 2) * 10));
const dot = { type: 'frame', width: 1, height: 1, indexes: Uint8Array.of(0) };

test('every field of every kind of block is read back as it was written', () => {
  const file = {
    width: 5,
    height: 12,
    palette: greys(4),
    backgroundIndex: 2,
    pixelAspect: 49,
    loopCount: 3,
    warnings: [],
    blocks: [
      { type: 'comment', text: 'Früh' },
      { type: 'application', identifier: 'EXAMPLE 1.0', data: [Uint8Array.of(1), Uint8Array.of(2, 3)] },
      {
        type: 'frame',
        x: 1,
        y: 2,
        width: 2,
        height: 10,
        indexes: Uint8Array.from({ length: 20 }, (_, at) => at),
        palette: greys(16),
        transparentIndex: 19,
        storedDuration: 10,
        dispose: 'previous',
        interlaced: true,
        userInput: true,
      },
      { type: 'extension', label: 1, data: [new Uint8Array(12), Uint8Array.of(65)] },
    ],
  };
  expect(parseGif(writeGif(file))).toEqual(file);
});

test('another decoder reads interlaced rows in their places', async () => {
  const indexes = Uint8Array.from({ length: 19 }, (_, at) => at);
  const frame = { type: 'frame', width: 1, height: 19, indexes, interlaced: true };
  const { data } = await decodeWithSharp(writeGif({ width: 1, height: 19, palette: greys(19), blocks: [frame] }));
  expect([...data]).toEqual([...greys(19)]);
});

test.each(Object.entries(gifSamples()))(
  'changing delays and the loop count of %s leaves the pixels',
  async (_, bytes) => {
    const file = parseGif(bytes);
    for (const block of file.blocks) if (block.type === 'frame') block.storedDuration = 70;
    const changed = writeGif({ ...file, loopCount: 5 });
    const image = await openImage(changed);
    expect([image.loopCount, ...new Set(image.frames.map(({ duration }) => duration))]).toEqual([5, 70]);
    expect(await pictures(changed)).toEqual(await pictures(bytes));
  },
);

test('a frame with too few pixels shows the same once rewritten', async () => {
  const bytes = buildGif({ frames: [{ fill: 2 }, { height: 2, indexes: [0, 1, 0], minCodeSize: 2 }] });
  const file = parseGif(bytes);
  expect(file.warnings).toEqual(['Frame 1 holds only 3 of its 8 pixels.']);
  expect(await pictures(writeGif(file))).toEqual(await pictures(bytes));
});

test('metadata passes through', async () => {
  const metadata = { comment: 'Hello', icc: new Uint8Array(300).fill(1), xmp: `<x>${'ab'.repeat(200)}</x>` };
  const bytes = await encodeImage(timed([50]), { format: 'gif', metadata });
  expect((await openImage(writeGif(parseGif(bytes)))).metadata).toEqual(metadata);
});

test('a file cut at any length gives its whole frames and a warning, or an ImageError', () => {
  const bytes = countingGif({ count: 3 });
  const { blocks } = parseGif(bytes);
  const counts = new Set();
  for (let length = 0; length < bytes.length; length++) {
    let file;
    try {
      file = parseGif(bytes.subarray(0, length));
    } catch (error) {
      expect(error).toBeInstanceOf(ImageError);
      continue;
    }
    expect(file.warnings).toHaveLength(1);
    expect(file.blocks).toEqual(blocks.slice(0, file.blocks.length));
    counts.add(file.blocks.length);
  }
  expect([...counts]).toEqual([1, 2, 3]);
});

test.each([{ maxPixels: 9999 }, { maxFrames: 2 }, { maxBytes: 25_000 }])('parsing stops at the limit %j', (limits) => {
  const frame = { type: 'frame', width: 100, height: 100, indexes: new Uint8Array(10_000) };
  const bytes = writeGif({ width: 1, height: 1, blocks: [frame, frame, frame] });
  expect(() => parseGif(bytes, { limits })).toThrow(expect.objectContaining({ code: 'limit' }));
});

test.each([
  [{ blocks: [] }, /needs a frame/],
  [{ width: 65_536 }, /at most 65,535/],
  [{ height: undefined }, /height must be a number/],
  [{ palette: new Uint8Array(6) }, /four bytes each/],
  [{ blocks: [{ ...dot, width: 2 }] }, /blocks\[0\] is 2×1, which takes 2 indexes, not 1/],
  [{ blocks: [{ ...dot, storedDuration: 655_360 }] }, /storedDuration must be from 0 to 655350/],
  [{ blocks: [{ ...dot, dispose: 2 }] }, /dispose must be one of/],
  [{ blocks: [dot, { type: 'application', identifier: 'short', data: [] }] }, /blocks\[1\].identifier must be 11/],
  [{ blocks: [dot, { type: 'sound' }] }, /type must be one of/],
])('writing refuses a malformed file (%#)', (changes, message) => {
  expect(() => writeGif({ width: 1, height: 1, blocks: [dot], ...changes })).toThrow(message);
});

describe.skipIf(skipCorpus)('real files', () => {
  test.each(['wuffs/muybridge', 'pillow/iss634', 'apng4android/3'])(
    '%s shows the same once rewritten',
    async (name) => {
      const bytes = await readCorpus(`gif/${name}.gif`);
      expect((await pictures(writeGif(parseGif(bytes)))).equals(await pictures(bytes))).toBe(true);
    },
  );
});

test('a comment that is not UTF-8 keeps its bytes, until its text is changed', () => {
  const latin1 = [0x63, 0x61, 0x66, 0xe9];
  const file = parseGif(buildGif({ frames: [extension(0xfe, latin1), {}] }));
  expect(parseGif(writeGif(file)).blocks[0]).toMatchObject({ bytes: Uint8Array.from(latin1) });
  file.blocks[0].text = 'thé';
  expect(parseGif(writeGif(file)).blocks[0]).toEqual({ type: 'comment', text: 'thé' });
});
