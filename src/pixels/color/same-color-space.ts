import { sameValue } from '../../base/same-value.ts';
import type { ColorSpace } from './color-space.ts';

/** Compares by value, since files from one camera each bring their own copy of its profile. */
export function sameColorSpace(one: ColorSpace | undefined, other: ColorSpace | undefined): boolean {
  if (!one || !other || one === other) return one === other;
  return sameValue({ ...one, icc: undefined }, { ...other, icc: undefined }) && sameProfile(one.icc, other.icc);
}

export function sameProfile(one: Uint8Array | undefined, other: Uint8Array | undefined): boolean {
  if (!one || !other) return one === other;
  return one.length === other.length && one.every((byte, at) => byte === other[at]);
}

export function areAllSame(spaces: (ColorSpace | undefined)[]): boolean {
  return [...new Set(spaces)].every((space) => sameColorSpace(space, spaces[0]));
}
