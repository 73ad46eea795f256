import { ByteReader } from '../bytes/byte-reader.ts';

const ORIENTATION_TAG = 274;
const EXIF_DIRECTORY_TAG = 34665;
const ENTRY_BYTES = 12;
const SHORT = 3;

/** The orientation in EXIF data, from 1 to 8. It is 1 where the data has none that browsers follow. */
export function exifOrientation(exif: Uint8Array | undefined): number {
  for (const { type, count, value } of exif ? orientationEntries(exif) : []) {
    const orientation = value.u16();
    if (type === SHORT && count === 1 && orientation === validOrientation(orientation)) return orientation;
  }
  return 1;
}

export function validOrientation(value: number | undefined): number {
  return value !== undefined && value >= 1 && value <= 8 ? value : 1;
}

/** A copy that says "upright". Decoded pixels are, so the old orientation would turn them a second time. */
export function uprightExif(exif: Uint8Array): Uint8Array {
  const copy = new Uint8Array(exif);
  for (const { value } of orientationEntries(exif)) copy.set(isLittleEndian(exif) ? [1, 0] : [0, 1], value.position);
  return copy;
}

function isLittleEndian(exif: Uint8Array): boolean {
  return exif[0] === 0x49;
}

interface Entry {
  tag: number;
  type: number;
  count: number;
  /** A reader that stands at the value. */
  value: ByteReader;
}

/** The orientation belongs in the first directory, but Chromium also finds it in the EXIF directory below that. */
function orientationEntries(exif: Uint8Array): Entry[] {
  const entries = readDirectory(exif, readerAt(exif, 4));
  const link = entries.find(({ tag }) => tag === EXIF_DIRECTORY_TAG);
  return entries
    .flatMap((entry) => (entry === link ? readDirectory(exif, link.value) : entry))
    .filter(({ tag }) => tag === ORIENTATION_TAG);
}

/** The entries of the directory whose offset `link` stands at. */
function readDirectory(exif: Uint8Array, link: ByteReader): Entry[] {
  const entries: Entry[] = [];
  if (!link.has(4)) return entries;
  const reader = readerAt(exif, link.u32());
  for (let left = reader.has(2) ? reader.u16() : 0; left > 0 && reader.has(ENTRY_BYTES); left--) {
    entries.push({
      tag: reader.u16(),
      type: reader.u16(),
      count: reader.u32(),
      value: readerAt(exif, reader.position),
    });
    reader.skip(4);
  }
  return entries;
}

function readerAt(exif: Uint8Array, position: number): ByteReader {
  return new ByteReader(exif, isLittleEndian(exif) ? 'little' : 'big', position);
}
