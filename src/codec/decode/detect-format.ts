import type { ImageFormat } from '../../base/image-types.ts';

/** With this many bytes, a format that is detected is certain. */
export const SHORTEST_HEAD = 18;

/** With this many bytes, a format that is not detected never will be. */
export const LONGEST_HEAD = 256;

/** Matched against the first bytes, one character a byte. */
/* eslint-disable no-control-regex -- signatures are binary */
const SIGNATURES: Record<ImageFormat, RegExp> = {
  gif: /^GIF8[79]a/,
  png: /^\x89PNG\r\n\x1a\n/,
  webp: /^RIFF.{4}WEBP/s,
  avif: /^.{4}ftyp(.{4}){0,16}?avi[fs]/s,
  jpeg: /^\xff\xd8\xff/,
  jp2: /^(\0\0\0\fjP {2}\r\n\x87\n|\xff\x4f\xff\x51)/,
  tiff: /^(II[*+]\0|MM\0[*+])/,
  bmp: /^BM(.{12}.\0\0\0|.{0,15}$)/s,
  ico: /^\0\0[\x01\x02]\0[^\0]\0/,
  icns: /^icns/,
};
/* eslint-enable no-control-regex */

/** The first bytes as text, one character a byte. */
export function headOf(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes.subarray(0, LONGEST_HEAD));
}

/** Names the format of a file from its first bytes, or gives `undefined` if it is none that can be read. */
export function detectFormat(bytes: Uint8Array | ArrayBuffer): ImageFormat | undefined {
  const view = asBytes(bytes);
  if (!view) throw new TypeError('detectFormat takes a Uint8Array or an ArrayBuffer.');
  const head = headOf(view);
  return (Object.keys(SIGNATURES) as ImageFormat[]).find((format) => SIGNATURES[format].test(head));
}

/** A view of binary data, or `undefined` for anything else. `instanceof` would miss data from another realm. */
export function asBytes(value: unknown): Uint8Array | undefined {
  if (ArrayBuffer.isView(value)) return new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
  const isBuffer = Object.prototype.toString.call(value) === '[object ArrayBuffer]';
  return isBuffer ? new Uint8Array(value as ArrayBuffer) : undefined;
}

/** The media type of a format. */
export function mimeTypeOf(format: ImageFormat): string {
  return `image/${format === 'ico' ? 'x-icon' : format}`;
}
