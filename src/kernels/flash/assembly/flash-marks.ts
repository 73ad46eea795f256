// Which cells are flashing, and since when. The parts of one strobe seldom cross the threshold in the same frame, so a
// cell goes on counting after its seventh transition.
import { cellAt, SECOND } from './flash-cell';
import { cellHeight, cellWidth, columns, rows } from './flash-grid';

/** How one cell last flashed. */
@unmanaged
export class Mark {
  /** The time of the first transition. */
  start: i32;
  /** When it has stopped, unless it flashes again. */
  end: i32;
  /** How much of the cell it covers. */
  share: f32;
}

/** The marks of one kind on one backdrop. A `Mark` for each cell follows it in memory. */
@unmanaged
export class Marks {
  /** No window has more pixels that flash than this. It saves adding them up at most steps. */
  mostArea: f64;

  static get bytes(): usize {
    return offsetof<Marks>() + columns * rows * offsetof<Mark>();
  }

  at(index: i32): Mark {
    return changetype<Mark>(changetype<usize>(this) + offsetof<Marks>() + index * offsetof<Mark>());
  }

  /** Marks a cell that has just made its seventh transition within a second. */
  markHot(index: i32, start: i32, time: i32): void {
    const mark = this.at(index);
    const goesOn = mark.end >= time && time - mark.start < SECOND;
    if (!goesOn) mark.start = start;
    // Seven transitions are three cycles. It has stopped once another has passed.
    mark.end = time + (time - start) / 3;
    mark.share = 1;
    this.mostArea += cellWidth * cellHeight;
  }

  /** A cell that the edge of a faint flash runs through is too diluted to make transitions. Marks those round a hot cell. */
  markEdges(cells: usize, hotIndex: i32, kind: i32, time: i32): void {
    const column = hotIndex % columns;
    const row = hotIndex / columns;
    for (let y = max(row - 1, 0); y <= min(row + 1, rows - 1); y++) {
      for (let x = max(column - 1, 0); x <= min(column + 1, columns - 1); x++) {
        const cell = cellAt(cells, y * columns + x);
        const isEdge = cell.change > 0 && time - cell.transitions(kind).time0 >= SECOND;
        if (isEdge) this.markEdge(cells, x, y, kind);
      }
    }
  }

  /** How far it moves, beside the hot neighbour that moves most, tells how much of it the flash covers. */
  private markEdge(cells: usize, column: i32, row: i32, kind: i32): void {
    const mark = this.at(row * columns + column);
    let fullChange = 0;
    for (let y = max(row - 1, 0); y <= min(row + 1, rows - 1); y++) {
      for (let x = max(column - 1, 0); x <= min(column + 1, columns - 1); x++) {
        const neighbour = cellAt(cells, y * columns + x);
        if (!(neighbour.hotKinds & kind) || neighbour.change <= fullChange) continue;
        fullChange = neighbour.change;
        mark.start = this.at(y * columns + x).start;
        mark.end = this.at(y * columns + x).end;
      }
    }
    mark.share = min((cellAt(cells, row * columns + column).change as f64) / fullChange, 1) as f32;
    this.mostArea += cellWidth * cellHeight;
  }
}
