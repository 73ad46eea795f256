import { corrupt, unsupported } from '../../../base/file-errors.ts';
import type { Size } from '../../../base/pixel-types.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';

export const PROGRESSIVE_FRAME = 0xc2;
export const HUFFMAN_TABLES = 0xc4;
export const END_OF_IMAGE = 0xd9;
export const START_OF_SCAN = 0xda;
export const QUANTIZATION_TABLES = 0xdb;
export const RESTART_INTERVAL = 0xdd;
export const APP0 = 0xe0;
export const APP1 = 0xe1;
export const APP2 = 0xe2;
export const APP14 = 0xee;
export const COMMENT = 0xfe;

export const EXIF_PREFIX = 'Exif\0\0';
export const XMP_PREFIX = 'http://ns.adobe.com/xap/1.0/\0';
export const ICC_PREFIX = 'ICC_PROFILE\0';

export interface FrameHeader extends Size {
  progressive: boolean;
  /** `across` and `down` count a component's blocks in one coding unit. */
  components: { id: number; across: number; down: number; table: number }[];
}

export function isRestart(marker: number): boolean {
  return marker >= 0xd0 && marker <= 0xd7;
}

export function isFrameHeader(marker: number): boolean {
  return marker >> 4 === 0xc && marker !== HUFFMAN_TABLES && marker !== 0xc8 && marker !== 0xcc;
}

/**
 * Finds the next segment or end marker, past coded data and junk. If there is none, gives the place from which to
 * search once more bytes are in, which is too near the end to hold a marker.
 */
export function findSegment(bytes: Uint8Array, from: number): number {
  for (let at = bytes.indexOf(0xff, from); at >= 0; at = bytes.indexOf(0xff, at + 1)) {
    if (at + 1 === bytes.length) return at;
    const marker = bytes[at + 1];
    if (marker >= 0xc0 && marker !== 0xff && marker !== 0xd8 && !isRestart(marker)) return at;
  }
  return Math.max(from, bytes.length);
}

/** Where the segment whose marker is at `at` ends. */
export function segmentEnd(bytes: Uint8Array, at: number): number {
  return at + 2 + Math.max(2, (bytes[at + 2] << 8) | bytes[at + 3]);
}

export function readFrameHeader(marker: number, body: Uint8Array): FrameHeader {
  if (marker > PROGRESSIVE_FRAME) {
    throw unsupported(`This JPEG uses ${marker > 0xc8 ? 'arithmetic' : 'lossless or hierarchical'} coding`);
  }
  const reader = new ByteReader(body, 'big');
  const [precision, height, width, count] = [reader.u8(), reader.u16(), reader.u16(), reader.u8()];
  if (precision !== 8) throw unsupported(`This JPEG has ${precision} bits a sample, not 8`);
  if (width === 0 || height === 0) throw corrupt(`The JPEG's header says that it is ${width}×${height}`);
  if (count < 1 || count > 4) throw unsupported(`This JPEG has ${count} colour components`);
  const components = Array.from({ length: count }, () => {
    const [id, sampling, table] = reader.take(3);
    const [across, down] = [sampling >> 4, sampling & 15];
    if (across < 1 || across > 4 || down < 1 || down > 4) throw corrupt('The JPEG has an impossible sampling factor');
    // A lone component has nothing to be sampled against.
    return count === 1 ? { id, across: 1, down: 1, table } : { id, across, down, table };
  });
  return { width, height, progressive: marker === PROGRESSIVE_FRAME, components };
}
