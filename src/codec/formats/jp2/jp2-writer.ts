import { isOpaque } from '../../../pixels/buffers/is-opaque.ts';
import createOpenJpeg, { type OpenJpeg } from '@cornerstonejs/codec-openjpeg/wasmjs';
import { ImageError } from '../../../base/image-error.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import { toLayout } from '../../../pixels/buffers/layout.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { shareInstance } from '../../parts/emscripten.ts';
import type { CreateWriter } from '../../parts/writing/format-writer.ts';
import { type BytePart, packBytes, u16, u32, u8 } from '../../parts/bytes/pack-bytes.ts';
import { metadataBytes, stillWriter } from '../../parts/writing/still-writer.ts';
import { EXIF_UUID, SIGNATURE, XMP_UUID } from './jp2-boxes.ts';
import { COMMENT, START_OF_TILE } from './jp2-codestream.ts';
import { SRGB } from './jp2-colors.ts';

const DEFAULT_QUALITY = 0.8;
const MAX_SIDE = 65_535;
const MAX_COMMENT_BYTES = 65_531;
/** Headers take this much whatever the size, and would leave a small picture nothing. */
const FIXED_BYTES = 512;

const withOpenJpeg = /* @__PURE__ */ shareInstance<OpenJpeg>(createOpenJpeg);

/** Writes a .jp2 file with OpenJPEG. It is lossless unless `quality` or `lossless: false` is given. */
export const createJp2Writer: CreateWriter = ({ options, write, loadWasm }) => {
  const { comment, icc, exif, xmp } = metadataBytes(options.metadata);
  if (comment && comment.length > MAX_COMMENT_BYTES) {
    throw new RangeError('metadata.comment is over the 64 kB that JPEG 2000 has for it.');
  }
  const { lossless = options.quality === undefined, quality = DEFAULT_QUALITY } = options;

  return stillWriter('JPEG 2000', MAX_SIDE, async (pixels) => {
    const { width, height } = pixels;
    const channels = isOpaque(pixels) ? 3 : 4;
    const codestream = await withOpenJpeg(await loadWasm('jp2Encoder'), (library) =>
      encode(library, pixels, channels, lossless ? undefined : quality),
    );
    if (!codestream) {
      throw new ImageError(
        'limit',
        `The JPEG 2000 encoder ran out of memory at ${width}×${height}. Resize the picture.`,
      );
    }
    const header = [
      box('ihdr', u32(height, width), u16(channels), u8(7, 7, 0, 0)),
      icc ? box('colr', u8(2, 0, 0), icc) : box('colr', u8(1, 0, 0), u32(SRGB)),
    ];
    // Four channels: three colours in their order, and the opacity of the whole.
    if (channels === 4) header.push(box('cdef', u16(4), u16(0, 0, 1), u16(1, 0, 2), u16(2, 0, 3), u16(3, 1, 0)));
    write(packBytes('big', SIGNATURE, box('ftyp', 'jp2 ', u32(0), 'jp2 '), box('jp2h', ...header)));
    if (exif) write(box('uuid', EXIF_UUID, exif));
    if (xmp) write(box('uuid', XMP_UUID, xmp));
    write(box('jp2c', ...withComment(codestream, comment)));
  });
};

function encode(
  library: OpenJpeg,
  pixels: Pixels,
  channels: number,
  quality: number | undefined,
): Uint8Array | undefined {
  const { width, height } = pixels;
  const samples = toLayout(pixels, channels === 3 ? 'rgb' : 'rgba');
  const encoder = new library.J2KEncoder();
  try {
    encoder
      .getDecodedBuffer({ width, height, bitsPerSample: 8, componentCount: channels, isSigned: false })
      .set(samples);
    encoder.setDecompositions(Math.min(5, Math.floor(Math.log2(Math.min(width, height)))));
    encoder.setQuality(quality === undefined, 1);
    // From 1/16 of a bit a pixel up to 8. A ratio of 0 keeps everything.
    const ratio =
      quality === undefined ? 0 : samples.length / (FIXED_BYTES + (width * height * 2 ** (7 * quality - 4)) / 8);
    encoder.setCompressionRatio(0, ratio > 1 ? ratio : 0);
    encoder.encode();
    const codestream = encoder.getEncodedBuffer().slice();
    // The library reports a failure only by printing it.
    return codestream.at(-2) === 0xff && codestream.at(-1) === 0xd9 ? codestream : undefined;
  } finally {
    encoder.delete();
  }
}

function box(type: string, ...contents: BytePart[]): Uint8Array {
  const body = packBytes('big', ...contents);
  return packBytes('big', u32(8 + body.length), type, body);
}

/** Puts the caller's comment, if any, in the place of the encoder's own. */
function withComment(codestream: Uint8Array, comment: Uint8Array | undefined): BytePart[] {
  const reader = new ByteReader(codestream, 'big');
  const parts: BytePart[] = [reader.take(2)];
  for (let marker = reader.u16(); marker !== START_OF_TILE; marker = reader.u16()) {
    const body = reader.take(reader.u16() - 2);
    if (marker !== COMMENT) parts.push(u16(marker, body.length + 2), body);
  }
  if (comment) parts.push(u16(COMMENT, comment.length + 4, 1), comment);
  return [...parts, codestream.subarray(reader.position - 2)];
}
