import type { Dispose } from '../../base/image-types.ts';
import type { Rect, Size } from '../../base/pixel-types.ts';
import { contains, union } from '../../pixels/buffers/rect.ts';
import type { LazyFrame } from './lazy-frame.ts';

/**
 * What becomes of a frame afterwards. With `'auto'` it stays under smaller frames, as with `'none'`, until a frame that
 * spans all that is shown takes its place. So whole pictures do not show through one another.
 *
 * With `'background'` the frame is cleared to the list's background, and with `'previous'` it gives way to what it
 * covered. The frames of a loaded file, and those made by `slice`, `reverse` or `map`, are finished pictures. They look
 * the same under any disposal, which decides only what is left of them under a frame that you add.
 */
export type FrameDisposal = Dispose | 'auto';

/** A frame's place in a list. It is never changed, so lists can share it. */
export interface Layer {
  readonly content: LazyFrame;
  readonly x: number;
  readonly y: number;
  /** In place of the content's own. */
  readonly duration?: number;
  /** In place of the list's default. */
  readonly dispose?: FrameDisposal;
  /** Whether it is a finished picture, which no earlier frame shows through. */
  readonly whole?: boolean;
}

/** What a frame's picture is made of. */
export interface Run {
  /** The first frame that it depends on. */
  start: number;
  /** From (0, 0) round the frames from `start` to this one. Left out where it depends on no other. */
  extent?: Size;
}

export const durationOf = (layer: Layer): number => layer.duration ?? layer.content.duration;

export const rectOf = ({ x, y, content }: Layer): Rect => ({ x, y, ...content.size });

/** The size that reaches from (0, 0) round all the rectangles. */
export function extentOf(rects: readonly (Size & Partial<Rect>)[]): Size {
  const extent = { width: 0, height: 0 };
  for (const { x = 0, y = 0, width, height } of rects) {
    extent.width = Math.max(extent.width, x + width);
    extent.height = Math.max(extent.height, y + height);
  }
  return extent;
}

/** Works out which frames depend on which, from their rectangles and disposal alone. */
export function planRuns(layers: readonly Layer[], defaultDispose: FrameDisposal): Run[] {
  const runs: Run[] = [];
  /** Round what earlier frames have left on the canvas. */
  let left: Rect | undefined;
  /** Whether any of that was kept on purpose. */
  let kept = false;

  function dependsOnEarlier(layer: Layer, before: Layer): boolean {
    const dispose = before.dispose ?? defaultDispose;
    if (dispose === 'none' || dispose === 'auto') left = union(rectOf(before), left);
    if (dispose === 'background' && left && contains(rectOf(before), left)) left = undefined;
    kept ||= dispose === 'none';
    if (!left) return false;
    const restores = (layer.dispose ?? defaultDispose) === 'previous';
    const showsThrough = kept && !layer.content.opaque;
    return restores || showsThrough || !contains(rectOf(layer), left);
  }

  for (const [index, layer] of layers.entries()) {
    if (index > 0 && !layer.whole && dependsOnEarlier(layer, layers[index - 1])) {
      const { start, extent = rectOf(layers[start]) } = runs[index - 1];
      runs.push({ start, extent: extentOf([extent, rectOf(layer)]) });
    } else {
      runs.push({ start: index });
      left = undefined;
      kept = false;
    }
  }
  return runs;
}
