/** The hot loops of reading a PNG. */
export interface PngKernel {
  /**
   * Inflates raw Deflate data up to `size` bytes. The result is shorter where the data ends or is damaged.
   * It lasts until the next call.
   */
  inflate(deflated: Uint8Array, size: number): Uint8Array;
  /**
   * Undoes the filters of whole scanlines in place, which must lie in the result of `inflate`.
   * `stride` includes the filter byte. Returns how many lines came before the first with an unknown filter.
   */
  unfilter(lines: Uint8Array, stride: number, pixelBytes: number): number;
}
