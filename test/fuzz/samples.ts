// Small valid files for the fuzzer to damage: our fixtures, our writers' output, and another encoder's.
import sharp from 'sharp';
import { encodeImage } from '../../src/codec/encode/encode-image.ts';
import { avifSamples } from '../support/fixtures/avif.ts';
import { bmpSamples } from '../support/fixtures/bmp.ts';
import { paint } from '../support/fixtures/frames.ts';
import { gifSamples } from '../support/fixtures/gif.ts';
import { icnsSamples } from '../support/fixtures/icns.ts';
import { icoSamples } from '../support/fixtures/ico.ts';
import { jp2Samples } from '../support/fixtures/jp2.ts';
import { jpegSamples } from '../support/fixtures/jpeg.ts';
import { pngSamples } from '../support/fixtures/png.ts';
import { tiffSamples } from '../support/fixtures/tiff.ts';
import { webpSamples } from '../support/fixtures/webp.ts';

const picture = (width, height, shift = 0) =>
  paint(width, height, (x, y) => [x * 12, (y + shift) * 16, (x ^ y) & 4 ? 200 : 20, x < 3 ? x * 100 : 255]);

const STILL = picture(19, 11);
const FRAMES = [0, 1, 2].map((shift) => ({ ...picture(9, 7, shift), duration: 50 }));
const metadata = { comment: 'A comment', xmp: '<x/>', icc: new Uint8Array(16) };

const ours = (input, format, options) => encodeImage(input, { format, ...options });
const theirs = () => sharp(STILL.data, { raw: { width: STILL.width, height: STILL.height, channels: 4 } });
const grey = () => theirs().removeAlpha().toColourspace('b-w');
const turned = () => theirs().withMetadata({ orientation: 6 });

const MAKERS = {
  gif: () => [...Object.values(gifSamples()), theirs().gif({ progressive: true, colours: 16 })],
  png: () => [
    ...Object.values(pngSamples()),
    ours(FRAMES, 'png', { metadata }),
    theirs().png({ progressive: true }),
    theirs().png({ palette: true, colours: 4 }),
    theirs().toColourspace('rgb16').png(),
    grey().png({ compressionLevel: 0 }),
  ],
  webp: () => [
    ...Object.values(webpSamples()),
    ours(FRAMES, 'webp', { metadata }),
    ours(FRAMES, 'webp', { lossless: true }),
    theirs().webp(),
    theirs().webp({ lossless: true }),
    grey().webp(),
  ],
  avif: () => [...Object.values(avifSamples()), theirs().avif({ effort: 0 }), turned().avif({ effort: 0 })],
  jpeg: () => [
    ...Object.values(jpegSamples()),
    theirs().jpeg(),
    theirs().jpeg({ progressive: true, chromaSubsampling: '4:4:4' }),
    theirs().toColourspace('cmyk').jpeg(),
    grey().jpeg(),
    turned().jpeg(),
  ],
  jp2: () => [
    ...Object.values(jp2Samples()),
    ours(STILL, 'jp2', { lossless: true }),
    ours(STILL, 'jp2', { quality: 0.5 }),
  ],
  tiff: () => [
    ...Object.values(tiffSamples()),
    ours(FRAMES, 'tiff'),
    theirs().tiff({ compression: 'lzw', bigtiff: true }),
    theirs().tiff({ compression: 'deflate', tile: true, tileWidth: 16, tileHeight: 16 }),
    theirs().removeAlpha().tiff({ compression: 'jpeg' }),
    grey().tiff({ compression: 'packbits' }),
    grey().tiff({ compression: 'ccittfax4', bitdepth: 1 }),
  ],
  bmp: () => [...Object.values(bmpSamples()), ours(FRAMES[0], 'bmp')],
  ico: () => [...Object.values(icoSamples()), ours(FRAMES[0], 'ico')],
  icns: () => [...Object.values(icnsSamples()), ours(picture(16, 16), 'icns')],
};

export function samplesOf(format) {
  return Promise.all(MAKERS[format]().map((sample) => sample.toBuffer?.() ?? sample));
}
