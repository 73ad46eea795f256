import type { Frame, IndexedPixels } from '../../base/pixel-types.ts';
import type { LoadWasm } from '../../base/wasm.ts';
import type { EncodeFormat, EncodeOptions } from './encode-options.ts';

/** A checked frame in buffers of its own, which the writer may keep or change. */
export interface WriterFrame extends Frame {
  /** The same picture, where the caller gave it with a palette. */
  indexed?: IndexedPixels;
}

export interface WriterContext {
  /** Checked already. */
  readonly options: Omit<EncodeOptions, 'signal' | 'onProgress'> & { loopCount: number };
  /** Appends bytes to the file, and takes them over. */
  write(chunk: Uint8Array): void;
  loadWasm: LoadWasm;
  /** To await between frames that were held back: waits for the reader, lets other tasks run, rejects on abort. */
  pause?(): Promise<void>;
}

/**
 * Writes one file. Calls never overlap, and `finish` follows at least one `add`.
 * A frame that the format cannot hold (too large, of another size, one too many) gets a `RangeError`.
 */
export interface FormatWriter {
  add(frame: WriterFrame): void | Promise<void>;
  finish(): void | Promise<void>;
}

export type CreateWriter = (context: WriterContext) => FormatWriter;

export type WriterTable = Partial<Record<EncodeFormat, () => Promise<CreateWriter> | CreateWriter>>;
