import { faxCodes, HORIZONTAL, LONGEST_CODE, PASS, STRAIGHT_DOWN } from './fax-codes.ts';

/** Rows of plain runs that start on a byte, T.4 in one or two dimensions, or T.6. */
export type FaxKind = 'runs' | 'group3' | 'group3-2d' | 'group4';

const LINE_CODE_ZEROS = 11;

/** Decodes fax data into rows of packed bits, where 1 is black. Gives the rows that it could read. */
export function decodeFax(bytes: Uint8Array, kind: FaxKind, width: number, height: number): Uint8Array {
  const { runs, modes } = faxCodes();
  const rowBytes = Math.ceil(width / 8);
  const output = new Uint8Array(rowBytes * height);
  const bitCount = bytes.length * 8;
  let position = 0;
  // A row is the list of places where its colour changes. It starts white.
  let edges: number[] = [];
  let above: number[] = [];

  function peek(count: number): number {
    const at = position >>> 3;
    const window = (bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2];
    return (window >> (24 - count - (position & 7))) & ((1 << count) - 1);
  }

  /** Gives -1 where no code fits. */
  function readCode(lookup: Uint16Array): number {
    const entry = lookup[peek(LONGEST_CODE)];
    position += entry & 15;
    return entry === 0 || position > bitCount ? -1 : entry >> 4;
  }

  function addEdge(x: number): number {
    // Two edges in one place are none.
    if (edges.at(-1) === x) edges.pop();
    else edges.push(x);
    return x;
  }

  /** Reads a run of the current colour. Gives where it ends, or -1. */
  function readRun(x: number): number {
    for (;;) {
      const length = readCode(runs[edges.length & 1]);
      if (length < 0) return -1;
      x += length;
      if (length < 64) return addEdge(Math.min(x, width));
    }
  }

  function readPlainRow(): boolean {
    let x = 0;
    while (x >= 0 && x < width) x = readRun(x);
    return x >= 0;
  }

  function readRelativeRow(): boolean {
    for (let x = -1, index = 0; x < width;) {
      // Find the next edge above that changes to the opposite colour.
      index = (index & ~1) | (edges.length & 1);
      while (index >= 2 && above[index - 2] > x) index -= 2;
      while (index < above.length && above[index] <= x) index += 2;
      const mode = readCode(modes);
      if (mode < 0) return false;
      if (mode === PASS) {
        x = above[index + 1] ?? width;
      } else if (mode === HORIZONTAL) {
        x = readRun(Math.max(x, 0));
        if (x >= 0) x = readRun(x);
      } else {
        const edge = Math.min((above[index] ?? width) + mode - STRAIGHT_DOWN, width);
        x = edge < Math.max(x, 0) ? -1 : addEdge(edge);
      }
      if (x < 0) return false;
    }
    return true;
  }

  /** Moves past the next end-of-line code: eleven zeros or more, and a one. */
  function findLineStart(): void {
    for (let zeros = 0; position < bitCount;) {
      const bit = peek(1);
      position++;
      if (bit === 1 && zeros >= LINE_CODE_ZEROS) return;
      zeros = bit === 1 ? 0 : zeros + 1;
    }
  }

  const isAtLineCode = (): boolean => peek(LINE_CODE_ZEROS) === 0;
  const tagBits = kind === 'group3-2d' ? 1 : 0;

  /** A few writers leave the end-of-line codes out, but for those that close the page. */
  function findsLineCodes(): boolean {
    if (isAtLineCode()) return true;
    findLineStart();
    position += tagBits;
    return position < bitCount && !isAtLineCode();
  }

  /** Where a first row starts that has no end-of-line code before it, with or without its tag. Noise is no row. */
  function findBareRow(): number | undefined {
    return [tagBits, 0].find((start) => {
      [position, edges] = [start, []];
      return readPlainRow() && isAtLineCode();
    });
  }

  const hasLineCodes = (kind === 'group3' || kind === 'group3-2d') && findsLineCodes();
  const bareRowStart = hasLineCodes ? findBareRow() : undefined;
  [position, edges] = [bareRowStart ?? 0, []];
  let row = 0;
  for (; row < height; row++) {
    const isBare = row === 0 && bareRowStart !== undefined;
    if (kind === 'runs') position = Math.ceil(position / 8) * 8;
    if (hasLineCodes && !isBare) findLineStart();
    const hasTag = tagBits > 0 && !isBare;
    const isRelative = hasTag ? peek(1) === 0 : kind === 'group4';
    if (hasTag) position++;
    const isSound = isRelative ? readRelativeRow() : readPlainRow();
    // Line noise spoils a row of a received fax, and the next one starts afresh.
    if (!isSound && (!hasLineCodes || position >= bitCount)) break;
    // Black that a pass carries to the end of the row has no closing edge.
    if (isSound && edges.length & 1) addEdge(width);
    drawEdges(edges, output.subarray(row * rowBytes, (row + 1) * rowBytes));
    [above, edges] = [edges, []];
  }
  return output.subarray(0, row * rowBytes);
}

function drawEdges(edges: number[], row: Uint8Array): void {
  for (let index = 0; index + 1 < edges.length; index += 2) {
    const start = edges[index];
    const end = edges[index + 1];
    row[start >> 3] ^= 0xff >> (start & 7);
    row.fill(0xff, (start >> 3) + 1, (end >> 3) + 1);
    row[end >> 3] ^= 0xff >> (end & 7);
  }
}
