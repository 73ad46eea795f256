import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { lzwDecode } from '../../../../src/codec/parts/lzw/lzw-decode.ts';
import { lzwEncode } from '../../../../src/codec/parts/lzw/lzw-encode.ts';
import { readCorpus, skipCorpus } from '../../../support/corpus.js';

const TIFF = { variant: 'tiff' };
const GIF = { variant: 'gif', minCodeSize: 8 };
const VARIANTS = [
  TIFF,
  { variant: 'pdf', earlyChange: 0 },
  { variant: 'pdf', earlyChange: 1 },
  ...[2, 3, 5, 8].map((minCodeSize) => ({ variant: 'gif', minCodeSize })),
];

function noise(length, bits = 8, seed = 1) {
  return Uint8Array.from({ length }, () => (seed = Math.imul(seed, 1664525) + 1013904223) >>> (32 - bits));
}

const same = (a, b) => Buffer.from(a).equals(b);
const withCode = (code) => expect.objectContaining({ name: 'ImageError', code });

describe.each(VARIANTS)('%o', (options) => {
  const bits = options.minCodeSize ?? 8;

  test('any bytes survive a round trip, however often the table fills', () => {
    const data = fc.tuple(fc.nat(40_000), fc.integer({ min: 1, max: bits }), fc.nat());
    fc.assert(
      fc.property(data, (recipe) => same(lzwDecode(lzwEncode(noise(...recipe), options), options), noise(...recipe))),
      { seed: 1, numRuns: 25 },
    );
  });

  test('the end code is found when the data stops just as codes widen', () => {
    const bytes = noise(300, bits);
    for (let length = 0; length < bytes.length; length++) {
      const followed = Uint8Array.of(...lzwEncode(bytes.subarray(0, length), options), 255, 255, 255);
      expect(same(lzwDecode(followed, options), bytes.subarray(0, length))).toBe(true);
    }
  });
});

test('the example in the PDF specification is written bit for bit', () => {
  const encoded = lzwEncode(Uint8Array.of(45, 45, 45, 45, 45, 65, 45, 45, 45, 66), { variant: 'pdf' });
  expect([...encoded]).toEqual([0x80, 0x0b, 0x60, 0x50, 0x22, 0x0c, 0x0c, 0x85, 0x01]);
});

test('TIFF data in the old bit order is recognised', () => {
  expect(same(lzwDecode(lzwEncode(noise(9000), GIF), TIFF), noise(9000))).toBe(true);
});

test('a stream that breaks off gives what it holds', () => {
  const decoded = lzwDecode(lzwEncode(noise(200), TIFF).subarray(0, 90), TIFF);
  expect(decoded).toEqual(noise(79));
});

test('a code that is not in the table is corrupt', () => {
  expect(() => lzwDecode(Uint8Array.of(0x80, 0x7f, 0xff), TIFF)).toThrow(withCode('corrupt'));
});

test('output may reach maxBytes but not pass it', () => {
  const encoded = lzwEncode(new Uint8Array(100_000), GIF);
  expect(lzwDecode(encoded, { ...GIF, maxBytes: 100_000 })).toHaveLength(100_000);
  expect(() => lzwDecode(encoded, { ...GIF, maxBytes: 99_999 })).toThrow(withCode('limit'));
});

test("a caller's mistakes are named", () => {
  expect(() => lzwDecode('text', TIFF)).toThrow(TypeError);
  expect(() => lzwDecode(noise(1), { variant: 'zip' })).toThrow(/variant/);
  expect(() => lzwDecode(noise(1), { variant: 'gif' })).toThrow(/minCodeSize/);
  expect(() => lzwDecode(noise(1), { ...TIFF, maxBytes: -1 })).toThrow(/maxBytes/);
  expect(() => lzwEncode(noise(1), { variant: 'pdf', earlyChange: 2 })).toThrow(/earlyChange/);
  expect(() => lzwEncode(Uint8Array.of(4), { variant: 'gif', minCodeSize: 2 })).toThrow(RangeError);
});

describe.skipIf(skipCorpus)('streams from other encoders', () => {
  test.each([0, 1])('PDF with EarlyChange %i decodes', async (earlyChange) => {
    const name = `lzw/hhrutter/early-change-${earlyChange}`;
    const decoded = lzwDecode(await readCorpus(`${name}.lzw`), { variant: 'pdf', earlyChange });
    expect(same(decoded, await readCorpus(`${name}.raw`))).toBe(true);
  });

  test.each(['pi.txt', 'bricks-dither.indexes'])('GIF data of %s decodes', async (name) => {
    const stored = await readCorpus(`lzw/wuffs/${name}.giflzw`);
    const decoded = lzwDecode(stored.subarray(1), { variant: 'gif', minCodeSize: stored[0] });
    expect(same(decoded, await readCorpus(`lzw/wuffs/${name}`))).toBe(true);
  });
});
