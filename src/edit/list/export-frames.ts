import { unlessAborted } from '../../base/abort.ts';
import { checkNames, type Names } from '../../base/options/check-names.ts';
import type { Frame, Pixels, Size } from '../../base/pixel-types.ts';
import { encodeSupply } from '../../codec/encode/encode-supply.ts';
import type { FitWatcher, FrameSupply } from '../../codec/encode/frame-supply.ts';
import type { StoredFrames } from '../../codec/encode/stored-frames.ts';
import type { EncodeOptions, EncodeProgress } from '../../codec/parts/writing/encode-options.ts';
import { IS_SPARE } from '../../codec/parts/writing/format-writer.ts';
import { checkWorkload } from '../../codec/parts/writing/workload.ts';
import { replace } from '../../pixels/buffers/blit.ts';
import { checkInteger } from '../../base/options/check-option.ts';
import { markColorSpace } from '../../pixels/color/marks.ts';
import { startBackgroundEncoder } from '../../worker/client/background-encoder.ts';
import type { Composition } from './composition.ts';
import { durationOf, type Layer } from './layer.ts';
import type { Raster } from './lazy-frame.ts';

/** How to lay out a sprite sheet. */
export interface SheetOptions {
  /** Cells across. Defaults to what makes the sheet about square. */
  columns?: number;
  /** Stops the work, which then rejects with the signal's reason. */
  signal?: AbortSignal;
}

const SHEET_OPTIONS: Names<SheetOptions> = { columns: true, signal: true };

/** All frames on one picture. `spriteSheet` takes it as it is. */
export interface PackedSheet {
  /** The sheet. */
  image: Pixels;
  /** Where each frame lies and how long it is shown, as Aseprite's JSON has it. */
  atlas: {
    /** One entry a frame, in order. */
    frames: { filename: string; frame: { x: number; y: number; w: number; h: number }; duration: number }[];
    /** The size of the sheet. */
    meta: { size: { w: number; h: number } };
  };
}

/** Encodes a list's frames, in a worker where there is one. The options are checked already. */
export async function encodeFrames(
  composition: Composition,
  options: EncodeOptions,
  fitWatcher?: FitWatcher,
): Promise<Uint8Array<ArrayBuffer>> {
  const limits = checkWorkload(composition, options.limits);
  let reported = 0;
  function onProgress(progress: EncodeProgress): void {
    if (progress.frames <= reported) return;
    reported = progress.frames;
    options.onProgress?.(progress);
  }
  const count = composition.layers.length;
  return consumeFrames(composition, options.signal, (frames, signal) => {
    const supply: FrameSupply = {
      count,
      fitWatcher,
      stored: storedFramesOf(composition),
      async *read() {
        for await (const frame of frames) {
          yield frame.indexed
            ? { ...frame.indexed, duration: frame.duration }
            : Object.assign(frame, { [IS_SPARE]: true });
        }
      },
      startEncoder: (chosen) => startBackgroundEncoder(chosen, count),
    };
    return encodeSupply(supply, { ...options, limits, signal, onProgress });
  });
}

/** Undefined unless the list shows frames of one file, each just as the file does. */
function storedFramesOf({ layers, style }: Composition): StoredFrames | undefined {
  const image = layers[0]?.content.origin?.image;
  const isAsStored = ({ content, whole, x, y }: Layer, at: number): boolean => {
    const standsAlone = whole || at === 0;
    const isAtOrigin = x === 0 && y === 0;
    return content.origin?.image === image && standsAlone && isAtOrigin;
  };
  if (!image || style.background[3] > 0 || !layers.every(isAsStored)) return undefined;
  return { image, picks: layers.map((layer) => ({ index: layer.content.origin!.index, duration: durationOf(layer) })) };
}

/** Draws a list's frames in a grid. */
export async function packSheet(composition: Composition, options: SheetOptions): Promise<PackedSheet> {
  checkNames('the options of toSpriteSheet', options, SHEET_OPTIONS);
  checkWorkload(composition);
  checkInteger('columns', options.columns, 1, Infinity);
  const count = composition.layers.length;
  if (count === 0) throw new RangeError('There are no frames for a sprite sheet. Add at least one.');
  return consumeFrames(composition, options.signal, async (frames) => {
    const cells: PackedSheet['atlas']['frames'] = [];
    let image: Pixels | undefined;
    for await (const frame of frames) {
      const { width: w, height: h, duration } = frame;
      const columns = Math.min(options.columns ?? Math.ceil(Math.sqrt((count * h) / w)), count);
      image ??= composition.createCanvas({ width: columns * w, height: Math.ceil(count / columns) * h }, 'The sheet');
      const x = (cells.length % columns) * w;
      const y = Math.floor(cells.length / columns) * h;
      replace(image, frame, x, y);
      cells.push({ filename: `frame-${cells.length}`, frame: { x, y, w, h }, duration });
    }
    markColorSpace(image!, composition.colorSpace);
    return { image: image!, atlas: { frames: cells, meta: { size: { w: image!.width, h: image!.height } } } };
  });
}

/**
 * Gives `consume` every frame at one size, and a signal that fires when its work is no longer wanted.
 * An operation nearly always gives all frames the size of the first, so that is tried first. Where it proves wrong,
 * the pass goes on only to measure, and `consume` starts again.
 */
async function consumeFrames<Result>(
  composition: Composition,
  signal: AbortSignal | undefined,
  consume: (frames: AsyncIterable<Raster & Frame>, signal: AbortSignal) => Promise<Result>,
): Promise<Result> {
  const wrongSize = new Error('The size has changed.');

  async function* frames(isMeasured: boolean, stop: AbortSignal) {
    let size: Size | undefined;
    let fits = true;
    const chooseSize = (needed: Size) => {
      size ??= composition.size;
      fits &&= isMeasured || (needed.width <= size.width && needed.height <= size.height);
      return size;
    };
    for (let index = 0; index < composition.layers.length; index++) {
      stop.throwIfAborted();
      const frame = await composition.render(index, chooseSize);
      if (fits) yield frame;
    }
    if (isMeasured || !size) return;
    const { width, height } = composition.size;
    if (!fits || width !== size.width || height !== size.height) throw wrongSize;
  }

  async function attempt(isMeasured: boolean): Promise<Result> {
    signal?.throwIfAborted();
    const stop = new AbortController();
    const abort = () => stop.abort(signal?.reason);
    signal?.addEventListener('abort', abort);
    try {
      const repeatable = { [Symbol.asyncIterator]: () => frames(isMeasured, stop.signal) };
      return await unlessAborted(consume(repeatable, stop.signal), stop.signal);
    } finally {
      signal?.removeEventListener('abort', abort);
      stop.abort();
    }
  }

  try {
    return await attempt(false);
  } catch (error) {
    if (error !== wrongSize) throw error;
    return attempt(true);
  }
}
