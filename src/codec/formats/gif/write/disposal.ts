import type { Dispose } from '../../../../base/image-types.ts';
import type { Rect } from '../../../../base/pixel-types.ts';
import { scan } from '../../../../kernels/scan/scan.ts';
import { union } from '../../../../pixels/buffers/rect.ts';
import type { SourceFrame } from './source-frame.ts';

/** The source pictures round a frame. */
export interface DisposalScene {
  width: number;
  /** What the frame is drawn on, or undefined where it may not be restored. */
  before: Int32Array | undefined;
  current: Int32Array;
  next: SourceFrame;
}

/** Another disposal must beat leaving the frame by this much, as counting pixels is a rough guide to bytes. */
const MARGIN = 0.8;

/** Chooses the disposal that leaves the least to draw. Clearing may need a larger rectangle than the frame's. */
export function chooseDisposal(scene: DisposalScene, rect: Rect): { dispose: Dispose; rect: Rect } {
  const { width, before, current, next } = scene;
  // Drawing cannot make a pixel clear.
  const vanishing = next.hasClear ? scan().boundChanges(current, next.words, width, 'vanishing') : undefined;
  const cleared = union(rect, vanishing);

  const work = countWork(before ?? current, current, next.words, width, cleared);
  const none = vanishing ? Infinity : work.none * MARGIN;
  // Clearing under an opaque frame gains nothing, and would make an opaque file pass for one with alpha.
  const background = next.hasClear ? work.background : Infinity;
  const isWorthRestoring = before !== undefined && work.previous < Math.min(none, background);
  // A single pixel that has to turn clear rules restoring out.
  if (isWorthRestoring && !(next.hasClear && scan().boundChanges(before, next.words, width, 'vanishing'))) {
    return { dispose: 'previous', rect };
  }
  return none <= background ? { dispose: 'none', rect } : { dispose: 'background', rect: cleared };
}

/** The pixels of a rectangle that the next frame must draw after each disposal. */
function countWork(
  before: Int32Array,
  current: Int32Array,
  next: Int32Array,
  width: number,
  rect: Rect,
): Record<Dispose, number> {
  let none = 0;
  let background = 0;
  let previous = 0;
  // Some of the rows do for an estimate.
  const step = rect.height < 32 ? 1 : 5;
  for (let y = rect.y; y < rect.y + rect.height; y += step) {
    for (let at = y * width + rect.x, end = at + rect.width; at < end; at++) {
      const color = next[at];
      none += Number(color !== current[at]);
      previous += Number(color !== before[at]);
      background += Number(color !== 0);
    }
  }
  return { none, background, previous };
}
