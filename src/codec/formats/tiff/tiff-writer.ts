import { ImageError } from '../../../base/image-error.ts';
import type { Pixels } from '../../../base/pixel-types.ts';
import { readRect } from '../../../pixels/buffers/blit.ts';
import { isOpaque } from '../../../pixels/buffers/is-opaque.ts';
import { toLayout } from '../../../pixels/buffers/layout.ts';
import type { CreateWriter, WriterFrame } from '../../parts/writing/format-writer.ts';
import { runAllSteps } from '../../parts/reading/index-steps.ts';
import { lzwEncode } from '../../parts/lzw/lzw-encode.ts';
import { packBytes, u8 } from '../../parts/bytes/pack-bytes.ts';
import { metadataBytes } from '../../parts/writing/still-writer.ts';
import { TiffFile } from './tiff-directory.ts';
import { type Entry, HEADER_BYTES, writeDirectory, writeHeader } from './tiff-entries.ts';
import { copyExifEntries } from './tiff-metadata.ts';
import { resolutionEntries } from './tiff-resolution.ts';
import * as tags from './tiff-tags.ts';
import { EXTRA, MODEL, SCHEME, TYPE } from './tiff-tags.ts';

const STRIP_BYTES = 2 ** 16;

/** Writes each frame as a page of 8-bit RGB or RGBA, compressed with LZW. Pages may differ in size. */
export const createTiffWriter: CreateWriter = ({ options, write }) => {
  const { order, entries: metadata } = metadataEntries(metadataBytes(options.metadata));
  // A page points to the next, so each waits until it is known whether there is one.
  let waiting: WriterFrame | undefined;
  let position = HEADER_BYTES;

  function writePage(frame: WriterFrame, isLast: boolean): void {
    const pixels = withoutPadding(frame);
    const isFirst = position === HEADER_BYTES;
    // Some readers want the same channels in all pages, and a later one may need alpha.
    const { strips, entries } = compressPage(pixels, isFirst && isLast && isOpaque(pixels) ? 3 : 4);
    const offsets = strips.map(() => 0);
    entries.push({ tag: tags.STRIP_OFFSETS, type: TYPE.long, numbers: offsets });
    entries.push(...resolutionEntries(frame.page?.resolution));
    entries.push(...metadata.filter(({ tag }) => isFirst || tag === tags.ICC_PROFILE));
    let end = position + writeDirectory(entries, order, position, 0).length;
    strips.forEach((strip, index) => {
      offsets[index] = end;
      end += strip.length;
    });
    if (end >= 2 ** 32 - 1) throw new RangeError('A TIFF holds at most 4 GiB. Write fewer or smaller pages.');
    const padding = end % 2;
    if (isFirst) write(writeHeader(order));
    write(writeDirectory(entries, order, position, isLast ? 0 : end + padding));
    for (const strip of strips) write(strip);
    if (padding) write(new Uint8Array(padding));
    position = end + padding;
  }

  return {
    add(frame) {
      if (waiting) writePage(waiting, false);
      waiting = frame;
    },
    finish: () => writePage(waiting!, true),
  };
};

/** A page comes on a canvas that fits all pages. It gets its own size back, unless something was drawn beside it. */
function withoutPadding(frame: WriterFrame): Pixels {
  const { width, height } = frame.page ?? frame;
  if (width >= frame.width && height >= frame.height) return frame;
  for (let y = 0; y < frame.height; y++) {
    for (let x = y < height ? width : 0; x < frame.width; x++) {
      if (frame.data[(y * frame.width + x) * 4 + 3] > 0) return frame;
    }
  }
  return readRect(frame, { x: 0, y: 0, width, height });
}

function compressPage(pixels: Pixels, samples: number): { strips: Uint8Array[]; entries: Entry[] } {
  const { width, height } = pixels;
  const bytes = toLayout(pixels, samples === 3 ? 'rgb' : 'rgba');
  const rowBytes = width * samples;
  const stripRows = Math.min(height, Math.ceil(STRIP_BYTES / rowBytes));
  const count = Math.ceil(height / stripRows);
  const compress = (index: number, predicts: boolean) => {
    const strip = bytes.subarray(index * stripRows * rowBytes, (index + 1) * stripRows * rowBytes);
    return lzwEncode(predicts ? differences(strip, rowBytes, samples) : strip, { variant: 'tiff' });
  };
  // Differences shrink photographs and swell dithered art. The middle strip decides.
  const predicts = compress(count >> 1, true).length < compress(count >> 1, false).length;
  const strips = Array.from({ length: count }, (_, index) => compress(index, predicts));

  const short = (tag: number, ...numbers: number[]): Entry => ({ tag, type: TYPE.short, numbers });
  const long = (tag: number, numbers: number[]): Entry => ({ tag, type: TYPE.long, numbers });
  const entries = [
    long(tags.WIDTH, [width]),
    long(tags.HEIGHT, [height]),
    long(tags.ROWS_PER_STRIP, [stripRows]),
    long(
      tags.STRIP_LENGTHS,
      strips.map((strip) => strip.length),
    ),
    short(tags.BITS_PER_SAMPLE, ...Array<number>(samples).fill(8)),
    short(tags.SAMPLES_PER_PIXEL, samples),
    short(tags.COMPRESSION, SCHEME.lzw),
    short(tags.PREDICTOR, predicts ? 2 : 1),
    short(tags.PHOTOMETRIC, MODEL.rgb),
    short(tags.PLANAR_CONFIGURATION, 1),
  ];
  if (samples === 4) entries.push(short(tags.EXTRA_SAMPLES, EXTRA.straightAlpha));
  return { strips, entries };
}

function differences(strip: Uint8Array, rowBytes: number, samples: number): Uint8Array {
  const result = strip.slice();
  for (let start = 0; start < strip.length; start += rowBytes) {
    for (let at = start + samples; at < start + rowBytes; at++) result[at] -= strip[at - samples];
  }
  return result;
}

/** The file takes the byte order of its EXIF data, whose values can then be copied as they are. */
function metadataEntries({ comment, icc, exif, xmp }: ReturnType<typeof metadataBytes>) {
  const entries: Entry[] = [];
  const add = (tag: number, type: number, bytes: Uint8Array) => entries.push({ tag, type, count: bytes.length, bytes });
  if (comment) add(tags.DESCRIPTION, TYPE.ascii, packBytes('big', comment, u8(0)));
  if (icc) add(tags.ICC_PROFILE, TYPE.undefined, icc);
  if (xmp) add(tags.XMP, TYPE.byte, xmp);
  if (!exif) return { order: 'little' as const, entries };
  try {
    const file = new TiffFile({ bytes: exif });
    const directory = runAllSteps(exif, file.readDirectory(runAllSteps(exif, file.readHeader())));
    entries.push(...runAllSteps(exif, copyExifEntries(file, directory)));
    return { order: file.order, entries };
  } catch (cause) {
    if (!(cause instanceof ImageError)) throw cause;
    throw new RangeError('metadata.exif is not EXIF data. Give it from its TIFF header on, or leave it out.', {
      cause,
    });
  }
}
