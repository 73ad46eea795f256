import { checkNames, type Names } from '../../base/options/check-names.ts';
import type { ImageMetadata } from '../../base/image-types.ts';
import { givenLimits } from '../../base/options/given-limits.ts';
import type { Pixels, Rect } from '../../base/pixel-types.ts';
import { checkChoice, checkFunction, checkInteger, checkNumber, checkRgb } from '../../base/options/check-option.ts';
import { DITHERS } from '../../pixels/palette/dither.ts';
import { checkIndexed, checkPalette, expandIndexed } from '../../pixels/buffers/indexed.ts';
import { pageOf } from '../../pixels/page-facts.ts';
import { checkPixels } from '../../pixels/buffers/pixels.ts';
import type { EncodeInput, EncodeOptions } from '../parts/writing/encode-options.ts';
import {
  IS_SPARE,
  PLACE,
  type HintedOptions,
  type WriterContext,
  type WriterFrame,
} from '../parts/writing/format-writer.ts';
import { WRITERS } from './writers.ts';

export const DEFAULT_DURATION = 100;

/** The values of `preset` that are libwebp's. */
export const WEBP_TUNINGS = ['default', 'picture', 'photo', 'drawing', 'icon', 'text'];

export const ENCODE_OPTIONS: Names<EncodeOptions> = {
  format: true,
  loopCount: true,
  quality: true,
  lossless: true,
  colors: true,
  palette: true,
  dither: true,
  ditherStrength: true,
  targetBytes: true,
  matte: true,
  optimize: true,
  speed: true,
  preset: true,
  effort: true,
  alphaQuality: true,
  nearLossless: true,
  metadata: true,
  limits: true,
  signal: true,
  onProgress: true,
};
const METADATA: Names<ImageMetadata> = { comment: true, icc: true, exif: true, xmp: true };

/** Checks a caller's options. */
export function checkEncodeOptions(options: EncodeOptions): void {
  checkNames('the options for encoding', options, ENCODE_OPTIONS);
  toWriterOptions(options);
}

/** Checks the values of options, and returns what a writer needs of them, in memory of its own. */
export function toWriterOptions(options: HintedOptions): WriterContext['options'] {
  if (options?.format === undefined) throw new TypeError("Say which format to write, as in { format: 'gif' }.");
  const { signal: _signal, onProgress, limits, loopCount = 0, ...rest } = options;
  givenLimits(limits);
  checkChoice('format', rest.format, Object.keys(WRITERS));
  checkInteger('loopCount', loopCount, 0, Infinity);
  checkInteger('colors', rest.colors, 2, 256);
  checkNumber('targetBytes', rest.targetBytes, 1, Infinity);
  checkInteger('effort', rest.effort, 0, 6);
  for (const name of ['quality', 'ditherStrength', 'alphaQuality', 'nearLossless'] as const) {
    checkNumber(name, rest[name], 0, 1);
  }
  for (const name of ['lossless', 'optimize'] as const) checkChoice(name, rest[name], [true, false]);
  checkChoice('dither', rest.dither, DITHERS);
  checkChoice('speed', rest.speed, ['default', 'fast']);
  checkChoice('preset', rest.preset, WEBP_TUNINGS);
  checkFunction('onProgress', onProgress);
  const copies = {
    palette: copyPalette(rest.palette),
    matte: copyMatte(rest.matte),
    metadata: copyMetadata(rest.metadata),
  };
  return { ...rest, loopCount, ...copies };
}

/** Checks a caller's frame, and copies it for a writer. With `mayTake`, a spare buffer is taken over instead. */
export function copyFrame(frame: EncodeInput, mayTake = false): WriterFrame {
  const isIndexed = typeof frame === 'object' && frame !== null && 'indexes' in frame;
  if (isIndexed) checkIndexed(frame);
  else checkPixels(frame);
  const { width, height, duration = DEFAULT_DURATION } = frame;
  checkNumber("A frame's duration", duration, 0, Infinity);
  const page = pageOf(frame);
  const place = (frame as { [PLACE]?: Rect })[PLACE];
  if (!isIndexed) {
    const data = mayTake && isSpare(frame) ? frame.data : new Uint8ClampedArray(frame.data);
    return { width, height, duration, page, place, data };
  }
  const indexed = { width, height, indexes: new Uint8Array(frame.indexes), palette: new Uint8Array(frame.palette) };
  return { ...expandIndexed(indexed), duration, page, indexed };
}

function isSpare(frame: Pixels): boolean {
  return IS_SPARE in frame && frame.data.length === frame.data.buffer.byteLength;
}

function copyPalette(palette: EncodeOptions['palette']): EncodeOptions['palette'] {
  if (ArrayBuffer.isView(palette)) {
    checkPalette(palette);
    return new Uint8Array(palette);
  }
  if (!Array.isArray(palette)) {
    checkChoice('palette', palette, ['global', 'local', 'auto']);
    return palette;
  }
  checkInteger('The number of colours in palette', palette.length, 1, 256);
  return Array.from(palette, (color: number[]) => {
    checkRgb('each colour of palette', color ?? null);
    return [...color];
  });
}

function copyMatte(matte: EncodeOptions['matte']): EncodeOptions['matte'] {
  checkRgb('matte', matte);
  if (!matte) return undefined;
  const [red, green, blue, alpha = 255] = matte;
  if (alpha < 255) throw new RangeError(`matte must be opaque, not of alpha ${alpha}. Give [r, g, b].`);
  return [red, green, blue];
}

function copyMetadata(metadata: ImageMetadata | undefined): ImageMetadata | undefined {
  if (!metadata) return undefined;
  checkNames('metadata', metadata, METADATA);
  const copy = { ...metadata };
  for (const name of ['comment', 'xmp'] as const) {
    if (copy[name] !== undefined && typeof copy[name] !== 'string') {
      throw new TypeError(`metadata.${name} must be a string.`);
    }
  }
  for (const name of ['icc', 'exif'] as const) {
    if (copy[name] === undefined) continue;
    if (!ArrayBuffer.isView(copy[name])) throw new TypeError(`metadata.${name} must be a Uint8Array.`);
    copy[name] = new Uint8Array(copy[name]);
  }
  return copy;
}
