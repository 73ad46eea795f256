import { zlibSync } from 'fflate';
import { concatBytes } from '../../../base/concat-bytes.ts';
import type { ImageMetadata } from '../../../base/image-types.ts';
import { perMetre, type Resolution } from '../../../pixels/page-facts.ts';
import { unpackColor } from '../../../pixels/palette/histogram.ts';
import { uprightExif } from '../../parts/metadata/exif.ts';
import type { Patch } from '../../parts/patches/patch-list.ts';
import { BLENDS, COMMENT_KEYWORD, crc32, DISPOSALS, INDEXED, SIGNATURE, XMP_KEYWORD } from './png-chunks.ts';
import type { PngCompressor } from './png-compressor.ts';

export interface PngContents {
  /** The first is the whole image. */
  patches: Patch[];
  colors: Pick<PngCompressor, 'colorType' | 'depth' | 'palette'>;
  /** Undefined for a still image. */
  loopCount: number | undefined;
  metadata: ImageMetadata;
  resolution: Resolution | undefined;
}

const MAX_U16 = 0xffff;

const u16 = (value: number) => [value >> 8, value & 255];
const u32 = (value: number) => [...u16(value >>> 16), ...u16(value & MAX_U16)];

/** The parts of a file, in order. */
export function* pngFileParts(contents: PngContents): Generator<Uint8Array> {
  const { patches, colors, loopCount, metadata, resolution } = contents;
  yield Uint8Array.from(SIGNATURE);
  yield chunk('IHDR', u32(patches[0].width), u32(patches[0].height), [colors.depth, colors.colorType, 0, 0, 0]);
  if (loopCount !== undefined) yield chunk('acTL', u32(patches.length), u32(loopCount));
  yield* metadataChunks(metadata);
  if (resolution) yield chunk('pHYs', perMetre(resolution).flatMap(u32), [resolution.unit === 'none' ? 0 : 1]);
  if (colors.colorType === INDEXED) yield* paletteChunks(colors.palette.colors.map(unpackColor));

  let sequence = 0;
  let owed = 0;
  for (const [index, { x, y, width, height, duration, dispose, blend, data }] of patches.entries()) {
    // A delay is a fraction of two 16-bit numbers, so a long one has a coarser unit. The rounding carries over.
    const wanted = duration + owed;
    const unit = [1, 10, 100].find((milliseconds) => wanted / milliseconds <= MAX_U16) ?? 1000;
    const ticks = wanted > 10 ? Math.min(Math.round(wanted / unit), MAX_U16) : duration;
    owed = wanted - ticks * unit;
    const operations = [DISPOSALS.indexOf(dispose), BLENDS.indexOf(blend)];
    if (loopCount !== undefined) {
      yield chunk('fcTL', [sequence++, width, height, x, y].flatMap(u32), u16(ticks), u16(1000 / unit), operations);
    }
    yield index === 0 ? chunk('IDAT', data) : chunk('fdAT', u32(sequence++), data);
  }
  yield chunk('IEND');
}

function* paletteChunks(colors: number[][]): Generator<Uint8Array> {
  yield chunk('PLTE', ...colors.map((color) => color.slice(0, 3)));
  const alphas = colors.map((color) => color[3]);
  while (alphas.at(-1) === 255) alphas.pop();
  if (alphas.length > 0) yield chunk('tRNS', alphas);
}

function* metadataChunks({ icc, exif, comment, xmp }: ImageMetadata): Generator<Uint8Array> {
  if (icc?.length) yield chunk('iCCP', 'ICC profile\0\0', zlibSync(icc));
  if (exif?.length) yield chunk('eXIf', uprightExif(exif));
  if (comment) yield textChunk(COMMENT_KEYWORD, comment);
  if (xmp) yield textChunk(XMP_KEYWORD, xmp);
}

/** Uncompressed UTF-8, with no language. */
function textChunk(keyword: string, text: string): Uint8Array {
  return chunk('iTXt', keyword, [0, 0, 0, 0, 0], text);
}

function chunk(type: string, ...data: (string | number[] | Uint8Array)[]): Uint8Array {
  const parts = [u32(0), type, ...data, u32(0)].map((part) => {
    if (typeof part === 'string') return new TextEncoder().encode(part);
    return Array.isArray(part) ? Uint8Array.from(part) : part;
  });
  const bytes = concatBytes(parts);
  bytes.set(u32(bytes.length - 12));
  bytes.set(u32(crc32(bytes.subarray(4, -4))), bytes.length - 4);
  return bytes;
}
