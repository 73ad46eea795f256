import { concatBytes } from '../../../base/concat-bytes.ts';
import { ArithmeticDecoder, RUN_CONTEXT, UNIFORM_CONTEXT } from './jp2-arithmetic.ts';
import { StuffedBits } from './jp2-bits.ts';
import {
  contextTables,
  EAST,
  FIRST_REFINEMENT_CONTEXT,
  NEGATIVE_SHIFT,
  NEIGHBOURS,
  NORTH,
  NORTH_EAST,
  NORTH_WEST,
  REFINED,
  SIGNIFICANT,
  SOUTH,
  SOUTH_EAST,
  SOUTH_WEST,
  VISITED,
  WEST,
} from './jp2-contexts.ts';
import { sizeOf } from './jp2-grid.ts';
import type { Band, CodeBlock } from './jp2-layout.ts';

const BYPASS = 1;
const RESET_CONTEXTS = 2;
const END_EACH_PASS = 4;
const CAUSAL_STRIPES = 8;
const SEGMENT_MARKS = 32;
const FIRST_BYPASSED_PASS = 10;
const MAX_BIT_PLANES = 30;
/** The largest block is 1024×4, and has a border of one. */
const MAX_CELLS = 1026 * 6;

/** The pass after the last one that shares a stream with this one. */
export function segmentEnd(pass: number, modes: number): number {
  if (modes & END_EACH_PASS) return pass + 1;
  if (!(modes & BYPASS)) return Infinity;
  return pass < FIRST_BYPASSED_PASS ? FIRST_BYPASSED_PASS : pass + (pass % 3 === 1 ? 2 : 1);
}

/** Decodes code blocks, a bit plane at a time. Each plane has three passes over stripes of four rows. */
export class BlockDecoder {
  /** Twice each coefficient, at the middle of the range that its bits leave open. Rows have a border of one. */
  readonly values = new Int32Array(MAX_CELLS);
  stride = 0;
  private readonly states = new Uint16Array(MAX_CELLS);
  private readonly coder = new ArithmeticDecoder();
  private readonly signContexts = contextTables().sign;
  private contexts = this.signContexts;
  private raw: StuffedBits | undefined;
  private isCausal = false;
  /** The value of this plane's bit, before doubling. */
  private bit = 0;

  decode(block: CodeBlock, band: Band, modes: number): void {
    const { width, height } = sizeOf(block.area);
    const planes = band.bitPlanes - block.emptyPlanes;
    this.stride = width + 2;
    this.values.fill(0, 0, this.stride * (height + 2));
    this.states.fill(0, 0, this.stride * (height + 2));
    this.contexts = contextTables().significance[band.highX + 2 * band.highY];
    this.isCausal = (modes & CAUSAL_STRIPES) !== 0;
    this.bit = planes > 0 && planes <= MAX_BIT_PLANES ? 1 << (planes - 1) : 0;
    this.coder.resetContexts();
    let pass = 0;
    for (const { passes, pieces } of block.segments) {
      const bytes = pieces.length === 1 ? pieces[0] : concatBytes(pieces);
      this.raw = modes & BYPASS && pass >= FIRST_BYPASSED_PASS && pass % 3 !== 0 ? new StuffedBits(bytes) : undefined;
      if (!this.raw) this.coder.start(bytes);
      for (const end = pass + passes; pass < end && this.bit > 0; pass++) {
        for (let top = 0; top < height; top += 4) {
          const [start, rows] = [(top + 1) * this.stride + 1, Math.min(4, height - top)];
          if (pass % 3 === 1) this.propagate(start, width, rows);
          else if (pass % 3 === 2) this.refine(start, width, rows);
          else this.cleanUp(start, width, rows);
        }
        if (pass % 3 === 0) {
          for (let mark = 0; modes & SEGMENT_MARKS && mark < 4; mark++) this.coder.bit(UNIFORM_CONTEXT);
          this.bit >>= 1;
        }
        if (modes & RESET_CONTEXTS) this.coder.resetContexts();
      }
    }
  }

  /** Coefficients beside significant ones. */
  private propagate(start: number, width: number, rows: number): void {
    const { states, stride, contexts, coder, raw } = this;
    for (let column = start; column < start + width; column++) {
      for (let row = 0, at = column; row < rows; row++, at += stride) {
        const state = states[at];
        if (state & SIGNIFICANT || !(state & NEIGHBOURS)) continue;
        if (raw ? raw.bit() : coder.bit(contexts[state & NEIGHBOURS])) this.makeSignificant(at, row);
        states[at] |= VISITED;
      }
    }
  }

  /** Coefficients that were significant before this plane. */
  private refine(start: number, width: number, rows: number): void {
    const { states, values, stride, coder, raw, bit } = this;
    for (let column = start; column < start + width; column++) {
      for (let row = 0, at = column; row < rows; row++, at += stride) {
        const state = states[at];
        if ((state & (SIGNIFICANT | VISITED)) !== SIGNIFICANT) continue;
        const context = FIRST_REFINEMENT_CONTEXT + (state & REFINED ? 2 : state & NEIGHBOURS ? 1 : 0);
        const grows = raw ? raw.bit() : coder.bit(context);
        values[at] += grows ^ (values[at] >>> 31) ? bit : -bit;
        states[at] = state | REFINED;
      }
    }
  }

  /** All the others. */
  private cleanUp(start: number, width: number, rows: number): void {
    const { states, stride, contexts, coder } = this;
    for (let column = start; column < start + width; column++) {
      let row = 0;
      // One bit can dismiss four coefficients with nothing around them.
      if (
        rows === 4 &&
        !(states[column] | states[column + stride] | states[column + 2 * stride] | states[column + 3 * stride])
      ) {
        if (!coder.bit(RUN_CONTEXT)) continue;
        row = coder.bit(UNIFORM_CONTEXT) * 2 + coder.bit(UNIFORM_CONTEXT);
        this.makeSignificant(column + row * stride, row++);
      }
      for (let at = column + row * stride; row < rows; row++, at += stride) {
        const state = states[at];
        if (state & (SIGNIFICANT | VISITED)) states[at] = state & ~VISITED;
        else if (coder.bit(contexts[state & NEIGHBOURS])) this.makeSignificant(at, row);
      }
    }
  }

  /** Reads a coefficient's sign, and tells its neighbours. */
  private makeSignificant(at: number, row: number): void {
    const { states, stride } = this;
    const context = this.signContexts[states[at] & 255];
    const isNegative = this.raw ? this.raw.bit() : this.coder.bit(context >> 1) ^ (context & 1);
    const withSign = 1 | (isNegative << NEGATIVE_SHIFT);
    this.values[at] = (isNegative ? -3 : 3) * this.bit;
    states[at] |= SIGNIFICANT;
    states[at - 1] |= EAST * withSign;
    states[at + 1] |= WEST * withSign;
    states[at + stride - 1] |= NORTH_EAST;
    states[at + stride] |= NORTH * withSign;
    states[at + stride + 1] |= NORTH_WEST;
    if (row === 0 && this.isCausal) return;
    states[at - stride - 1] |= SOUTH_EAST;
    states[at - stride] |= SOUTH * withSign;
    states[at - stride + 1] |= SOUTH_WEST;
  }
}
