export const SIGNATURE = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];
export const COMMENT_KEYWORD = 'Comment';
export const XMP_KEYWORD = 'XML:com.adobe.xmp';

/** The operations of a frame, in the order of their numbers. */
export const DISPOSALS = ['none', 'background', 'previous'] as const;
export const BLENDS = ['source', 'over'] as const;

export const GRAY = 0;
export const RGB = 2;
export const INDEXED = 3;
export const GRAY_ALPHA = 4;
export const RGBA = 6;

/** Eight tables in one: what a byte adds to the sum with 0 to 7 bytes after it. */
let crcTable: Int32Array | undefined;

function createCrcTable(): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let at = 0; at < table.length; at++) {
    let sum = at < 256 ? at : table[at - 256];
    for (let bit = 0; bit < 8; bit++) sum = sum & 1 ? 0xedb88320 ^ (sum >>> 1) : sum >>> 1;
    table[at] = sum;
  }
  return table;
}

/** The checksum that ends a chunk, over its type and data. */
export function crc32(bytes: Uint8Array): number {
  const table = (crcTable ??= createCrcTable());
  let sum = -1;
  let at = 0;
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (const last = bytes.length - 8; at <= last; at += 8) {
    const low = sum ^ view.getInt32(at, true);
    const high = view.getInt32(at + 4, true);
    sum =
      table[7 * 256 + (low & 255)] ^
      table[6 * 256 + ((low >>> 8) & 255)] ^
      table[5 * 256 + ((low >>> 16) & 255)] ^
      table[4 * 256 + (low >>> 24)] ^
      table[3 * 256 + (high & 255)] ^
      table[2 * 256 + ((high >>> 8) & 255)] ^
      table[256 + ((high >>> 16) & 255)] ^
      table[high >>> 24];
  }
  for (; at < bytes.length; at++) sum = table[(sum ^ bytes[at]) & 255] ^ (sum >>> 8);
  return ~sum >>> 0;
}
