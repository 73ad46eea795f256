import type { Size } from '../../base/pixel-types.ts';
import { covers } from '../../pixels/buffers/rect.ts';
import type { StoredFrame } from '../parts/reading/format-reader.ts';

export interface ListedFrame extends StoredFrame {
  duration: number;
  /** Whether the canvas is clear before this frame is drawn. */
  onClearCanvas: boolean;
  /** The nearest frame, this one at the latest, that depends on nothing before it, as far as is known. */
  keyFrame: number;
  /** Set once decoding has shown that its data holds too few pixels. */
  endsEarly?: true;
}

/** Appends a stored frame, with what follows from it and from the frames before. */
export function listFrame(frames: ListedFrame[], frame: StoredFrame, canvas: Size): void {
  const before = frames.at(-1);
  const onClearCanvas = !before || leavesCanvasClear(before, canvas);
  const replacesPixels = frame.opaque || frame.blend === 'source';
  // A frame that restores what it covered hides the past only for itself.
  const hidesPast = covers(frame, canvas) && replacesPixels && frame.dispose !== 'previous';
  const keyFrame = onClearCanvas || hidesPast ? frames.length : before.keyFrame;
  // Field by field, since spreading made opening a long file several times slower.
  const { x, y, width, height, storedDuration, dispose, blend, opaque } = frame;
  // Every browser does this, and files count on it.
  const duration = storedDuration <= 10 ? 100 : storedDuration;
  frames.push({ x, y, width, height, duration, storedDuration, dispose, blend, opaque, onClearCanvas, keyFrame });
}

function leavesCanvasClear(frame: ListedFrame, canvas: Size): boolean {
  if (frame.dispose === 'none') return false;
  return frame.onClearCanvas || (frame.dispose === 'background' && covers(frame, canvas));
}
