import { expect, test } from 'vitest';
import { ImageFrames } from '../../../src/edit/index.ts';
import { p3Profile, srgbProfile } from '../../support/fixtures/icc.ts';
import { profileChunk, taggedPng } from '../../support/fixtures/tagged.ts';

const hasLoadedColorCode = () =>
  performance.getEntriesByType('resource').some(({ name }) => name.includes('/color-model'));

async function convert(bytes) {
  const frames = await ImageFrames.load(bytes);
  for (const format of ['gif', 'png']) await frames.encode({ format });
}

test('the code that converts colours loads only for a file that is not sRGB', async () => {
  performance.clearResourceTimings();
  performance.setResourceTimingBufferSize(1000);
  await convert(taggedPng());
  await convert(taggedPng(profileChunk(srgbProfile())));
  expect(hasLoadedColorCode()).toBe(false);
  await convert(taggedPng(profileChunk(p3Profile())));
  expect(hasLoadedColorCode()).toBe(true);
});
