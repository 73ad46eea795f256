// Adds up the area that flashes, window by window.
import { columns, pixelsIn, rows } from './flash-grid';
import { Marks } from './flash-marks';

/** A summed-area table of 64-bit floats, with a row and a column of zeros in front. */
let table: usize = 0;
let windowColumns = 0;
let windowRows = 0;

export function setUpWindow(newColumns: i32, newRows: i32): void {
  windowColumns = newColumns;
  windowRows = newRows;
  table = heap.alloc((columns + 1) * (rows + 1) * 8);
}

/** The most pixels in any one window that began to flash at `since` or later, and had not stopped before `until`. */
export function largestArea(marks: Marks, since: i32, until: i32): f64 {
  let largest: f64 = 0;
  for (let row = 1; row <= rows; row++) {
    const top = max(row - windowRows, 0);
    let inRow: f64 = 0;
    for (let column = 1; column <= columns; column++) {
      const left = max(column - windowColumns, 0);
      const mark = marks.at((row - 1) * columns + column - 1);
      if (mark.end >= until && mark.start >= since) inRow += (mark.share as f64) * pixelsIn(column - 1, row - 1);
      const sum = sumAt(column, row - 1) + inRow;
      store<f64>(table + ((row * (columns + 1) + column) << 3), sum);
      largest = max(largest, sum - sumAt(left, row) - sumAt(column, top) + sumAt(left, top));
    }
  }
  return largest;
}

/** When a flash began: the latest time since which enough of it has. So a blinker that it does not need does not date it. */
export function startOfArea(marks: Marks, area: f64, until: i32): i32 {
  let enough = 0;
  let tooLate = until + 1;
  while (tooLate - enough > 1) {
    const middle = enough + (tooLate - enough) / 2;
    if (largestArea(marks, middle, until) >= area) enough = middle;
    else tooLate = middle;
  }
  return enough;
}

function sumAt(column: i32, row: i32): f64 {
  return load<f64>(table + ((row * (columns + 1) + column) << 3));
}
