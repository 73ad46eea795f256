import { describe, expect, test } from 'vitest';
import { ImageError } from '../../../src/codec/index.ts';
import { allFrames, createDecoder, feedByteByByte } from '../../support/decoding.ts';
import { bmpSamples } from '../../support/fixtures/bmp.ts';
import { icnsSamples } from '../../support/fixtures/icns.ts';
import { icoSamples } from '../../support/fixtures/ico.ts';
import { jp2Samples } from '../../support/fixtures/jp2.ts';
import { jpegSamples } from '../../support/fixtures/jpeg.ts';
import { tiffSamples } from '../../support/fixtures/tiff.ts';

const SAMPLES = {
  tiff: tiffSamples(),
  jpeg: jpegSamples(),
  jp2: jp2Samples(),
  bmp: bmpSamples(),
  ico: icoSamples(),
  icns: icnsSamples(),
};

describe.each(Object.keys(SAMPLES))('%s', (format) => {
  const samples = Object.values(SAMPLES[format]);

  test('a byte at a time gives the same frames as the whole file', async () => {
    for (const bytes of samples) {
      const { pictures, warnings } = await feedByteByByte(bytes);
      expect(pictures).toEqual((await allFrames(bytes)).map(({ data }) => data));
      expect(warnings).toEqual([]);
    }
  });

  test('a file cut anywhere decodes or gives an ImageError', async () => {
    const others = [];
    for (const bytes of samples.slice(0, 2)) {
      for (let length = 0; length < bytes.length; length++) {
        await allFrames(bytes.subarray(0, length)).catch((error) => error instanceof ImageError || others.push(error));
      }
    }
    expect(others).toEqual([]);
  });
});

test.each([
  ['jpeg', 'progressive', 250],
  ['jp2', 'boxed', 160],
  ['bmp', 'jpeg', 70],
  ['tiff', 'jpeg', 130],
])('the size of a %s is known before its pixels come', async (format, name, length) => {
  const bytes = SAMPLES[format][name];
  const decoder = await createDecoder(bytes);
  await decoder.append(bytes.subarray(0, length));
  expect([decoder.header, decoder.frames]).toMatchObject([{ width: 21, height: 13 }, []]);
});
