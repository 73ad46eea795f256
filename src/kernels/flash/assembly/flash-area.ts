// Adds up the area that flashes, window by window.
import { cellAt, SECOND } from './flash-cell';
import { columns, pixelsIn, rows } from './flash-grid';

/** A summed-area table of 64-bit floats, with a row and a column of zeros in front. */
let table: usize = 0;
let windowColumns = 0;
let windowRows = 0;

export function setUpWindow(newColumns: i32, newRows: i32): void {
  windowColumns = newColumns;
  windowRows = newRows;
  table = heap.alloc((columns + 1) * (rows + 1) * 8);
}

/** The most pixels that flash in any one window. */
export function largestArea(cells: usize, kind: i32, time: i32): f64 {
  let largest: f64 = 0;
  for (let row = 1; row <= rows; row++) {
    const top = max(row - windowRows, 0);
    let inRow: f64 = 0;
    for (let column = 1; column <= columns; column++) {
      const left = max(column - windowColumns, 0);
      inRow += flashingShare(cells, column - 1, row - 1, kind, time) * pixelsIn(column - 1, row - 1);
      const sum = sumAt(column, row - 1) + inRow;
      store<f64>(table + ((row * (columns + 1) + column) << 3), sum);
      largest = max(largest, sum - sumAt(left, row) - sumAt(column, top) + sumAt(left, top));
    }
  }
  return largest;
}

function sumAt(column: i32, row: i32): f64 {
  return load<f64>(table + ((row * (columns + 1) + column) << 3));
}

/**
 * A cell that the edge of a faint flash runs through is too diluted to make transitions. How far it moves, beside its hot
 * neighbours, tells how much of it the flash covers.
 */
function flashingShare(cells: usize, column: i32, row: i32, kind: i32, time: i32): f64 {
  const cell = cellAt(cells, row * columns + column);
  if (cell.hotKinds & kind) return 1;
  if (cell.change === 0 || time - cell.transitions(kind).time0 < SECOND) return 0;
  let fullChange = 0;
  for (let y = max(row - 1, 0); y <= min(row + 1, rows - 1); y++) {
    for (let x = max(column - 1, 0); x <= min(column + 1, columns - 1); x++) {
      const neighbour = cellAt(cells, y * columns + x);
      if (neighbour.hotKinds & kind) fullChange = max(fullChange, neighbour.change);
    }
  }
  return fullChange === 0 ? 0 : min((cell.change as f64) / fullChange, 1);
}
