import type { Frame, IndexedPixels, Rect } from '../../../base/pixel-types.ts';
import type { LoadWasm } from '../../../base/wasm.ts';
import type { PageFacts } from '../../../pixels/page-facts.ts';
import type { EncodeFormat, EncodeOptions } from './encode-options.ts';

/** A checked frame in buffers of its own, which the writer may keep or change. */
export interface WriterFrame extends Frame {
  /** The same picture, where the caller gave it with a palette. */
  indexed?: IndexedPixels;
  page?: PageFacts;
  /**
   * Set if these pixels are only a part of the frame, whose rest is as in the frame before. Never on a first frame,
   * nor on one so short that it would be dropped.
   */
  place?: Rect;
}

/** The key under which a frame on its way to a writer has its `place`. A caller's frames cannot have one. */
export const PLACE = Symbol();

/** The key under which a frame says that nothing else has its buffer, so that an encoder need not copy it. */
export const IS_SPARE = Symbol();

/** The most bytes of frames that a writer holds back to choose one palette, so that memory stays bounded. */
export const HELD_FRAME_BYTES = 2 ** 27;

/** What the code that drives a writer may tell it, beside a caller's options. */
export interface WriterHints {
  /** GIF: nobody reads the file before it ends, so its start may wait for its last frame. */
  isReadWhole?: boolean;
  /** GIF: this many frames come first only to have their colours counted, and then come again. */
  surveyedFrames?: number;
  /** GIF: `colors` limits each table and not each picture, so colours from earlier tables may stay on show. */
  limitsTablesOnly?: boolean;
  /** GIF: a frame that cannot be kept exactly gets an `'unsupported'` error. */
  mustBeExact?: boolean;
}

export type HintedOptions = EncodeOptions & { hints?: WriterHints };

/** Does a part of a writer's work that needs none of its state, so that any thread could. */
export type RunTask<Task, Result> = (task: Task) => Promise<Result>;

export interface WriterContext {
  /** Checked already. */
  readonly options: Omit<HintedOptions, 'signal' | 'onProgress' | 'limits'> & { loopCount: number };
  /** Appends bytes to the file, and takes them over. */
  write(chunk: Uint8Array): void;
  loadWasm: LoadWasm;
  /** To await between frames that were held back: waits for the reader, lets other tasks run, rejects on abort. */
  pause?(): Promise<void>;
  /** In a worker: has a task done by a helper, or by `run` if this thread is free first. Takes its arrays over. */
  share?: <Task extends object, Result extends object>(task: Task, run: RunTask<Task, Result>) => Promise<Result>;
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
