import { concatBytes } from '../../../base/concat-bytes.ts';
import { corrupt } from '../../../base/file-errors.ts';
import type { Size } from '../../../base/pixel-types.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';

/** 'RIFF', a length, and 'WEBP'. */
export const FILE_HEADER_BYTES = 12;

/** The flags of the VP8X chunk. */
export const HAS_ICC = 0x20;
export const HAS_ALPHA = 0x10;
export const HAS_EXIF = 0x08;
export const HAS_XMP = 0x04;
export const IS_ANIMATED = 0x02;

/** The flags of an ANMF chunk. */
export const DISPOSES = 0x01;
export const OVERWRITES = 0x02;

/** Where a chunk's data lies, and where the next chunk starts. */
export interface Chunk {
  type: string;
  start: number;
  end: number;
  next: number;
}

/** The compressed pixels of one frame: a VP8 or VP8L chunk, and for VP8 perhaps an ALPH chunk. */
export interface Bitstream extends Size {
  image: Chunk;
  alpha?: Chunk;
  opaque: boolean;
}

/** The chunk at a position, if its header is there. Its data may not be. */
export function chunkAt(bytes: Uint8Array, position: number): Chunk | undefined {
  if (position + 8 > bytes.length) return undefined;
  const header = new ByteReader(bytes, 'little', position);
  const type = header.ascii(4);
  const length = header.u32();
  const start = position + 8;
  return { type, start, end: start + length, next: start + length + (length % 2) };
}

export function readU24(data: ByteReader): number {
  return data.u16() + data.u8() * 2 ** 16;
}

/** Finds the first bitstream among the chunks from `position` on. It needs only the start of its data. */
export function findBitstream(bytes: Uint8Array, position: number): Bitstream {
  let alpha: Chunk | undefined;
  for (let chunk; (chunk = chunkAt(bytes, position)); position = chunk.next) {
    if (chunk.type === 'ALPH') alpha ??= chunk;
    const data = new ByteReader(bytes.subarray(chunk.start, chunk.end), 'little');
    if (chunk.type === 'VP8 ') {
      data.skip(3);
      if (readU24(data) !== 0x2a019d) throw corrupt("The WebP's lossy data has no start code");
      return { width: data.u16() & 0x3fff, height: data.u16() & 0x3fff, image: chunk, alpha, opaque: !alpha };
    }
    if (chunk.type === 'VP8L') {
      if (data.u8() !== 0x2f) throw corrupt("The WebP's lossless data has no signature");
      const bits = data.u32();
      const opaque = (bits & (1 << 28)) === 0;
      return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1, image: chunk, opaque };
    }
  }
  throw corrupt('A frame of the WebP has no pixels');
}

/** A number as up to four bytes, the lowest first. */
export function littleEndian(value: number, count: number): number[] {
  return [value & 255, (value >>> 8) & 255, (value >>> 16) & 255, value >>> 24].slice(0, count);
}

function tagBytes(tag: string): number[] {
  return [0, 1, 2, 3].map((at) => tag.charCodeAt(at));
}

/** The parts of a chunk, which are joined once the whole file is known. */
export function chunkParts(type: string, ...data: (Uint8Array | number[])[]): Uint8Array[] {
  const length = data.reduce((sum, part) => sum + part.length, 0);
  const header = [...tagBytes(type), ...littleEndian(length, 4)];
  return [header, ...data, length % 2 ? [0] : []].map((part) => (Array.isArray(part) ? new Uint8Array(part) : part));
}

export function extendedHeader({ width, height }: Size, flags: number): Uint8Array[] {
  return chunkParts('VP8X', [flags, 0, 0, 0, ...littleEndian(width - 1, 3), ...littleEndian(height - 1, 3)]);
}

export function bitstreamParts(bytes: Uint8Array, { alpha, image }: Bitstream): Uint8Array[] {
  return (alpha ? [alpha, image] : [image]).flatMap(({ type, start, end }) =>
    chunkParts(type, bytes.subarray(start, end)),
  );
}

export function joinFile(parts: Uint8Array[]): Uint8Array<ArrayBuffer> {
  const length = parts.reduce((sum, part) => sum + part.length, 4);
  if (length > 2 ** 32 - 10) throw new RangeError('A WebP holds 4 GiB at most. Use fewer or smaller frames.');
  const header = new Uint8Array([...tagBytes('RIFF'), ...littleEndian(length, 4), ...tagBytes('WEBP')]);
  return concatBytes([header, ...parts]);
}

/** A frame as a file of its own. It claims alpha, without which Chromium decodes a lossy one to YUV. */
export function stillFile(bytes: Uint8Array, bitstream: Bitstream): Uint8Array {
  return joinFile([...extendedHeader(bitstream, HAS_ALPHA), ...bitstreamParts(bytes, bitstream)]);
}
