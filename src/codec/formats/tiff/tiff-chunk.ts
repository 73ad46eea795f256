import { corrupt } from '../../../base/file-errors.ts';
import { checkPixelLimit, type Limits } from '../../../base/limits.ts';
import { inflatePieces } from '../../../kernels/png/png-js.ts';
import { expandLzw, tiffDialect } from '../../parts/lzw/lzw-decode.ts';
import { interleavePlanes } from '../jpeg/jpeg-colors.ts';
import { decodeJpeg } from '../jpeg/jpeg-decode.ts';
import { decodeFax, type FaxKind } from './fax-decode.ts';
import type { TiffFile } from './tiff-directory.ts';
import { isFax, type Page, subsampling } from './tiff-page.ts';
import { undoPredictor } from './tiff-predictor.ts';
import { FILL_ORDER, JPEG_TABLES, MODEL, SCHEME, T4_OPTIONS } from './tiff-tags.ts';

/** Decodes the first rows of a strip or tile into samples as stored. Damage makes the result short. */
export function decodeChunk(file: TiffFile, page: Page, index: number, rows: number, limits: Limits): Uint8Array {
  const { scheme, rowBytes, chunk } = page;
  const start = file.number(page.offsets, index) || Infinity;
  // No scheme needs this much, and chunks that each claim the whole file would be slow to read.
  const length = Math.min(file.number(page.lengths, index) || Infinity, rowBytes * chunk.height * 10 + 2 ** 14);
  let stored = file.bytes.subarray(start, start + length);
  if (stored.length === 0) return stored;
  if (scheme === SCHEME.jpeg) return decodeJpegChunk(file, page, stored, rows, limits);
  if (page.value(FILL_ORDER) === 2) stored = stored.map(reverseBits);
  if (isFax(scheme)) return decodeFax(stored, faxKind(page), chunk.width, rows);

  const [across, down] = subsampling(page);
  if (across * down > 1) {
    const size = Math.ceil(chunk.width / across) * Math.ceil(rows / down) * (across * down + 2);
    return spreadChroma(decompress(scheme, stored, size), chunk.width, across, down);
  }
  const samples = decompress(scheme, stored, rows * rowBytes);
  if (scheme !== SCHEME.none && scheme !== SCHEME.packBits) undoPredictor(samples, page, file.order);
  return samples;
}

function decompress(scheme: number, stored: Uint8Array, size: number): Uint8Array {
  if (scheme === SCHEME.none) return stored.subarray(0, size);
  if (scheme === SCHEME.lzw) return expandLzw(stored, tiffDialect(stored), size).output;
  if (scheme === SCHEME.packBits) return unpackBits(stored, size);
  const output = new Uint8Array(size);
  let written = 0;
  inflatePieces(stored.subarray(2), size, (piece) => {
    output.set(piece, written);
    written += piece.length;
  });
  return output.subarray(0, written);
}

function unpackBits(packed: Uint8Array, size: number): Uint8Array {
  const output = new Uint8Array(size);
  let written = 0;
  for (let at = 0; at + 1 < packed.length && written < size;) {
    const header = packed[at++];
    if (header < 128) {
      for (const end = Math.min(at + header + 1, packed.length); at < end;) output[written++] = packed[at++];
    } else if (header > 128) {
      output.fill(packed[at++], written, (written += 257 - header));
    }
  }
  return output.subarray(0, written);
}

function decodeJpegChunk(file: TiffFile, page: Page, stored: Uint8Array, rows: number, limits: Limits): Uint8Array {
  const { chunk, chunkSamples, rowBytes } = page;
  const tables = page.fields.get(JPEG_TABLES);
  const picture = decodeJpeg(tables ? [file.bytesOf(tables), stored] : [stored], (header) => {
    if (
      header.width !== chunk.width ||
      header.height > chunk.height + 15 ||
      header.components.length !== chunkSamples
    ) {
      throw corrupt('JPEG data in the TIFF does not match its page');
    }
    checkPixelLimit(limits, header, 'A tile of the TIFF');
  });
  // The page says what the components mean, whatever the JPEG data does.
  picture.ycc = page.model === MODEL.ycbcr && chunkSamples >= 3;
  picture.rows = Math.min(picture.rows, rows);
  const samples = new Uint8ClampedArray(picture.rows * rowBytes);
  interleavePlanes(picture, samples, chunkSamples);
  return new Uint8Array(samples.buffer);
}

/** Subsampled YCbCr comes in blocks: every luma, then one blue and one red. Gives each pixel all three. */
function spreadChroma(blocks: Uint8Array, width: number, across: number, down: number): Uint8Array {
  const lumas = across * down;
  const blockRowBytes = Math.ceil(width / across) * (lumas + 2);
  const rows = Math.floor(blocks.length / blockRowBytes) * down;
  const samples = new Uint8Array(rows * width * 3);
  for (let y = 0, to = 0; y < rows; y++) {
    for (let x = 0; x < width; x++) {
      const block = Math.floor(y / down) * blockRowBytes + Math.floor(x / across) * (lumas + 2);
      samples[to++] = blocks[block + (y % down) * across + (x % across)];
      samples[to++] = blocks[block + lumas];
      samples[to++] = blocks[block + lumas + 1];
    }
  }
  return samples;
}

function faxKind({ scheme, value }: Page): FaxKind {
  if (scheme === SCHEME.fax3) return (value(T4_OPTIONS) ?? 0) & 1 ? 'group3-2d' : 'group3';
  return scheme === SCHEME.fax4 ? 'group4' : 'runs';
}

function reverseBits(byte: number): number {
  const pairs = ((byte & 0xaa) >> 1) | ((byte & 0x55) << 1);
  const nibbles = ((pairs & 0xcc) >> 2) | ((pairs & 0x33) << 2);
  return (nibbles >> 4) | (nibbles << 4);
}
