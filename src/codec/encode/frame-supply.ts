import type { EncodeInput } from '../parts/writing/encode-options.ts';
import type { HintedOptions } from '../parts/writing/format-writer.ts';
import type { Encoder } from './start-encoder.ts';
import type { StoredFrames } from './stored-frames.ts';

/** The frames of one file, and where they are encoded. Some options take more than one pass over them. */
export interface FrameSupply {
  /** Starts a pass. */
  read(): Iterable<EncodeInput> | AsyncIterable<EncodeInput>;
  /** The number of frames, given only if `read` may be called again. */
  count?: number;
  /** Given where the pictures are those of one file, unedited. */
  stored?: StoredFrames;
  /** Called once a pass has its first frame. The signal fires if the pass is given up. */
  startEncoder: (options: HintedOptions & { signal: AbortSignal }) => Pick<Encoder, 'add' | 'finish'>;
}
