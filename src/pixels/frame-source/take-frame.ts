import { unlessAborted } from '../../base/abort.ts';
import type { FrameSource } from '../../base/frame-source.ts';
import { detailsOf } from '../../base/opened-frames.ts';
import type { Pixels } from '../../base/pixel-types.ts';
import { checkPixels } from '../buffers/pixels.ts';

export type GivenFrame = Pixels | CanvasImageSource;

/** The calls to one source, from all that read it. */
interface Calls {
  /** How many there have been. */
  count: number;
  pending: Set<Promise<unknown>>;
  /** The canvases and buffers that they gave, unless none has ended yet. */
  given?: WeakSet<object>;
  /** Set once the source has shown that it reuses those. Any other is spared the wait, as one slow frame would hold up a seek. */
  takeTurns?: boolean;
}

const callsBySource = /* @__PURE__ */ new WeakMap<FrameSource, Calls>();

/** Asks a source for a frame, and hands it to `copy` before another call can draw over it. */
export async function takeFrame<Copy>(
  source: FrameSource,
  index: number,
  signal: AbortSignal,
  copy: (frame: GivenFrame) => Copy | Promise<Copy>,
): Promise<Copy> {
  if (detailsOf(source)) return copyAndClose((await source.frame(index, { signal })) as ImageBitmap, copy);
  const calls = callsTo(source);
  while (calls.takeTurns && calls.pending.size > 0) await unlessAborted(Promise.allSettled(calls.pending), signal);
  signal.throwIfAborted();

  const startsAlone = calls.pending.size === 0;
  const number = ++calls.count;
  const result = source.frame(index, { signal });
  if (!isPromise(result)) return copy(checked(result, index));

  const call = unlessAborted(Promise.resolve(result), signal);
  calls.pending.add(call);
  let frame;
  try {
    frame = checked(await call, index);
  } finally {
    calls.pending.delete(call);
  }

  const memory = 'data' in frame ? frame.data.buffer : frame;
  const mayBeReused = calls.given?.has(memory) ?? true;
  const wasAlone = startsAlone && calls.count === number;
  if (!wasAlone && calls.given?.has(memory)) calls.takeTurns = true;
  calls.given ??= new WeakSet();
  calls.given.add(memory);
  // It may hold what the other call drew.
  if (!wasAlone && mayBeReused) return takeFrame(source, index, signal, copy);
  return copy(frame);
}

async function copyAndClose<Copy>(
  bitmap: ImageBitmap,
  copy: (frame: GivenFrame) => Copy | Promise<Copy>,
): Promise<Copy> {
  try {
    return await copy(bitmap);
  } finally {
    bitmap.close();
  }
}

function callsTo(source: FrameSource): Calls {
  if (!callsBySource.has(source)) callsBySource.set(source, { count: 0, pending: new Set() });
  return callsBySource.get(source)!;
}

function checked(frame: GivenFrame, index: number): GivenFrame {
  if (!frame || typeof frame !== 'object') {
    throw new TypeError(`frame(${index}) gave ${frame}. Return pixels or a CanvasImageSource.`);
  }
  if ('data' in frame) checkPixels(frame);
  return frame;
}

export function isPromise<T>(value: T | Promise<T>): value is Promise<T> {
  return 'then' in Object(value);
}
