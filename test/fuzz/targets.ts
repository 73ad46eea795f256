import assert from 'node:assert/strict';
import { parseGif } from '../../src/codec/formats/gif/blocks/parse-gif.ts';
import { writeGif } from '../../src/codec/formats/gif/blocks/write-gif.ts';
import { updateWebp } from '../../src/codec/formats/webp/update-webp.ts';
import { openImage } from '../../src/codec/index.ts';
import { lzwDecode } from '../../src/codec/parts/lzw/lzw-decode.ts';
import { lzwEncode } from '../../src/codec/parts/lzw/lzw-encode.ts';
import { atlasLayout } from '../../src/sources/sprite/atlas-layout.ts';
import { candidateUrls } from '../../src/sources/sprite/atlas-paths.ts';
import { readAtlasFile } from '../../src/sources/sprite/read-atlas.ts';
import { packedAtlases } from '../support/fixtures/atlas-formats.ts';
import { atlasSamples } from '../support/fixtures/atlas.ts';
import { mutateJson, mutatePng } from './cases.ts';
import { allowImageError, LIMITS, readImage } from './read-image.ts';
import { samplesOf } from './samples.ts';

const imageTarget = (format) => ({ samples: () => samplesOf(format), read: readImage });

/** Node has no AV1 decoder. One that refuses every frame lets our reader of the container run. */
class RefusingDecoder {
  static isTypeSupported = async () => true;
  constructor() {
    throw new Error('There is no decoder.');
  }
}

async function readAvifContainer(bytes) {
  globalThis.ImageDecoder = RefusingDecoder;
  await readImage(bytes).catch(allowImageError);
  (await openImage(bytes, { limits: LIMITS })).close();
}

const LZW_DIALECTS = [
  { variant: 'gif', minCodeSize: 2 },
  { variant: 'gif', minCodeSize: 8 },
  { variant: 'tiff' },
  { variant: 'pdf', earlyChange: 0 },
];

/** The first byte chooses the dialect. */
function lzwSamples() {
  const plain = Uint8Array.from({ length: 1500 }, (_, at) => (Math.imul(at * at, 2654435761) >>> 20) % 4);
  return LZW_DIALECTS.map((dialect, index) => [index, ...lzwEncode(plain, dialect)]);
}

function readLzw(bytes) {
  const dialect = LZW_DIALECTS[(bytes[0] ?? 0) % LZW_DIALECTS.length];
  assert(lzwDecode(bytes.subarray(1), { ...dialect, maxBytes: 4000 }).length <= 4000);
}

function textAtlasSamples() {
  const texts = Object.values(packedAtlases()).map(({ text }) => text);
  return texts.map((text) => new TextEncoder().encode(text));
}

async function layOutAtlas(bytes) {
  const file = await readAtlasFile(new TextDecoder().decode(bytes), bytes, LIMITS);
  for (const image of file.images) candidateUrls(image ?? '', 'https://example.com/atlas.json');
  const sheets = file.images.map(() => ({ width: 16, height: 16 }));
  const { cells, tags } = atlasLayout([file], sheets, LIMITS);
  for (const { region, size } of cells) assert(Object.values({ ...region, ...size }).every(Number.isInteger));
  for (const { frames } of tags) assert(frames.length > 0 && frames.every((index) => index in cells));
}

/** Each target has valid `samples`, a way to `read` bytes, and perhaps its own way to `mutate` them. */
export const TARGETS = {
  gif: imageTarget('gif'),
  png: { ...imageTarget('png'), mutate: mutatePng },
  webp: imageTarget('webp'),
  avif: { ...imageTarget('avif'), read: readAvifContainer },
  jpeg: imageTarget('jpeg'),
  jp2: imageTarget('jp2'),
  tiff: imageTarget('tiff'),
  bmp: imageTarget('bmp'),
  ico: imageTarget('ico'),
  icns: imageTarget('icns'),
  parseGif: { ...imageTarget('gif'), read: (bytes) => writeGif(parseGif(bytes, { limits: LIMITS })) },
  updateWebp: { ...imageTarget('webp'), read: (bytes) => updateWebp(bytes, { metadata: { xmp: '<y/>', icc: null } }) },
  lzwDecode: { samples: lzwSamples, read: readLzw },
  atlas: { samples: atlasSamples, read: layOutAtlas, mutate: mutateJson },
  atlasText: { samples: textAtlasSamples, read: layOutAtlas },
};
