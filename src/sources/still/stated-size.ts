import type { ImageFormat } from '../../base/image-types.ts';
import type { Size } from '../../base/pixel-types.ts';
import { ByteReader } from '../../codec/parts/bytes/byte-reader.ts';

type ReadSize = (bytes: Uint8Array) => Size | undefined;

const SIZE_READERS: Partial<Record<ImageFormat, ReadSize>> = {
  png: (bytes) => pair(new ByteReader(bytes, 'big', 16), 'u32'),
  gif: (bytes) => pair(new ByteReader(bytes, 'little', 6), 'u16'),
  jpeg: jpegSize,
  webp: webpSize,
  avif: avifSize,
};

/**
 * The size in the header of a format that browsers decode, since their decoders take no limits.
 * Undefined for other formats, and for a header that makes no sense.
 */
export function statedSize(format: ImageFormat, bytes: Uint8Array): Size | undefined {
  try {
    return SIZE_READERS[format]?.(bytes);
  } catch {
    return undefined;
  }
}

function pair(reader: ByteReader, type: 'u16' | 'u32'): Size {
  return { width: reader[type](), height: reader[type]() };
}

function jpegSize(bytes: Uint8Array): Size | undefined {
  const reader = new ByteReader(bytes, 'big', 2);
  while (reader.u8() === 0xff) {
    let marker = reader.u8();
    while (marker === 0xff) marker = reader.u8();
    const length = reader.u16();
    // Baseline, extended or progressive: the kinds that browsers decode.
    if (marker >= 0xc0 && marker <= 0xc2) {
      reader.skip(1);
      return { height: reader.u16(), width: reader.u16() };
    }
    reader.skip(length - 2);
  }
  return undefined;
}

function webpSize(bytes: Uint8Array): Size {
  const at = (position: number): ByteReader => new ByteReader(bytes, 'little', position);
  const chunk = at(12).ascii(4);
  if (chunk === 'VP8X') return { width: (at(23).u32() >>> 8) + 1, height: (at(26).u32() >>> 8) + 1 };
  if (chunk === 'VP8 ') return { width: at(26).u16() & 0x3fff, height: at(28).u16() & 0x3fff };
  const bits = at(21).u32();
  return { width: (bits & 0x3fff) + 1, height: ((bits >>> 14) & 0x3fff) + 1 };
}

/** The largest of the sizes in the `meta` box, which also lists those of tiles and thumbnails. */
function avifSize(bytes: Uint8Array): Size | undefined {
  const reader = new ByteReader(bytes, 'big');
  reader.skip(reader.u32() - 4);
  const meta = reader.take(reader.u32() - 4);
  const boxes = new TextDecoder('latin1').decode(meta).matchAll(/\0\0\0.ispe/g);
  const sizes = Array.from(boxes, ({ index }) => pair(new ByteReader(meta, 'big', index + 12), 'u32'));
  return sizes.sort((a, b) => b.width * b.height - a.width * a.height)[0];
}
