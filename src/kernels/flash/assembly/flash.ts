// Looks for flashes as WCAG 2.3.1 defines them. `../flash-wasm.ts` drives it.
import { largestArea, setUpWindow, startOfArea } from './flash-area';
import { CELL_BYTES, cellAt, SECOND } from './flash-cell';
import { columns, rows, setGrid } from './flash-grid';
import { Marks } from './flash-marks';
import { hasAlpha, setUpSlots, SLOT_CELL_BYTES, slotAt } from './flash-measure';

export { measureRow, openSlot } from './flash-measure';

const GENERAL = 1;
const RED = 2;

/** Each backdrop has its cells, and then the `Marks` of each kind. */
let onBlack: usize = 0;
let onWhite: usize = 0;
let area: f64 = 0;
let isFirst = true;
/** Until something is translucent, the backdrop makes no difference. */
let followsWhite = false;
/** The indexes of the cells that are hot at this step. */
let hotCells: usize = 0;
let lastTime = 0;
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
  onBlack = heap.alloc(backdropBytes());
  onWhite = heap.alloc(backdropBytes());
  hotCells = heap.alloc(columns * rows * 4);
  setUpSlots();
}

/** Shows the frame in a slot, and gives the kind of flash that this completes, or 0. */
export function step(slot: i32, milliseconds: f64): i32 {
  // The clock starts at a second, so that the zeros of fresh memory are long ago.
  const time = (Math.round(milliseconds * 10) as i32) + SECOND;
  if (hasAlpha && !followsWhite) memory.copy(onWhite, onBlack, backdropBytes());
  followsWhite = hasAlpha;
  let kind = stepOn(onBlack, slotAt(slot), time);
  if (kind === 0 && followsWhite) kind = stepOn(onWhite, slotAt(slot) + 6, time);
  isFirst = false;
  lastTime = time;
  return kind;
}

/** When the flash that was found began, in milliseconds. */
export function flashStart(): f64 {
  return (foundAt as f64) / 10;
}

function backdropBytes(): usize {
  return columns * rows * CELL_BYTES + 2 * Marks.bytes;
}

function marksOf(cells: usize, kind: i32): Marks {
  return changetype<Marks>(cells + columns * rows * CELL_BYTES + (kind - 1) * Marks.bytes);
}

function stepOn(cells: usize, colors: usize, time: i32): i32 {
  const hotCount = moveCells(cells, colors, time);
  for (let kind = GENERAL; kind <= RED; kind++) {
    const marks = marksOf(cells, kind);
    for (let hot = 0; hot < hotCount; hot++) {
      const index = load<i32>(hotCells + hot * 4);
      if (cellAt(cells, index).hotKinds & kind) marks.markEdges(cells, index, kind, time);
    }
    if (marks.mostArea < area) continue;
    // What flashed in the frame before counts too, however long that frame was.
    marks.mostArea = largestArea(marks, 0, lastTime);
    if (marks.mostArea < area) continue;
    foundAt = startOfArea(marks, area, lastTime) - SECOND;
    return kind;
  }
  return 0;
}

/** Gives the cells their new colours, and lists those that this makes hot. Gives their number. */
function moveCells(cells: usize, colors: usize, time: i32): i32 {
  let hotCount = 0;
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
    if (general !== 0) noteTransition(cells, index, GENERAL, general, time);
    const toRed = cell.turnInRed(cell.transitions(RED).direction, isFirst);
    if (toRed !== 0) noteTransition(cells, index, RED, toRed, time);
    if (cell.hotKinds !== 0) store<i32>(hotCells + hotCount++ * 4, index);
  }
  return hotCount;
}

function noteTransition(cells: usize, index: i32, kind: i32, direction: i32, time: i32): void {
  const cell = cellAt(cells, index);
  const start = cell.transitions(kind).add(direction, time);
  if (time - start >= SECOND) return;
  cell.hotKinds |= kind as u16;
  marksOf(cells, kind).markHot(index, start, time);
}
