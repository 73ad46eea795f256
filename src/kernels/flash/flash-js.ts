import { createMarks, markEdges, markHot, startOfFlash, type Marks } from './flash-area-js.ts';
import { createCell, SECOND, turnInLuminance, turnInRed, type Cell } from './flash-cell-js.ts';
import { GENERAL, RED, type FlashGrid, type FlashKernel, type FlashResult } from './flash-kernel.ts';
import { measureInJs, type Measured } from './flash-measure-js.ts';

/** What is known of the picture on one backdrop. */
interface Backdrop {
  cells: Cell[];
  /** General, then red. */
  marks: Marks[];
}

/** The twin of the kernel in `assembly`, for where WebAssembly cannot run. */
export function createFlashJs(grid: FlashGrid): FlashKernel {
  const slots: Measured[] = [];
  const onBlack: Backdrop = { cells: [], marks: [createMarks(grid), createMarks(grid)] };
  let onWhite: Backdrop | undefined;
  let lastTime = 0;

  function stepOn(backdrop: Backdrop, colors: Uint16Array, time: number): FlashResult | undefined {
    const hotIndexes = moveCells(backdrop, colors, time);
    for (const kind of [GENERAL, RED]) {
      const marks = backdrop.marks[kind - 1];
      markEdges(grid, marks, backdrop.cells, hotIndexes[kind - 1], kind, time);
      const start = startOfFlash(grid, marks, lastTime);
      if (start !== undefined) return [kind, (start - SECOND) / 10];
    }
  }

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
          stepOn(onBlack, frame.onBlack, time) ?? (onWhite && stepOn(onWhite, frame.onWhite ?? frame.onBlack, time));
        if (found) return found;
        lastTime = time;
      }
      return [0, 0];
    },
  };
}

/** Gives the cells their new colours. For each kind, lists those that this makes hot. */
function moveCells({ cells, marks }: Backdrop, colors: Uint16Array, time: number): number[][] {
  const hotIndexes: number[][] = [[], []];
  for (let index = 0; index < colors.length / 3; index++) {
    const color: Cell['color'] = [colors[index * 3], colors[index * 3 + 1], colors[index * 3 + 2]];
    const cell = (cells[index] ??= createCell(color));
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
      hotIndexes[kind - 1].push(index);
      markHot(marks[kind - 1], index, start, time);
    }
  }
  return hotIndexes;
}
