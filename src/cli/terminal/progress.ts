import type { EncodeProgress } from '../../codec/index.ts';
import type { OutputStream } from '../host.ts';

/** In milliseconds. A job that is shorter than the first shows nothing. */
const FIRST_DRAW_AFTER = 300;
const REDRAW_AFTER = 100;

const BAR_LENGTH = 20;
const CLEAR_LINE = '\r\x1b[K';

/** A bar that redraws its own line. It shows only on a terminal. */
export class Progress {
  readonly #stream: OutputStream;
  #dueAt = performance.now() + FIRST_DRAW_AFTER;
  #isShown = false;

  constructor(stream: OutputStream) {
    this.#stream = stream;
  }

  readonly update = ({ frames, total = frames }: EncodeProgress): void => {
    if (!this.#stream.isTTY || performance.now() < this.#dueAt) return;
    this.#dueAt = performance.now() + REDRAW_AFTER;
    this.#isShown = true;
    const bar = '#'.repeat((BAR_LENGTH * frames) / total).padEnd(BAR_LENGTH, '-');
    this.#stream.write(`${CLEAR_LINE}[${bar}] ${frames}/${total} frames`);
  };

  /** Gives the line back for good. */
  end(): void {
    this.#dueAt = Infinity;
    if (this.#isShown) this.#stream.write(CLEAR_LINE);
  }
}
