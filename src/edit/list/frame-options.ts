import { checkNames, type Names } from '../../base/options/check-names.ts';
import type { Frame, IndexedPixels, Pixels } from '../../base/pixel-types.ts';
import { checkChoice, checkInteger, checkNumber } from '../../base/options/check-option.ts';
import type { Color } from '../../pixels/geometry/result.ts';
import { isDrawable } from '../capture/frame-grabber.ts';
import type { FrameDisposal } from './layer.ts';

/** What holds for a whole list. Each is also a property that can be set. */
export interface ImageFramesOptions {
  /** The total number of plays. The default, 0, is forever. */
  loopCount?: number;
  /** The colour behind the frames. Default clear. */
  background?: Color;
  /** What becomes of every frame that does not say, whenever it was added. Default `'auto'`. */
  dispose?: FrameDisposal;
}

/** Where a frame lies and how it is shown. */
export interface Placement {
  /** The time shown, in milliseconds. Defaults to the frame's own, or 100. */
  duration?: number;
  /** The left edge. Default 0. */
  x?: number;
  /** The top edge. Default 0. */
  y?: number;
  /** What becomes of the frame afterwards. Defaults to the list's `dispose`. */
  dispose?: FrameDisposal;
}

/** RGBA or indexed pixels, which may carry their own placement. */
export type FrameInput = (Pixels | IndexedPixels) & Placement;

/** A frame's own pixels, and its place in the list. */
export interface PlacedFrame extends Frame {
  /** The left edge. */
  x: number;
  /** The top edge. */
  y: number;
  /** The disposal in force. */
  dispose: FrameDisposal;
}

const LIST_OPTIONS: Names<ImageFramesOptions> = { loopCount: true, background: true, dispose: true };
const PLACEMENT: Names<Placement> = { duration: true, x: true, y: true, dispose: true };

export function checkListOptions(options: ImageFramesOptions): void {
  checkNames('the options of ImageFrames', options, LIST_OPTIONS);
}

export function checkDispose(dispose: FrameDisposal | undefined): void {
  checkChoice('dispose', dispose, ['auto', 'none', 'background', 'previous']);
}

/** A video's `duration` and an image's `x` and `y` mean something else. */
export function ownPlacement(picture: FrameInput | CanvasImageSource): Placement | undefined {
  return isDrawable(picture) ? undefined : picture;
}

/** Takes each setting from the first of the sources that has it, and checks it. */
export function resolvePlacement(...sources: (Placement | undefined)[]): Placement & { x: number; y: number } {
  if (typeof sources[0] === 'number') throw new TypeError('Give the duration as an option: { duration: 100 }.');
  // A frame, or an entry of an image's `frames`, may serve as the options, with all its other fields.
  if (sources[0] && !('width' in sources[0])) checkNames('the options of a frame', sources[0], PLACEMENT);
  const pick = <Name extends keyof Placement>(name: Name) =>
    sources.find((source) => source?.[name] !== undefined)?.[name];
  const placement = { duration: pick('duration'), x: pick('x') ?? 0, y: pick('y') ?? 0, dispose: pick('dispose') };
  checkNumber('duration', placement.duration, 0, Infinity);
  checkInteger('x', placement.x, 0, Infinity);
  checkInteger('y', placement.y, 0, Infinity);
  checkDispose(placement.dispose);
  return placement;
}
