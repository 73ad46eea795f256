export const IMAGE = 0x2c;
export const EXTENSION = 0x21;
export const TRAILER = 0x3b;

export const CONTROL_LABEL = 0xf9;
export const COMMENT_LABEL = 0xfe;
export const APPLICATION_LABEL = 0xff;

/** Sizes, offsets, delays and repeats are all stored in 16 bits. */
export const MAX_FIELD = 0xffff;

/** The rows of an interlaced image in the order stored. */
export function interlacedRows(height: number): number[] {
  const rows = [];
  for (const [pass, step] of [8, 8, 4, 2].entries()) {
    for (let row = pass === 0 ? 0 : step / 2; row < height; row += step) rows.push(row);
  }
  return rows;
}
