import { zlibSync } from 'fflate';
import { expect, test } from 'vitest';
import { encodeImage, updateWebp } from '../../../src/codec/index.ts';
import { differenceFromImg, loadImg, MOST_DIFFERENCE } from '../../support/beside.tsx';
import { isChromium, isCurrentChromium } from '../../support/features.ts';
import { avifMatrices } from '../../support/fixtures/avif-matrices.ts';
import { buildAvif, codePointBox, profileBox } from '../../support/fixtures/avif.ts';
import { buildExif } from '../../support/fixtures/exif.ts';
import { buildGif, endInBadCode } from '../../support/fixtures/gif.ts';
import { cmykProfile, p3Profile } from '../../support/fixtures/icc.ts';
import { jpegSamples } from '../../support/fixtures/jpeg.ts';
import * as png from '../../support/fixtures/png.ts';
import * as tagged from '../../support/fixtures/tagged.ts';
import { buildAnimatedWebp, losslessChunk } from '../../support/fixtures/webp.ts';
import { serve } from '../../support/served.ts';

const SIZE = { width: 24, height: 16 };
const colorOf = (x, y) => [255 - x * 6, 60 + y * 8, 48 + x * 4, 255];
const lines = png.scanlines({ ...SIZE, samples: colorOf });
const stillOf = (data) => png.pngOfChunks([png.headerChunk(SIZE), data, png.chunk('IEND')]);

/** An APNG with these chunks before its pixels. */
function animatedPng(...before) {
  const [header, ...rest] = png.apngChunks({ ...SIZE, frames: [{ samples: colorOf }, { color: [0, 0, 0, 255] }] });
  return png.pngOfChunks([header, ...before, ...rest]);
}

const P3_CHROMATICITIES = [31_270, 32_900, 68_000, 32_000, 26_500, 69_000, 15_000, 6000];
const animatedAvif = (...colors) => buildAvif({ durations: [100, 100], colors });

/** Stills, which every browser decodes for us as it does for `<img>`. */
const STILLS = {
  'a Display P3 JPEG': () => tagged.labelled(tagged.chart(), 'jpeg'),
  'a Display P3 PNG': () => tagged.labelled(tagged.chart(), 'png'),
  'a Display P3 WebP': () => tagged.labelled(tagged.chart(), 'webp'),
  'a PNG with gAMA': () => tagged.taggedPngs().gAMA,
  'a PNG with cHRM': () => tagged.taggedPngs()['gAMA and cHRM'],
  'a PNG with cICP': () => tagged.taggedPng(tagged.cicpChunk(12, 13)),
  'a CMYK JPEG': tagged.cmykJpeg,
  'a CMYK JPEG with a profile': () => tagged.withJpegProfile(tagged.cmykJpeg(), cmykProfile()),
  'a JPEG with quartered chroma': () => jpegSamples().quartered,
  'a JPEG on its side': () => encodeImage(tagged.chart(), { format: 'jpeg' }).then(onItsSide),
};

/** Where browsers differ from each other, we follow Chromium. */
const AS_IN_CHROMIUM = {
  'an HDR AVIF': () => buildAvif({ colors: [codePointBox(9, 16)] }),
  'a PQ PNG': () => tagged.taggedPngs()['PQ with a light level'],
  'an HLG PNG': () => tagged.taggedPngs().HLG,
  'an AVIF with the identity matrix': () => avifMatrices().identity10,
  'an AVIF with a BT.2020 matrix': () => avifMatrices().bt2020Limited,
  'an animated AVIF with a profile': () => animatedAvif(profileBox(p3Profile())),
  'an animated AVIF in BT.2020': () => animatedAvif(codePointBox(9, 1)),
  'an animated HDR AVIF': () => animatedAvif(codePointBox(9, 16)),
  'an APNG with a profile': () => animatedPng(tagged.profileChunk(p3Profile())),
  'an APNG with cICP': () => animatedPng(tagged.cicpChunk(12, 13)),
  'an APNG with gAMA and cHRM': () =>
    animatedPng(tagged.numberChunk('gAMA', 100_000), tagged.numberChunk('cHRM', ...P3_CHROMATICITIES)),
  'an APNG that declares more frames than PNG allows': () => {
    const chunks = png.apngChunks({ ...SIZE, hidden: [0, 255, 0, 255], frames: [{ samples: colorOf }] });
    chunks[1] = png.chunk('acTL', [0x80, 0, 0, 1, 0, 0, 0, 0]);
    return png.pngOfChunks(chunks);
  },
  // Chromium 147 turns the size of this <img>, but draws its pixels unturned.
  ...(isCurrentChromium && { 'an APNG on its side': () => animatedPng(png.chunk('eXIf', buildExif(6))) }),
  'an animated WebP on its side': () =>
    updateWebp(buildAnimatedWebp({ ...SIZE, frames: [{ colorOf }, { color: [0, 0, 0, 255] }] }), {
      metadata: { exif: buildExif(6) },
    }),
  'a PNG on its side': () => png.buildPng({ ...SIZE, samples: colorOf, before: [png.chunk('eXIf', buildExif(8))] }),
  'a PNG with a wrong checksum': () => stillOf(png.withoutChecksum(png.chunk('IDAT', zlibSync(lines)))),
  'a PNG that is a row short': () => stillOf(png.chunk('IDAT', zlibSync(lines.subarray(0, -(SIZE.width * 4 + 1))))),
  'a PNG that is cut': () => stillOf(png.chunk('IDAT', zlibSync(lines, { level: 0 }))).subarray(0, 41 + 7 + 97 * 9),
  'a GIF with a bad code in its first frame': () =>
    buildGif({ frames: [{ minCodeSize: 2, data: endInBadCode([0, 1, 2, 3, 3, 2, 1, 0]) }] }),
  'a GIF with no image': () => buildGif({ width: 1, height: 1, frames: [] }),
  'a WebP frame whose bitstream has another size': () =>
    buildAnimatedWebp({ ...SIZE, frames: [{ width: 8, data: losslessChunk({ ...SIZE, colorOf }) }, { colorOf }] }),
};

function onItsSide(jpeg) {
  const exif = [...new TextEncoder().encode('Exif\0\0'), ...buildExif(6)];
  return Uint8Array.of(0xff, 0xd8, 0xff, 0xe1, 0, exif.length + 2, ...exif, ...jpeg.subarray(2));
}

test.each(Object.entries({ ...STILLS, ...(isChromium && AS_IN_CHROMIUM) }))(
  'a view shows %s as <img> does',
  async (_, build) => {
    const { url } = await serve(await build(), { type: 'image/x-any' });
    expect(await differenceFromImg(await loadImg(url))).toBeLessThanOrEqual(MOST_DIFFERENCE);
  },
);
