import type { ImageFormat } from '../../base/image-types.ts';
import type { Size } from '../../base/pixel-types.ts';
import { ByteReader } from '../../codec/parts/bytes/byte-reader.ts';
import { exifOrientation } from '../../codec/parts/metadata/exif.ts';
import { statedSize } from '../still/stated-size.ts';

/** What the start of a still picture says. The size is upright. */
export interface StillHeader extends Size {
  /** What our own reader reports for the format. */
  loopCount: number;
  /** Whether it says that its light goes beyond white. */
  isHdr?: boolean;
  /** Whether the file, as given, has its end. Browsers hide that one breaks off, and we must warn of it. */
  isWhole(bytes: Uint8Array): boolean;
}

/** The code points of PQ and HLG. */
const HDR_TRANSFERS = [16, 18];

/** Each gives nothing for a file that is not a plain still, and throws if the bytes run out. */
const HEADER_READERS: Partial<Record<ImageFormat, (bytes: Uint8Array) => StillHeader | undefined>> = {
  jpeg: jpegHeader,
  png: pngHeader,
  webp: webpHeader,
  avif: avifHeader,
  bmp: bmpHeader,
  ico: icoHeader,
};

/** The header of a still that browsers decode, `'unfinished'` if more bytes may bring one, and otherwise undefined. */
export function readStillHeader(format: ImageFormat, bytes: Uint8Array): StillHeader | 'unfinished' | undefined {
  try {
    const header = HEADER_READERS[format]?.(bytes);
    return header && header.width > 0 && header.height > 0 ? header : undefined;
  } catch {
    return 'unfinished';
  }
}

function jpegHeader(bytes: Uint8Array): StillHeader | undefined {
  const [APP1, START_OF_SCAN, END_OF_IMAGE] = [0xe1, 0xda, 0xd9];
  const reader = new ByteReader(bytes, 'big', 2);
  let exif: Uint8Array | undefined;
  for (let marker = 0; marker !== START_OF_SCAN;) {
    if (reader.u8() !== 0xff) return;
    do marker = reader.u8();
    while (marker === 0xff);
    const body = reader.take(reader.u16() - 2);
    if (marker === APP1 && textAt(body, 0, 5) === 'Exif\0') exif ??= body.subarray(6);
  }
  const size = statedSize('jpeg', bytes);
  const scanStart = reader.position;
  // Phones put more after the end, such as a video.
  function isWhole(file: Uint8Array): boolean {
    let at = file.lastIndexOf(END_OF_IMAGE);
    while (at > scanStart && file[at - 1] !== 0xff) at = file.lastIndexOf(END_OF_IMAGE, at - 1);
    return at > scanStart;
  }
  return size && { ...turned(size, exifOrientation(exif) > 4), loopCount: 0, isWhole };
}

function pngHeader(bytes: Uint8Array): StillHeader | undefined {
  const reader = new ByteReader(bytes, 'big', 8);
  let isHdr = false;
  for (let length = reader.u32(), type = reader.ascii(4); type !== 'IDAT';) {
    if (type === 'acTL' || type === 'CgBI') return;
    const body = reader.take(length + 4);
    // Not every browser turns a PNG.
    if (type === 'eXIf' && exifOrientation(body) !== 1) return;
    if (type === 'cICP') isHdr = HDR_TRANSFERS.includes(body[1]);
    [length, type] = [reader.u32(), reader.ascii(4)];
  }
  const size = statedSize('png', bytes);
  return size && { ...size, loopCount: 1, isHdr, isWhole: (file) => textAt(file, file.length - 8, 4) === 'IEND' };
}

function webpHeader(bytes: Uint8Array): StillHeader | undefined {
  const IS_ANIMATED = 2;
  const head = new ByteReader(bytes, 'little').take(30);
  if (textAt(head, 12, 4) === 'VP8X' && head[20] & IS_ANIMATED) return;
  const length = new ByteReader(head, 'little', 4).u32() + 8;
  return { ...statedSize('webp', head)!, loopCount: 1, isWhole: (file) => file.length >= length };
}

function avifHeader(bytes: Uint8Array): StillHeader | undefined {
  const reader = new ByteReader(bytes, 'big');
  const nextBox = (): string => new TextDecoder('latin1').decode(reader.take(reader.u32() - 4));
  if (nextBox().includes('avis')) return;
  const meta = nextBox();
  const byteAfter = (pattern: RegExp): number => pattern.exec(meta)?.[1].charCodeAt(0) ?? 0;
  const rotation = byteAfter(/\tirot(.)/s);
  const isHdr = HDR_TRANSFERS.includes(byteAfter(/colrnclx...(.)/s));
  const size = statedSize('avif', bytes);
  return size && { ...turned(size, rotation % 2 === 1), loopCount: 1, isHdr, isWhole: () => true };
}

function bmpHeader(bytes: Uint8Array): StillHeader | undefined {
  const [INFO_HEADER_BYTES, BIT_FIELDS] = [40, 3];
  const at = (position: number): number => new ByteReader(bytes, 'little', position).u32();
  // Browsers differ on the oldest headers, and on a PNG or JPEG within.
  if (at(14) < INFO_HEADER_BYTES || at(30) > BIT_FIELDS) return;
  const length = at(2);
  return { width: at(18) | 0, height: Math.abs(at(22) | 0), loopCount: 0, isWhole: (file) => file.length >= length };
}

function icoHeader(bytes: Uint8Array): StillHeader | undefined {
  const reader = new ByteReader(bytes, 'little', 4);
  // Where there is a choice of pictures, browsers differ.
  if (reader.u16() !== 1) return;
  const [width, height] = reader.take(8);
  const [length, start] = [reader.u32(), reader.u32()];
  const picture = new ByteReader(bytes, 'little', start).take(24);
  const size = textAt(picture, 1, 3) === 'PNG' ? statedSize('png', picture)! : { width, height };
  return { ...size, loopCount: 0, isWhole: (file) => file.length >= start + length };
}

function turned({ width, height }: Size, isOnItsSide: boolean): Size {
  return isOnItsSide ? { width: height, height: width } : { width, height };
}

function textAt(bytes: Uint8Array, start: number, length: number): string {
  return String.fromCharCode(...bytes.subarray(start, start + length));
}
