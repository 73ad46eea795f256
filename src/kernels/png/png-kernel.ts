/** The hot loops of reading a PNG. */
export interface PngKernel {
  /**
   * Inflates raw Deflate data, given in parts, up to `size` bytes. The result is shorter where the data ends or is damaged.
   * It lasts until the next call.
   */
  inflate(deflated: Uint8Array[], size: number): Uint8Array;
  /**
   * Undoes the filters of whole scanlines in place, which must lie in the result of `inflate`.
   * `stride` includes the filter byte. Returns how many lines came before the first with an unknown filter.
   */
  unfilter(lines: Uint8Array, stride: number, pixelBytes: number): number;
}

export function totalLength(parts: Uint8Array[]): number {
  return parts.reduce((length, part) => length + part.length, 0);
}

/** Writes the parts back to back. */
export function joinInto(target: Uint8Array, offset: number, parts: Uint8Array[]): Uint8Array {
  for (const part of parts) {
    target.set(part, offset);
    offset += part.length;
  }
  return target;
}
