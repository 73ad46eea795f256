import { expect, test } from 'vitest';
import { exifOrientation, uprightExif } from '../../../../src/codec/parts/metadata/exif.ts';
import { buildExif } from '../../../support/fixtures/exif.ts';

test.each([false, true])('an orientation is found, and can be reset (nested: %s)', (nested) => {
  expect(exifOrientation(buildExif(6, { nested }))).toBe(6);
  expect(uprightExif(buildExif(6, { nested }))).toEqual(buildExif(1, { nested }));
});

test.each([{ type: 4 }, { count: 2 }])('an orientation stored with %j is ignored, as in Chromium', (options) => {
  expect(exifOrientation(buildExif(6, options))).toBe(1);
});

test('data that ends before its orientation is upright', () => {
  const exif = buildExif(6, { nested: true });
  for (let length = 0; length < exif.length - 4; length++) expect(exifOrientation(exif.subarray(0, length))).toBe(1);
});
