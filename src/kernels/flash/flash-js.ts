import { createCell, SECOND, turnInLuminance, turnInRed, type Cell } from './flash-cell-js.ts';
import { GENERAL, RED, type FlashGrid, type FlashKernel, type FlashResult } from './flash-kernel.ts';
import { columnsOf, measureInJs, pixelsIn, rowsOf, type Measured } from './flash-measure-js.ts';

/** The twin of the kernel in `assembly`, for where WebAssembly cannot run. */
export function createFlashJs(grid: FlashGrid): FlashKernel {
  const slots: Measured[] = [];
  const onBlack: Cell[] = [];
  let onWhite: Cell[] | undefined;
  return {
    measure(slot, data) {
      slots[slot] = measureInJs(grid, data);
      if (slots[slot].onWhite) onWhite ??= structuredClone(onBlack);
    },
    judge(steps) {
      for (const [slot, milliseconds] of steps) {
        const frame = slots[slot];
        const time = Math.round(milliseconds * 10) + SECOND;
        const found =
          stepOn(grid, onBlack, frame.onBlack, time) ??
          (onWhite && stepOn(grid, onWhite, frame.onWhite ?? frame.onBlack, time));
        if (found) return found;
      }
      return [0, 0];
    },
  };
}

function stepOn(grid: FlashGrid, cells: Cell[], colors: Uint16Array, time: number): FlashResult | undefined {
  /** By kind, when most hot cells made the first of their seven transitions, and that time's lead in a majority vote. */
  const starts: number[] = [];
  const leads = [0, 0, 0];
  for (let index = 0; index < colors.length / 3; index++) {
    const color: Cell['color'] = [colors[index * 3], colors[index * 3 + 1], colors[index * 3 + 2]];
    const cell = (cells[index] ??= createCell(color));
    cell.hotKinds = 0;
    cell.change = color.reduce((sum, value, channel) => sum + Math.abs(value - cell.color[channel]), 0);
    if (cell.change === 0) continue;
    cell.color = color;
    for (const kind of [GENERAL, RED]) {
      const transitions = cell.transitions[kind - 1];
      const direction = (kind === RED ? turnInRed : turnInLuminance)(cell, transitions.direction);
      if (direction === 0) continue;
      transitions.direction = direction;
      transitions.times.unshift(time);
      const start = transitions.times.pop()!;
      if (time - start >= SECOND) continue;
      cell.hotKinds |= kind;
      if (leads[kind] === 0) starts[kind] = start;
      leads[kind] += start === starts[kind] ? 1 : -1;
    }
  }
  const kind = [GENERAL, RED].find((each) => each in starts && largestArea(grid, cells, each, time) >= grid.area);
  return kind ? [kind, (starts[kind] - SECOND) / 10] : undefined;
}

function largestArea(grid: FlashGrid, cells: Cell[], kind: number, time: number): number {
  const [columns, rows] = [columnsOf(grid), rowsOf(grid)];
  const table = new Float64Array((columns + 1) * (rows + 1));
  const sumAt = (column: number, row: number): number => table[row * (columns + 1) + column];

  function flashingShare(column: number, row: number): number {
    const cell = cells[row * columns + column];
    if (cell.hotKinds & kind) return 1;
    if (cell.change === 0 || time - cell.transitions[kind - 1].times[0] < SECOND) return 0;
    let fullChange = 0;
    for (let y = Math.max(row - 1, 0); y <= Math.min(row + 1, rows - 1); y++) {
      for (let x = Math.max(column - 1, 0); x <= Math.min(column + 1, columns - 1); x++) {
        const neighbour = cells[y * columns + x];
        if (neighbour.hotKinds & kind) fullChange = Math.max(fullChange, neighbour.change);
      }
    }
    return fullChange === 0 ? 0 : Math.min(cell.change / fullChange, 1);
  }

  let largest = 0;
  for (let row = 1; row <= rows; row++) {
    const top = Math.max(row - grid.windowRows, 0);
    for (let column = 1, inRow = 0; column <= columns; column++) {
      const left = Math.max(column - grid.windowColumns, 0);
      inRow += flashingShare(column - 1, row - 1) * pixelsIn(grid, column - 1, row - 1);
      const sum = (table[row * (columns + 1) + column] = sumAt(column, row - 1) + inRow);
      largest = Math.max(largest, sum - sumAt(left, row) - sumAt(column, top) + sumAt(left, top));
    }
  }
  return largest;
}
