// Looks for flashes as WCAG 2.3.1 defines them. `../flash-wasm.ts` drives it.
import { largestArea, setUpWindow } from './flash-area';
import { Cell, CELL_BYTES, cellAt, SECOND } from './flash-cell';
import { cellHeight, cellWidth, columns, rows, setGrid } from './flash-grid';
import { hasAlpha, setUpSlots, SLOT_CELL_BYTES, slotAt } from './flash-measure';

export { measureRow, openSlot } from './flash-measure';

const GENERAL = 1;
const RED = 2;

let onBlack: usize = 0;
let onWhite: usize = 0;
let area: f64 = 0;
let isFirst = true;
/** Until something is translucent, the backdrop makes no difference. */
let followsWhite = false;
/** For each kind, the hot cells of this step, when most of them began to flash, and that time's lead in the vote. */
const hotCounts = memory.data(12, 4);
const starts = memory.data(12, 4);
const leads = memory.data(12, 4);
let foundAt = 0;

export function setUp(
  width: i32,
  height: i32,
  newCellWidth: i32,
  newCellHeight: i32,
  windowColumns: i32,
  windowRows: i32,
  newArea: f64,
): void {
  setGrid(width, height, newCellWidth, newCellHeight);
  setUpWindow(windowColumns, windowRows);
  area = newArea;
  onBlack = heap.alloc(columns * rows * CELL_BYTES);
  onWhite = heap.alloc(columns * rows * CELL_BYTES);
  setUpSlots();
}

/** Shows the frame in a slot, and gives the kind of flash that this completes, or 0. */
export function step(slot: i32, milliseconds: f64): i32 {
  // The clock starts at a second, so that the zeros of fresh memory are long ago.
  const time = (Math.round(milliseconds * 10) as i32) + SECOND;
  if (hasAlpha && !followsWhite) memory.copy(onWhite, onBlack, columns * rows * CELL_BYTES);
  followsWhite = hasAlpha;
  let kind = stepOn(onBlack, slotAt(slot), time);
  if (kind === 0 && followsWhite) kind = stepOn(onWhite, slotAt(slot) + 6, time);
  isFirst = false;
  return kind;
}

/** When the flash that was found began, in milliseconds. */
export function flashStart(): f64 {
  return (foundAt as f64) / 10;
}

function stepOn(cells: usize, colors: usize, time: i32): i32 {
  memory.fill(hotCounts, 0, 12);
  memory.fill(leads, 0, 12);
  for (let index = 0, count = columns * rows; index < count; index++, colors += SLOT_CELL_BYTES) {
    const cell = cellAt(cells, index);
    const red: i32 = load<u16>(colors);
    const green: i32 = load<u16>(colors, 2);
    const blue: i32 = load<u16>(colors, 4);
    cell.hotKinds = 0;
    cell.change = abs(red - cell.red) + abs(green - cell.green) + abs(blue - cell.blue);
    if (cell.change === 0 && !isFirst) continue;
    cell.red = red as u16;
    cell.green = green as u16;
    cell.blue = blue as u16;
    const general = cell.turnInLuminance(cell.transitions(GENERAL).direction, isFirst);
    if (general !== 0) noteTransition(cell, GENERAL, general, time);
    const toRed = cell.turnInRed(cell.transitions(RED).direction, isFirst);
    if (toRed !== 0) noteTransition(cell, RED, toRed, time);
  }
  for (let kind = GENERAL; kind <= RED; kind++) {
    // At most, each hot cell counts with its eight neighbours.
    const mayBeEnough = (load<i32>(hotCounts + kind * 4) as f64) * 9 * cellWidth * cellHeight >= area;
    if (!mayBeEnough || largestArea(cells, kind, time) < area) continue;
    foundAt = load<i32>(starts + kind * 4) - SECOND;
    return kind;
  }
  return 0;
}

function noteTransition(cell: Cell, kind: i32, direction: i32, time: i32): void {
  const start = cell.transitions(kind).add(direction, time);
  if (time - start >= SECOND) return;
  cell.hotKinds |= kind as u16;
  store<i32>(hotCounts + kind * 4, load<i32>(hotCounts + kind * 4) + 1);
  // Boyer and Moore's majority vote, so that a small blinker does not date a large flash.
  const lead = load<i32>(leads + kind * 4);
  if (lead === 0) store<i32>(starts + kind * 4, start);
  store<i32>(leads + kind * 4, start === load<i32>(starts + kind * 4) ? lead + 1 : lead - 1);
}
