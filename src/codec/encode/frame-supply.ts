import type { EncodeInput } from '../parts/writing/encode-options.ts';
import type { HintedOptions } from '../parts/writing/format-writer.ts';
import type { Encoder } from './start-encoder.ts';
import type { StoredFrames } from './stored-frames.ts';

/** What was lowered to reach `targetBytes`, and to what. */
export interface Reduction {
  quality?: number;
  colors?: number;
  /** What the colours were rounded to multiples of. */
  rounding?: number;
  frames?: number;
}

/** Follows the search for a file of at most `targetBytes`. */
export interface FitWatcher {
  /** Called for each reduced file that fits. The last one is the result. */
  onReduced(reduction: Reduction): void;
  /** The error for when nothing fits. */
  explainMiss(smallestBytes: number): Error;
}

/** The frames of one file, and where they are encoded. Some options take more than one pass over them. */
export interface FrameSupply {
  /** Starts a pass. */
  read(): Iterable<EncodeInput> | AsyncIterable<EncodeInput>;
  /** The number of frames, given only if `read` may be called again. */
  count?: number;
  /** Given where the pictures are those of one file, unedited. */
  stored?: StoredFrames;
  fitWatcher?: FitWatcher;
  /** Called once a pass has its first frame. The signal fires if the pass is given up. */
  startEncoder: (options: HintedOptions & { signal: AbortSignal }) => Pick<Encoder, 'add' | 'finish'>;
}
