import { ImageError } from '../../base/image-error.ts';
import { isOutOfMemory } from '../../base/out-of-memory.ts';
import type { WriterContext, WriterFrame } from '../../codec/parts/writing/format-writer.ts';
import { fromWire, toWire, type WireError } from './wire-error.ts';

/** A step in writing one file. A job's steps are answered in their order. */
export type EncodeStep =
  { type: 'start'; options: WriterContext['options'] } | { type: 'add'; frame: WriterFrame } | { type: 'finish' };

/** A line to another worker: to a helper of this job's writer, or to the writer that this job helps. */
export interface Connection {
  type: 'connect';
  to: 'helper' | 'writer';
  port: MessagePort;
}

/** From the page. A worker works at several jobs by turns. One that is dropped gets no more replies. */
export type EncodeRequest = (EncodeStep | Connection | { type: 'drop' }) & { job: number };

/** From the worker: the bytes that a step has added, why it failed, a call for helpers, or the lock that shows it lives. */
export type EncodeReply =
  | { type: 'written'; job: number; bytes: Uint8Array }
  | { type: 'failed'; job: number; error: PackedError }
  | { type: 'needs-help'; job: number }
  | { type: 'alive'; lock: string };

/** From a helper to a writer, for each task in turn. */
export type TaskReply = { result: object } | { error: PackedError };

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
