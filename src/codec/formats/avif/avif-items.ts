import { concatBytes } from '../../../base/concat-bytes.ts';
import { corrupt } from '../../../base/file-errors.ts';
import type { ImageMetadata } from '../../../base/image-types.ts';
import type { Size } from '../../../base/pixel-types.ts';
import { boxesIn, findBox, openBox, readUint } from './avif-boxes.ts';
import { describesAlpha, type Properties } from './avif-properties.ts';

// Each function here takes the boxes inside the `meta` box.

/** What a still image and a sequence both tell of their picture. */
export interface AvifPicture {
  stored: Size;
  properties: Properties;
  hasAlpha: boolean;
}

export function readPrimaryItem(meta: Uint8Array | undefined): AvifPicture {
  const primary = openBox(meta, 'pitm');
  const primaryId = readUint(primary.data, primary.version === 0 ? 2 : 4);
  const all = [...boxesIn(findBox(meta, 'iprp/ipco') ?? new Uint8Array())];
  const properties: Properties = [];
  const { version, flags, data } = openBox(meta, 'iprp/ipma');
  for (let items = data.u32(); items > 0; items--) {
    const id = readUint(data, version === 0 ? 2 : 4);
    for (let count = data.u8(); count > 0; count--) {
      const property = all[(flags & 1 ? data.u16() & 0x7fff : data.u8() & 0x7f) - 1];
      if (id === primaryId && property) properties.push(property);
    }
  }
  const extent = properties.find(([type]) => type === 'ispe')?.[1];
  if (!extent || extent.length < 12) throw corrupt('The AVIF does not state its size');
  const view = new DataView(extent.buffer, extent.byteOffset);
  return { stored: { width: view.getUint32(4), height: view.getUint32(8) }, properties, hasAlpha: describesAlpha(all) };
}

/** Reads EXIF and XMP, which lie anywhere in the file. */
export function readItemMetadata(meta: Uint8Array, file: Uint8Array): ImageMetadata {
  const metadata: ImageMetadata = {};
  if (!findBox(meta, 'iinf')) return metadata;
  const list = openBox(meta, 'iinf');
  const ids: { exif?: number; xmp?: number } = {};
  for (const [, entry] of boxesIn(list.data.bytes.subarray(list.version === 0 ? 6 : 8))) {
    const idEnd = entry[0] === 2 ? 6 : 8;
    const id = entry.subarray(4, idEnd).reduce((value, byte) => value * 256 + byte, 0);
    const description = new TextDecoder().decode(entry.subarray(idEnd + 2));
    if (description.startsWith('Exif')) ids.exif ??= id;
    if (description.startsWith('mime') && description.includes('application/rdf+xml')) ids.xmp ??= id;
  }
  const exif = ids.exif === undefined ? undefined : readItem(meta, file, ids.exif);
  const xmp = ids.xmp === undefined ? undefined : readItem(meta, file, ids.xmp);
  // EXIF data starts with the offset of its TIFF header.
  if (exif && exif.length > 4) metadata.exif = exif.subarray(4 + new DataView(exif.buffer).getUint32(0));
  if (xmp?.length) metadata.xmp = new TextDecoder().decode(xmp);
  return metadata;
}

function readItem(meta: Uint8Array, file: Uint8Array, wantedId: number): Uint8Array | undefined {
  const { version, data } = openBox(meta, 'iloc');
  const widths = data.u16();
  const [offsetBytes, lengthBytes, baseBytes, indexBytes] = [12, 8, 4, 0].map((shift) => (widths >> shift) & 15);
  if (lengthBytes === 0) return undefined;
  const idBytes = version < 2 ? 2 : 4;
  for (let items = readUint(data, idBytes); items > 0; items--) {
    const id = readUint(data, idBytes);
    const isInline = version > 0 && (data.u16() & 15) === 1;
    data.skip(2);
    const base = readUint(data, baseBytes);
    const extents = Array.from({ length: data.u16() }, () => {
      data.skip(version > 0 ? indexBytes : 0);
      return { start: base + readUint(data, offsetBytes), length: readUint(data, lengthBytes) };
    });
    if (id !== wantedId) continue;
    const source = isInline ? findBox(meta, 'idat') : file;
    if (!source || extents.reduce((sum, { length }) => sum + length, 0) > source.length) return undefined;
    return concatBytes(extents.map(({ start, length }) => source.subarray(start, start + length)));
  }
}
