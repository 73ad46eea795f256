import { shareThread } from '../../base/share-thread.ts';
import type { Frame, IndexedPixels, Pixels, Size } from '../../base/pixel-types.ts';
import { checkNumber } from '../../base/options/check-option.ts';
import { convertColors } from '../../pixels/color/convert-colors.ts';
import { colorSpaceOf, markColorSpace } from '../../pixels/color/marks.ts';
import { markPage, pageOf } from '../../pixels/page-facts.ts';
import { createPixels } from '../../pixels/buffers/pixels.ts';
import { copyRaster, type LazyFrame } from './lazy-frame.ts';

/** Makes a new picture of a frame, whose pixels it may also change and return. */
export type FrameOperation = (frame: Frame, index: number) => Pixels | IndexedPixels | Promise<Pixels | IndexedPixels>;

/**
 * Frames that run an operation each time they are made. A size is needed sooner than that, so until a frame has
 * been made it is taken to come out like another of its size, or like a blank one.
 */
export function mapFrames(inputs: readonly LazyFrame[], operation: FrameOperation): LazyFrame[] {
  const madeFrom = new Map<string, Size>();
  const triedOn = new Map<string, Size>();

  function guessSize({ size, duration }: LazyFrame, index: number): Size {
    const key = keyOf(size);
    if (!madeFrom.has(key) && !triedOn.has(key)) {
      triedOn.set(key, tryOut(operation, { ...createPixels(size.width, size.height), duration }, index) ?? size);
    }
    return madeFrom.get(key) ?? triedOn.get(key)!;
  }

  return inputs.map((input, index) => {
    const { colorSpace } = input;
    let size: Size | undefined;
    let duration: number | undefined;
    return {
      guessed: true,
      sourcePixels: input.sourcePixels,
      colorSpace,
      get isUntried() {
        return !size;
      },
      get size() {
        return size ?? guessSize(input, index);
      },
      get duration() {
        return duration ?? input.duration;
      },
      async load() {
        const loaded = await input.load();
        const { width, height, data } = loaded;
        // An operation cannot be interrupted, so it shares its task neither with the step before nor with the next.
        await shareThread();
        const result = await operation(
          markColorSpace({ width, height, data, duration: input.duration }, colorSpace),
          index,
        );
        if (!result) throw new TypeError('The operation given to map() returned nothing. Return the new pixels.');
        const raster = copyRaster(result);
        const given = (result as Partial<Frame>).duration;
        checkNumber("A frame's duration", given, 0, Infinity);
        duration = given;
        size = { width: raster.width, height: raster.height };
        if (!madeFrom.has(keyOf(input.size))) madeFrom.set(keyOf(input.size), size);
        await shareThread();
        // A buffer of the operation's own is taken to be made from the frame's values.
        await convertColors(raster, colorSpaceOf(result) ?? colorSpace, colorSpace);
        const keepsSize = raster.width === width && raster.height === height;
        return markPage(raster, pageOf(result) ?? (keepsSize ? pageOf(loaded) : undefined));
      },
    };
  });
}

/** Gives a function that makes the next untried frame, and says whether there was one. */
export function tryInTurn(frames: readonly LazyFrame[]): () => Promise<boolean> {
  let next = 0;
  return async () => {
    while (next < frames.length && !frames[next].isUntried) next++;
    if (next === frames.length) return false;
    await frames[next++].load();
    return true;
  };
}

const keyOf = ({ width, height }: Size): string => `${width}×${height}`;

/** The size that an operation gives at once, if any. Its failures are left for a real frame to report. */
function tryOut(operation: FrameOperation, blank: Frame, index: number): Size | undefined {
  try {
    const result = operation(blank, index);
    if ('then' in result) result.then(undefined, () => {});
    else if (result.width > 0 && result.height > 0) return { width: result.width, height: result.height };
  } catch {
    return undefined;
  }
}
