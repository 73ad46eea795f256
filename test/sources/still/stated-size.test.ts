import sharp from 'sharp';
import { expect, test } from 'vitest';
import { statedSize } from '../../../src/sources/still/stated-size.ts';

test.each([
  ['png', 3, {}],
  ['gif', 3, {}],
  ['jpeg', 3, {}],
  ['jpeg', 3, { progressive: true }],
  ['webp', 3, {}],
  ['webp', 3, { lossless: true }],
  ['webp', 4, {}],
  ['avif', 4, { effort: 0 }],
])('the size of a %s with %i channels and %j is read from its header', async (format, channels, options) => {
  const create = { width: 301, height: 18, channels, background: '#f008' };
  const bytes = await sharp({ create }).toFormat(format, options).toBuffer();
  expect(statedSize(format, bytes)).toEqual({ width: 301, height: 18 });
  expect(statedSize(format, bytes.subarray(0, 8))).toBeUndefined();
});
