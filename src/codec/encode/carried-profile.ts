import { readColorModel } from '../../pixels/color/color-model.ts';
import type { ColorSpace } from '../../pixels/color/color-space.ts';
import type { MatrixModel } from '../../pixels/color/icc-matrix.ts';
import { D50 } from '../../pixels/color/matrix.ts';
import type { EncodeFormat } from '../parts/writing/encode-options.ts';
import { type BytePart, packBytes, u16, u32 } from '../parts/bytes/pack-bytes.ts';

/** A profile under which pixels look as they did, with their values as they are. */
export interface CarriedProfile {
  icc: Uint8Array;
  /** Whether it serves only a file of one picture. */
  onlyInStill: boolean;
}

const HEADER_BYTES = 128;

/** Undefined where the pixels must become sRGB instead. */
export function carriedProfile(space: ColorSpace, format: EncodeFormat): CarriedProfile | undefined {
  const model = readColorModel(space);
  // Browsers ignore a GIF's profile, and most pictures in an icon have no place for one.
  if (!model || ['gif', 'ico', 'icns'].includes(format)) return undefined;
  const { toXyz, icc } = model;
  // Chromium ignores the profile of an animated WebP.
  if (typeof toXyz !== 'function') return { icc: icc ?? writeProfile(toXyz), onlyInStill: format === 'webp' };
  // No later frame could be converted into a space of lookup tables, and JPEG 2000 forbids those.
  return icc && format !== 'jp2' ? { icc, onlyInStill: true } : undefined;
}

/** A profile of version 2, which every program reads. Its curves have an entry for each byte. */
function writeProfile({ curves, colorants }: MatrixModel): Uint8Array {
  const description = 'Source colour space\0';
  const tags = [
    // The zeros are the description in Unicode and for old Macs, both empty.
    tag('desc', 'desc', u32(description.length), description, new Uint8Array(78)),
    tag('cprt', 'text', 'No copyright\0'),
    tag('wtpt', 'XYZ ', fixed(D50)),
    ...[...'rgb'].flatMap((channel, at) => {
      const lights = Array.from({ length: 256 }, (_, byte) => Math.min(1, curves[at](byte / 255)));
      return [
        tag(`${channel}XYZ`, 'XYZ ', fixed(colorants.slice(at * 3, at * 3 + 3))),
        tag(`${channel}TRC`, 'curv', u32(256), u16(...lights.map((light) => Math.round(Math.max(0, light) * 65_535)))),
      ];
    }),
  ];
  const table: BytePart[] = [u32(tags.length)];
  const contents: Uint8Array[] = [];
  let length = HEADER_BYTES + 4 + tags.length * 12;
  for (const { name, bytes } of tags) {
    const padding = new Uint8Array(-bytes.length & 3);
    table.push(name, u32(length, bytes.length));
    contents.push(bytes, padding);
    length += bytes.length + padding.length;
  }
  const header = [u32(length, 0, 0x02100000), 'mntrRGB XYZ ', u16(2000, 1, 1, 0, 0, 0), 'acsp', new Uint8Array(28)];
  return packBytes('big', ...header, fixed(D50), new Uint8Array(48), ...table, ...contents);
}

function tag(name: string, type: string, ...content: BytePart[]): { name: string; bytes: Uint8Array } {
  return { name, bytes: packBytes('big', type, u32(0), ...content) };
}

function fixed(values: number[]): BytePart {
  return u32(...values.map((value) => Math.round(value * 65_536)));
}
