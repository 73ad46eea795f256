import { SECOND, type Cell } from './flash-cell-js.ts';
import type { FlashGrid } from './flash-kernel.ts';
import { columnsOf, pixelsIn, rowsOf } from './flash-measure-js.ts';

/** The marks of one kind on one backdrop: the twin of `assembly/flash-marks.ts`, which explains them. */
export interface Marks {
  starts: Int32Array;
  ends: Int32Array;
  shares: Float32Array;
  /** How many have been made since they were last added up, and what they came to then. */
  newCount: number;
  lastArea: number;
}

export function createMarks(grid: FlashGrid): Marks {
  const count = columnsOf(grid) * rowsOf(grid);
  const [starts, ends, shares] = [new Int32Array(count), new Int32Array(count), new Float32Array(count)];
  return { starts, ends, shares, newCount: 0, lastArea: 0 };
}

export function markHot(marks: Marks, index: number, start: number, time: number): void {
  const goesOn = marks.ends[index] >= time && time - marks.starts[index] < SECOND;
  if (!goesOn) marks.starts[index] = start;
  marks.ends[index] = time + Math.floor((time - start) / 3);
  marks.shares[index] = 1;
  marks.newCount++;
}

export function markEdges(
  grid: FlashGrid,
  marks: Marks,
  cells: Cell[],
  hotIndexes: number[],
  kind: number,
  time: number,
): void {
  const [columns, rows] = [columnsOf(grid), rowsOf(grid)];
  /** For each cell on an edge, the hot neighbour that moves most. */
  const strongest = new Map<number, number>();
  for (const hot of hotIndexes) {
    const [column, row] = [hot % columns, Math.floor(hot / columns)];
    for (let y = Math.max(row - 1, 0); y <= Math.min(row + 1, rows - 1); y++) {
      for (let x = Math.max(column - 1, 0); x <= Math.min(column + 1, columns - 1); x++) {
        const index = y * columns + x;
        const isEdge = cells[index].change > 0 && time - cells[index].transitions[kind - 1].times[0] >= SECOND;
        if (!isEdge) continue;
        const other = strongest.get(index);
        if (other === undefined || cells[hot].change > cells[other].change) strongest.set(index, hot);
      }
    }
  }
  for (const [index, hot] of strongest) {
    marks.starts[index] = marks.starts[hot];
    marks.ends[index] = marks.ends[hot];
    marks.shares[index] = Math.min(cells[index].change / cells[hot].change, 1);
  }
  marks.newCount += strongest.size;
}

/** If enough flashes that had not stopped before `until`, gives when it began. The twin of `assembly/flash-area.ts`. */
export function startOfFlash(grid: FlashGrid, marks: Marks, until: number): number | undefined {
  if (marks.lastArea + marks.newCount * grid.cellWidth * grid.cellHeight < grid.area) return;
  marks.newCount = 0;
  marks.lastArea = largestArea(grid, marks, 0, until);
  if (marks.lastArea < grid.area) return;
  let [enough, tooLate] = [0, until + 1];
  while (tooLate - enough > 1) {
    const middle = Math.floor((enough + tooLate) / 2);
    if (largestArea(grid, marks, middle, until) >= grid.area) enough = middle;
    else tooLate = middle;
  }
  return enough;
}

function largestArea(grid: FlashGrid, { starts, ends, shares }: Marks, since: number, until: number): number {
  const [columns, rows] = [columnsOf(grid), rowsOf(grid)];
  const table = new Float64Array((columns + 1) * (rows + 1));
  const sumAt = (column: number, row: number): number => table[row * (columns + 1) + column];
  let largest = 0;
  for (let row = 1; row <= rows; row++) {
    const top = Math.max(row - grid.windowRows, 0);
    for (let column = 1, inRow = 0; column <= columns; column++) {
      const left = Math.max(column - grid.windowColumns, 0);
      const index = (row - 1) * columns + column - 1;
      if (ends[index] >= until && starts[index] >= since) inRow += shares[index] * pixelsIn(grid, column - 1, row - 1);
      const sum = (table[row * (columns + 1) + column] = sumAt(column, row - 1) + inRow);
      largest = Math.max(largest, sum - sumAt(left, row) - sumAt(column, top) + sumAt(left, top));
    }
  }
  return largest;
}
