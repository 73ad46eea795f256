import { corrupt, unsupported } from '../../../base/file-errors.ts';
import type { Size } from '../../../base/pixel-types.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';

/** A device-independent bitmap: what a BMP file holds, and most pictures in an icon. Offsets are from its header. */
export interface Dib extends Size {
  topDown: boolean;
  bits: number;
  coding: 'plain' | 'rle' | 'jpeg' | 'png';
  /** Where red, green, blue and alpha are in a pixel of 16 bits or more. */
  masks: number[];
  palette: { start: number; end: number; entryBytes: number };
  profile: { start: number; end: number } | undefined;
}

export const FILE_HEADER_BYTES = 14;
const CORE_HEADER_BYTES = 12;
export const INFO_HEADER_BYTES = 40;
export const V5_HEADER_BYTES = 124;
/** The masks end here, whether they are part of the header or follow it. */
export const MASKS_END = 56;
export const BIT_FIELDS = 3;
export const EMBEDDED_PROFILE = 0x4d424544;
export const BGRA_MASKS = [0xff0000, 0xff00, 0xff, 0xff000000];
const ALPHA_BIT_FIELDS = 6;

export function readDibHeader(bytes: Uint8Array): Dib {
  const reader = new ByteReader(bytes, 'little');
  const size = reader.u32();
  if (size < CORE_HEADER_BYTES || size > 255) throw corrupt(`The bitmap has a header of ${size} bytes`);
  const isCore = size === CORE_HEADER_BYTES;
  const [width, signedHeight] = isCore ? [reader.u16(), reader.u16()] : [reader.u32() | 0, reader.u32() | 0];
  reader.skip(2);
  const bits = reader.u16();
  if (width <= 0 || signedHeight === 0) throw corrupt(`The bitmap is ${width}×${signedHeight}`);

  const u32At = (at: number) => new ByteReader(bytes, 'little', at).u32();
  // OS/2 may cut its header short after any field.
  const field = (at: number) => (at + 4 <= size ? u32At(at) : 0);
  const compression = field(16);
  const coding = readCoding(compression, bits);
  const maskCount = countMasks(bytes);
  // A header of 64 bytes is OS/2's, which keeps other things there.
  const alphaMask = maskCount === 4 ? u32At(52) : size === 64 ? 0 : field(52);
  const masks =
    maskCount > 0
      ? [u32At(40), u32At(44), u32At(48), alphaMask]
      : bits === 16
        ? [0x7c00, 0x3e0, 0x1f, 0]
        : [...BGRA_MASKS.slice(0, 3), bits === 32 && alphaMask === BGRA_MASKS[3] ? alphaMask : 0];

  const start = maskCount > 0 ? Math.max(size, INFO_HEADER_BYTES + maskCount * 4) : size;
  const colors = bits <= 8 ? Math.min(field(32) || Infinity, 2 ** bits) : field(32);
  const entryBytes = isCore ? 3 : 4;
  return {
    width,
    height: Math.abs(signedHeight),
    topDown: signedHeight < 0,
    bits,
    coding,
    masks,
    palette: { start, end: start + colors * entryBytes, entryBytes },
    profile: field(56) === EMBEDDED_PROFILE ? { start: field(112), end: field(112) + field(116) } : undefined,
  };
}

/** How many colour masks a header brings. */
export function countMasks(header: Uint8Array): number {
  const compression = header[0] > 16 ? header[16] : 0;
  return compression === BIT_FIELDS ? 3 : compression === ALPHA_BIT_FIELDS ? 4 : 0;
}

/** Rows are padded to whole 32-bit words. */
export function rowStride(width: number, bits: number): number {
  return Math.ceil((width * bits) / 32) * 4;
}

function readCoding(compression: number, bits: number): Dib['coding'] {
  const hasMasks = compression === BIT_FIELDS || compression === ALPHA_BIT_FIELDS;
  if (
    compression === 0 ? [1, 2, 4, 8, 16, 24, 32].includes(bits) : hasMasks && bits >= 16 && bits <= 32 && bits % 8 === 0
  ) {
    return 'plain';
  }
  // Compression 4 is JPEG to Windows, and runs of 24-bit pixels to OS/2.
  if ((compression === 1 && bits === 8) || (compression === 2 && bits === 4) || (compression === 4 && bits === 24)) {
    return 'rle';
  }
  if (compression === 4 || compression === 5) return compression === 4 ? 'jpeg' : 'png';
  throw unsupported(`This bitmap has ${bits} bits a pixel with compression ${compression}, which cannot be read`);
}
