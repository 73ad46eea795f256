import { ImageError } from '../../base/image-error.ts';
import { isOutOfMemory } from '../../base/out-of-memory.ts';
import type { CompressionTask, WriterContext, WriterFrame } from '../../codec/parts/writing/format-writer.ts';
import { fromWire, toWire, type WireError } from './wire-error.ts';

/** A step in writing one file, or a task of another job's writer. A job's steps are answered in their order. */
export type EncodeStep =
  | { type: 'start'; options: WriterContext['options'] }
  | { type: 'add'; frame: WriterFrame }
  | { type: 'finish' }
  | { type: 'compress'; task: CompressionTask };

/** From the page. A worker works at several jobs by turns. One that is dropped gets no more replies. */
export type EncodeRequest = (EncodeStep | TaskResult | { type: 'drop' }) & { job: number };

/** What became of a task that a writer handed out. */
export type TaskResult = { type: 'compressed'; id: number } & ({ bytes: Uint8Array } | { error: PackedError });

/**
 * From the worker: the bytes that a step has made, why it failed, a task for the pool, or the lock that shows it lives.
 */
export type EncodeReply =
  | { type: 'written'; job: number; bytes: Uint8Array }
  | { type: 'failed'; job: number; error: PackedError }
  | { type: 'task'; job: number; id: number; task: CompressionTask }
  | { type: 'alive'; lock: string };

/** Unlike a reader, a writer also reports a caller's mistakes, whose class must survive too. */
type PackedError = WireError | { name: string; message: string };

export function packError(error: unknown): PackedError {
  if (error instanceof ImageError || isOutOfMemory(error)) return toWire(error);
  if (error instanceof Error) return { name: error.name, message: error.message };
  return { name: 'Error', message: `The encoder failed (${String(error)}). Try a smaller size.` };
}

export function unpackError(error: PackedError): Error {
  if ('code' in error) return fromWire(error);
  const Kind = [RangeError, TypeError].find(({ name }) => name === error.name) ?? Error;
  return new Kind(error.message);
}
