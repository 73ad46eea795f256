import type { IconPicture } from '../../../base/image-types.ts';

/** A picture that is stored as bare pixels, and the element that holds its mask. */
export interface BareType extends IconPicture {
  mask?: string;
}

/** Width, height, and the elements of 1 bit (with its mask), 4, 8 and 24 bits, and of the 8-bit mask. */
const FAMILIES = [
  [16, 12, 'icm#', 'icm4', 'icm8'],
  [16, 16, 'ics#', 'ics4', 'ics8', 'is32', 's8mk'],
  [32, 32, 'ICN#', 'icl4', 'icl8', 'il32', 'l8mk'],
  [48, 48, 'ich#', 'ich4', 'ich8', 'ih32', 'h8mk'],
  [128, 128, '', '', '', 'it32', 't8mk'],
] as const;

/** Side, bits a pixel and mask. All but the first of these more often hold a PNG. */
const SINGLES = new Map<string, [number, number, string?]>([
  ['ICON', [32, 1]],
  ['icp4', [16, 24, 's8mk']],
  ['icp5', [32, 24, 'l8mk']],
  ['ic04', [16, 32]],
  ['ic05', [32, 32]],
  ['icsb', [18, 32]],
]);

export const ELEMENT_HEADER_BYTES = 8;

export function bareType(type: string): BareType | undefined {
  for (const [width, height, ...types] of FAMILIES) {
    const bitDepth = [1, 4, 8, 24][(types as string[]).indexOf(type)];
    if (bitDepth) return { width, height, bitDepth, mask: bitDepth === 24 ? types[4] : types[0] };
  }
  const single = SINGLES.get(type);
  return single && { width: single[0], height: single[0], bitDepth: single[1], mask: single[2] };
}
