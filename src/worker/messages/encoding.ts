import { ImageError } from '../../base/image-error.ts';
import { isOutOfMemory } from '../../base/out-of-memory.ts';
import type { WriterContext, WriterFrame } from '../../codec/parts/writing/format-writer.ts';
import { fromWire, toWire, type WireError } from './wire-error.ts';

/** A step in writing one file. The page sends the next only once the last has its reply. */
export type EncodeStep =
  { type: 'start'; options: WriterContext['options'] } | { type: 'add'; frame: WriterFrame } | { type: 'finish' };

/** From the page. A worker writes several files by turns, each a job. One that is dropped gets no reply. */
export type EncodeRequest = (EncodeStep | { type: 'drop' }) & { job: number };

/** From the worker: the bytes that a step has added to a file, why it failed, or the lock that shows it lives. */
export type EncodeReply =
  | { type: 'written'; job: number; bytes: Uint8Array }
  | { type: 'failed'; job: number; error: PackedError }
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
