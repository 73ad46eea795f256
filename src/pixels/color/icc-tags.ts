/** The tags of a profile by name. Reading past the end of one throws a `RangeError`, as all damage does. */
export type IccTags = Map<string, DataView>;

const TAG_COUNT_AT = 128;
const TAG_ENTRY_BYTES = 12;
/** Far more than there are kinds of tag. */
const MAX_TAGS = 1000;

export function readIccTags(icc: Uint8Array): IccTags {
  const whole = new DataView(icc.buffer, icc.byteOffset, icc.length);
  const profile = viewAt(whole, 0, whole.getUint32(0));
  if (nameAt(profile, 36) !== 'acsp' || profile.getUint8(8) > 4) throw new RangeError('Not an ICC profile.');
  const count = profile.getUint32(TAG_COUNT_AT);
  if (count > MAX_TAGS) throw new RangeError('The ICC profile has too many tags.');
  const tags: IccTags = new Map();
  for (let index = 0; index < count; index++) {
    const at = TAG_COUNT_AT + 4 + index * TAG_ENTRY_BYTES;
    const name = nameAt(profile, at);
    const tag = viewAt(profile, profile.getUint32(at + 4), profile.getUint32(at + 8));
    if (!tags.has(name)) tags.set(name, tag);
  }
  return tags;
}

/** What a profile is for: `'RGB '`, `'GRAY'`, `'CMYK'` or something rarer. */
export function iccChannels(icc: Uint8Array): string {
  return String.fromCharCode(...icc.subarray(16, 20));
}

export function viewAt(view: DataView, start: number, length = view.byteLength - start): DataView {
  if (length < 0 || start + length > view.byteLength) throw new RangeError('The ICC profile ends early.');
  return new DataView(view.buffer, view.byteOffset + start, length);
}

export function nameAt(view: DataView, at: number): string {
  return String.fromCharCode(...[0, 1, 2, 3].map((offset) => view.getUint8(at + offset)));
}

/** Numbers with 16 bits of fraction. */
export function fixedAt(view: DataView, at: number, count: number): number[] {
  return Array.from({ length: count }, (_, index) => view.getInt32(at + index * 4) / 65_536);
}
