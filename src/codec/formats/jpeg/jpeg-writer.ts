import createEncoder, { type MozJPEGModule } from '@jsquash/jpeg/codec/enc/mozjpeg_enc.js';
import { defaultOptions } from '@jsquash/jpeg/meta.js';
import { ImageError } from '../../../base/image-error.ts';
import type { ImageMetadata } from '../../../base/image-types.ts';
import type { Resolution } from '../../../pixels/page-facts.ts';
import { shareInstance } from '../../parts/emscripten.ts';
import type { CreateWriter } from '../../parts/writing/format-writer.ts';
import { blendOntoMatte } from '../../parts/writing/matte.ts';
import { type BytePart, packBytes, u16, u8 } from '../../parts/bytes/pack-bytes.ts';
import { metadataBytes, stillWriter } from '../../parts/writing/still-writer.ts';
import * as markers from './jpeg-markers.ts';

const DEFAULT_QUALITY = 0.8;
const WHITE = [255, 255, 255];
const MAX_SIDE = 65_500;
const MAX_SEGMENT_BYTES = 65_533;
const PROFILE_PART_BYTES = MAX_SEGMENT_BYTES - 14;
/** Where the JFIF segment has its unit and its density. */
const DENSITY_AT = 13;
const DENSITY_UNITS: Resolution['unit'][] = ['none', 'inch', 'centimetre'];

const withMozjpeg = /* @__PURE__ */ shareInstance<MozJPEGModule>(createEncoder);

/** Writes a progressive JPEG with mozjpeg, or a baseline one with `speed: 'fast'`. Alpha is flattened onto the matte. */
export const createJpegWriter: CreateWriter = ({ options, write, loadWasm }) => {
  const segments = metadataSegments(options.metadata);
  const settings = {
    ...defaultOptions,
    quality: Math.round((options.quality ?? DEFAULT_QUALITY) * 100),
    progressive: options.speed !== 'fast',
  };
  return stillWriter('JPEG', MAX_SIDE, async ({ width, height, data, page }) => {
    blendOntoMatte(data, options.matte ?? WHITE, 'cover');
    const file = await withMozjpeg(await loadWasm('jpegEncoder'), (mozjpeg) =>
      mozjpeg.encode(data as Uint8ClampedArray<ArrayBuffer>, width, height, settings),
    );
    if (!file)
      throw new ImageError('limit', `The JPEG encoder ran out of memory at ${width}×${height}. Resize the picture.`);
    if (page?.resolution) file.set(densityFields(page.resolution), DENSITY_AT);
    // Metadata follows the JFIF segment, which has to be the first.
    const split = markers.segmentEnd(file, 2);
    for (const part of [file.slice(0, split), ...segments, file.slice(split)]) write(part);
  });
};

function densityFields({ x, y, unit }: Resolution): Uint8Array {
  return packBytes('big', u8(DENSITY_UNITS.indexOf(unit)), u16(Math.round(x), Math.round(y)));
}

function metadataSegments(metadata: ImageMetadata | undefined): Uint8Array[] {
  const { comment, icc = new Uint8Array(), exif, xmp } = metadataBytes(metadata);
  const segments: Uint8Array[] = [];
  const add = (name: string, marker: number, ...parts: BytePart[]) => {
    const body = packBytes('big', ...parts);
    if (body.length > MAX_SEGMENT_BYTES)
      throw new RangeError(`metadata.${name} is over the 64 kB that a JPEG has for it.`);
    segments.push(packBytes('big', u8(0xff, marker), u16(body.length + 2), body));
  };
  if (exif) add('exif', markers.APP1, markers.EXIF_PREFIX, exif);
  if (xmp) add('xmp', markers.APP1, markers.XMP_PREFIX, xmp);
  const count = Math.ceil(icc.length / PROFILE_PART_BYTES);
  if (count > 255) throw new RangeError('metadata.icc is over the 16 MB that a JPEG has for it.');
  for (let index = 0; index < count; index++) {
    const part = icc.subarray(index * PROFILE_PART_BYTES, (index + 1) * PROFILE_PART_BYTES);
    add('icc', markers.APP2, markers.ICC_PREFIX, u8(index + 1, count), part);
  }
  if (comment) add('comment', markers.COMMENT, comment);
  return segments;
}
