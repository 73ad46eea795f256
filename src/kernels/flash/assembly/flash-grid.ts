// The grid of this instance, as `../flash-kernel.ts` describes it.

export let width = 0;
export let height = 0;
export let cellWidth = 0;
export let cellHeight = 0;
export let columns = 0;
export let rows = 0;

export function setGrid(newWidth: i32, newHeight: i32, newCellWidth: i32, newCellHeight: i32): void {
  width = newWidth;
  height = newHeight;
  cellWidth = newCellWidth;
  cellHeight = newCellHeight;
  columns = (width + cellWidth - 1) / cellWidth;
  rows = (height + cellHeight - 1) / cellHeight;
}

/** The last column and row may be cut short. */
export function pixelsIn(column: i32, row: i32): i32 {
  return min(cellWidth, width - column * cellWidth) * min(cellHeight, height - row * cellHeight);
}
