import { corrupt } from '../../../base/file-errors.ts';
import type { IconPicture } from '../../../base/image-types.ts';
import { ByteReader } from '../../parts/bytes/byte-reader.ts';
import { type IndexSteps, runAllSteps } from '../../parts/reading/index-steps.ts';
import { startsWith } from '../../parts/metadata/stored-text.ts';
import { readGrid } from './jp2-grid.ts';

export const SIGNATURE = '\0\0\0\fjP  \r\n\x87\n';
export const EXIF_UUID = 'JpgTiffExif->JP2';
export const XMP_UUID = '\xbe\x7a\xcf\xcb\x97\xa9\x42\xe8\x9c\x71\x99\x94\x91\xe3\xaf\xac';
const CODESTREAM_SIGNATURE = '\xff\x4f\xff\x51';

/** A box's type and where its contents lie. The last one may end at infinity. */
export interface Box {
  type: string;
  start: number;
  end: number;
}

/** Waits for the header of the box at `at`. A bare codestream counts as the box that would hold it. */
export function* readBox(source: { readonly bytes: Uint8Array }, at: number): IndexSteps<Box | undefined> {
  if (!(yield at + 8)) return undefined;
  if (at === 0 && startsWith(source.bytes, CODESTREAM_SIGNATURE)) return { type: 'jp2c', start: 0, end: Infinity };
  const header = new ByteReader(source.bytes, 'big', at);
  const [length, type] = [header.u32(), header.ascii(4)];
  if (length !== 1)
    return length > 0 && length < 8 ? undefined : { type, start: at + 8, end: at + (length || Infinity) };
  if (!(yield at + 16)) return undefined;
  const long = new ByteReader(source.bytes, 'big', at + 8);
  return { type, start: at + 16, end: at + Math.max(16, long.u32() * 2 ** 32 + long.u32()) };
}

/** The contents of the first box of each type, in bytes that are whole. */
export function listBoxes(bytes: Uint8Array): Map<string, Uint8Array> {
  const boxes = new Map<string, Uint8Array>();
  const boxAt = (at: number) => runAllSteps(bytes, readBox({ bytes }, at));
  for (let box = boxAt(0); box; box = boxAt(box.end)) {
    if (!boxes.has(box.type)) boxes.set(box.type, bytes.subarray(box.start, box.end));
  }
  return boxes;
}

/** What the header of a JPEG 2000 file says, or `undefined` for other bytes. */
export function describeJp2(bytes: Uint8Array): IconPicture | undefined {
  if (!startsWith(bytes, SIGNATURE) && !startsWith(bytes, CODESTREAM_SIGNATURE)) return undefined;
  const codestream = listBoxes(bytes).get('jp2c');
  if (!codestream) throw corrupt('The JPEG 2000 picture has no codestream');
  const { width, height, components } = readGrid(codestream);
  return { width, height, bitDepth: components.reduce((sum, { bits }) => sum + bits, 0) };
}
