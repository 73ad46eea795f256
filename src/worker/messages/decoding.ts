import type { ImageFormat } from '../../base/image-types.ts';
import type { Limits } from '../../base/limits.ts';
import type { Size } from '../../base/pixel-types.ts';
import type { FlashGrid, FlashResult, FlashStep } from '../../kernels/flash/flash-kernel.ts';
import type { ColorTables } from '../../pixels/color/apply-color-tables.ts';
import type { ColorSpace } from '../../pixels/color/color-space.ts';
import type { WireError } from './wire-error.ts';

/** `'now'` is awaited on screen, `'ahead'` will be, and `'aside'` (a thumbnail) must not disturb playback. */
export type Purpose = 'now' | 'ahead' | 'aside';

export interface FileInfo extends Size {
  durations: number[];
  loopCount: number;
  complete: boolean;
  warnings: string[];
}

/** A frame, or at index -1 a preview: as a bitmap, as RGBA, or as neither where nothing can be painted, as in Node. */
export interface DecodedFrame {
  index: number;
  bitmap?: ImageBitmap;
  buffer?: ArrayBuffer;
}

/** A part of a search for flashes, done on a job's frames as they are made. One with no steps ends the search. */
export interface ScanBatch {
  id: number;
  module: WebAssembly.Module;
  grid: FlashGrid;
  /** The kernel's slot for each frame of the job. */
  slots: Map<number, number>;
  steps: FlashStep[];
  /** How many frames the search has measured once these are done. */
  measured: number;
}

/** Frames to make. With `spares`, they come as RGBA, in those buffers for as long as they last. */
export interface DecodeOrder {
  indexes: readonly number[];
  size: Size;
  purpose: Purpose;
  spares?: ArrayBuffer[];
  scan?: ScanBatch;
}

/** What the page asks about one image. */
export type ImageRequest =
  | { type: 'open'; format: ImageFormat; limits: Limits; expectedBytes?: number }
  | { type: 'append'; chunks: Uint8Array[]; last: boolean; broken?: WireError }
  | ({ type: 'decode'; job: number } & DecodeOrder)
  | { type: 'cancel'; job: number }
  | { type: 'allow-checkpoints'; bytes: number; layWhenIdle: boolean }
  | { type: 'rest' }
  | { type: 'send-file' }
  | { type: 'close' };

/** What the decoder says about one image. */
export type ImageReply =
  | { type: 'taken' }
  | { type: 'info'; info: FileInfo }
  | { type: 'frames'; job: number; frames: DecodedFrame[]; done: boolean; found?: FlashResult }
  | { type: 'checkpoints'; bytes: number }
  | { type: 'file'; blob: Blob }
  | { type: 'failed'; error: WireError };

export type ToWorker =
  | (ImageRequest & { image: number })
  | { type: 'ping' }
  | { type: 'wasm'; name: string; module?: WebAssembly.Module; error?: WireError };

export type FromWorker =
  | (ImageReply & { image: number })
  | { type: 'ready' }
  | { type: 'need-wasm'; name: string }
  | { type: 'need-colors'; space: ColorSpace; port: MessagePort };

/** What the page sends to the port of `need-colors`. */
export interface ColorsReply {
  tables?: ColorTables;
  error?: WireError;
}

/** The index that asks for what there is of an unfinished first frame. */
export const PREVIEW = -1;
