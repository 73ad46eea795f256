import { describe, expect, test } from 'vitest';
import { encodeImage, openImage } from '../../../src/codec/index.ts';
import { flip, ImageFrames } from '../../../src/edit/index.ts';
import { createCanvas } from '../../../src/canvas/create-canvas.ts';
import { hasImageDecoder, isChromium, isCurrentChromium } from '../../support/features.ts';
import { buildAvif, codePointBox, lightLevelBox, profileBox } from '../../support/fixtures/avif.ts';
import { avifMatrices } from '../../support/fixtures/avif-matrices.ts';
import * as icc from '../../support/fixtures/icc.ts';
import * as tagged from '../../support/fixtures/tagged.ts';
import { lookOf, meanDifference } from '../../support/looks.ts';
import { decode } from '../../support/stills.ts';

const { chart, cicpChunk, labelled, swatches, taggedPng, withJpegProfile } = tagged;

/** How HDR is fitted to the screen changes between versions. */
const comparable = (files) => Object.entries(files).filter(([name]) => isCurrentChromium || !/PQ|HLG/.test(name));

/** An animation gives its first frame. */
async function lookInImg(bytes) {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([bytes]));
  await image.decode();
  URL.revokeObjectURL(image.src);
  const context = createCanvas(image);
  context.drawImage(image, 0, 0);
  return context.getImageData(0, 0, image.width, image.height);
}

async function expectConverted(bytes, tolerance = 0.5) {
  const shown = await lookInImg(bytes);
  expect(meanDifference(await decode(bytes), shown)).toBeGreaterThan(2);
  expect(meanDifference(await lookOf(bytes), shown)).toBeLessThan(tolerance);
}

async function expectAsStored(bytes) {
  const stored = await decode(bytes);
  expect([meanDifference(await lookInImg(bytes), stored), meanDifference(await lookOf(bytes), stored)]).toEqual([0, 0]);
}

const twoFrames = () => [swatches(), flip(swatches(), 'vertical')];

describe.runIf(isChromium)('as in <img>', () => {
  test.each(comparable(tagged.taggedPngs()))('a PNG with %s is converted', (_, bytes) => expectConverted(bytes));

  test.each(Object.entries(tagged.plainLookingPngs()))('a PNG with %s is not', (_, bytes) => expectAsStored(bytes));

  test.each([4, 5, 6, 7, 8, 9, 10, 11, 12, 22])('primaries %i are followed', (primaries) =>
    expectConverted(taggedPng(cicpChunk(primaries, 8))),
  );

  test.each([1, 4, 5, 6, 7, 8, 11, 13, 14, 15, 17])('transfer %i is followed', (transfer) =>
    expectConverted(taggedPng(cicpChunk(12, transfer))),
  );

  test.each(['jpeg', 'webp', 'bmp'])('the profile of a %s counts', async (format) =>
    expectConverted(await labelled(chart(), format)),
  );

  test('the profile of an APNG counts', async () => expectConverted(await labelled(twoFrames(), 'png')));

  test.each(['gif', 'webp'])('the profile of an animated %s does not', async (format) =>
    expectAsStored(await labelled(twoFrames(), format)),
  );

  test('a grey JPEG is converted', () => expectConverted(withJpegProfile(tagged.grayJpeg(), icc.grayProfile())));

  test('a CMYK JPEG is converted', () => expectConverted(withJpegProfile(tagged.cmykJpeg(), icc.cmykProfile()), 1));
});

describe.runIf(isChromium && hasImageDecoder)('as in <img>, an AVIF', () => {
  /** A gradient of 10 bits, with other code points. */
  function relabelled(primaries, transfer) {
    const bytes = avifMatrices().identity10;
    bytes.set([0, primaries, 0, transfer], new TextDecoder('latin1').decode(bytes).indexOf('nclx') + 4);
    return bytes;
  }
  const [red, green, blue] = icc.COLORANTS.srgb;
  const swapped = profileBox(icc.buildProfile(icc.matrixTags([blue, red, green])));
  const files = {
    'Display P3': relabelled(12, 13),
    'the transfer of television': relabelled(9, 1),
    'unspecified primaries': relabelled(2, 8),
    PQ: relabelled(9, 16),
    HLG: relabelled(9, 18),
    'HLG and a light level': buildAvif({ colors: [codePointBox(1, 18), lightLevelBox(4000)] }),
    'a profile before code points': buildAvif({ colors: [codePointBox(6, 13), swapped] }),
    'frames and a profile': buildAvif({ durations: [50, 50], colors: [swapped] }),
    'frames and code points': buildAvif({ durations: [50, 50], colors: [codePointBox(6, 13)] }),
  };
  test.each(comparable(files))('with %s is converted', (_, bytes) => expectConverted(bytes, 1));
});

describe.runIf(isChromium)('a converted file looks in <img> as it did', () => {
  test.each(['png', 'webp', 'gif'])('as an animated %s from a worker', async (format) => {
    const original = await labelled(twoFrames(), 'png');
    const file = await (await ImageFrames.load(original)).encode({ format, lossless: true });
    expect(meanDifference(await lookInImg(file), await lookInImg(original))).toBeLessThan(0.5);
  });

  test.each(comparable(tagged.taggedPngs()))('from a PNG with %s', async (_, original) => {
    for (const format of ['png', 'webp', 'bmp', 'ico']) {
      const file = await encodeImage(await openImage(original), { format, lossless: true });
      expect(meanDifference(await lookInImg(file), await lookInImg(original))).toBeLessThan(0.5);
    }
  });
});
