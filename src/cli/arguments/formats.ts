import type { EncodeFormat } from '../../codec/index.ts';
import type { ValueKind } from './values.ts';

const EXTENSIONS: Record<EncodeFormat, string[]> = {
  gif: ['gif'],
  webp: ['webp'],
  png: ['png', 'apng'],
  jpeg: ['jpeg', 'jpg'],
  jp2: ['jp2'],
  tiff: ['tiff', 'tif'],
  bmp: ['bmp'],
  ico: ['ico'],
  icns: ['icns'],
};
const FORMATS = Object.keys(EXTENSIONS) as EncodeFormat[];

/** A format that can be written, by any of its extensions. */
export const format: ValueKind<EncodeFormat> = {
  expected: `one of ${FORMATS.join(', ')}`,
  read: (text) => FORMATS.find((name) => EXTENSIONS[name].includes(text.toLowerCase())),
};

/** The formats in which each of these options has its effect. */
const SERVED_BY: Record<string, EncodeFormat[]> = {
  quality: ['gif', 'webp', 'jpeg', 'jp2'],
  colors: ['gif', 'png'],
  lossless: FORMATS.filter((name) => name !== 'jpeg'),
};

/** The names of the given options that a format has no use for. */
export function ignoredOptions(chosen: EncodeFormat, options: object): string[] {
  return Object.keys(SERVED_BY).filter((name) => name in options && !SERVED_BY[name].includes(chosen));
}
