import { ByteReader } from './byte-reader.ts';

const ORIENTATION_TAG = 274;
const ENTRY_BYTES = 12;

/** The orientation in EXIF data, from 1 to 8. It is 1 where the data has none or is damaged. */
export function exifOrientation(exif: Uint8Array | undefined): number {
  return validOrientation(exif && findOrientation(exif)?.u16());
}

export function validOrientation(value: number | undefined): number {
  return value !== undefined && value >= 1 && value <= 8 ? value : 1;
}

/** A copy that says "upright". Decoded pixels are, so the old orientation would turn them a second time. */
export function uprightExif(exif: Uint8Array): Uint8Array {
  const copy = new Uint8Array(exif);
  const value = findOrientation(copy);
  if (value) copy.set(isLittleEndian(copy) ? [1, 0] : [0, 1], value.position);
  return copy;
}

function isLittleEndian(exif: Uint8Array): boolean {
  return exif[0] === 0x49;
}

/** A reader that stands at the orientation's value. */
function findOrientation(exif: Uint8Array): ByteReader | undefined {
  const reader = new ByteReader(exif, isLittleEndian(exif) ? 'little' : 'big', 4);
  if (!reader.has(4)) return;
  reader.position = reader.u32();
  for (let count = reader.has(2) ? reader.u16() : 0; count > 0 && reader.has(ENTRY_BYTES); count--) {
    const tag = reader.u16();
    reader.skip(6);
    if (tag === ORIENTATION_TAG) return reader;
    reader.skip(4);
  }
}
