import type { FlashGrid } from './flash-kernel.ts';

/** The average light of each cell, from 0 to 65,535, as RGB. An opaque frame is the same on white as on black. */
export interface Measured {
  onBlack: Uint16Array;
  onWhite?: Uint16Array;
}

const LINEAR = /* @__PURE__ */ Uint16Array.from({ length: 256 }, (_, value) => {
  const share = value / 255;
  return Math.round((share <= 0.04045 ? share / 12.92 : ((share + 0.055) / 1.055) ** 2.4) * 65_535);
});

export const columnsOf = ({ width, cellWidth }: FlashGrid): number => Math.ceil(width / cellWidth);
export const rowsOf = ({ height, cellHeight }: FlashGrid): number => Math.ceil(height / cellHeight);

export function pixelsIn({ width, height, cellWidth, cellHeight }: FlashGrid, column: number, row: number): number {
  return Math.min(cellWidth, width - column * cellWidth) * Math.min(cellHeight, height - row * cellHeight);
}

/** The twin of `assembly/flash-measure.ts`. */
export function measureInJs(grid: FlashGrid, data: Uint8ClampedArray): Measured {
  let hasAlpha = false;
  for (let at = 3; at < data.length && !hasAlpha; at += 4) hasAlpha = data[at] < 255;
  return { onBlack: averageOn(0, grid, data), onWhite: hasAlpha ? averageOn(255, grid, data) : undefined };
}

function averageOn(backdrop: number, grid: FlashGrid, data: Uint8ClampedArray): Uint16Array {
  const { width, height, cellWidth, cellHeight } = grid;
  const columns = columnsOf(grid);
  const sums = new Uint32Array(columns * rowsOf(grid) * 3);
  for (let y = 0, at = 0; y < height; y++) {
    const rowStart = Math.floor(y / cellHeight) * columns;
    for (let x = 0; x < width; x++, at += 4) {
      const sum = (rowStart + Math.floor(x / cellWidth)) * 3;
      const alpha = data[at + 3];
      const behind = backdrop === 0 ? 0 : 255 - alpha;
      for (let channel = 0; channel < 3; channel++) {
        sums[sum + channel] += LINEAR[Math.floor((data[at + channel] * alpha + 127) / 255) + behind];
      }
    }
  }
  return Uint16Array.from(sums, (sum, index) => {
    const cell = Math.floor(index / 3);
    // The kernel divides in 32-bit floats.
    const share = Math.fround(1 / pixelsIn(grid, cell % columns, Math.floor(cell / columns)));
    return Math.fround(Math.fround(Math.fround(sum) * share) + 0.5);
  });
}
