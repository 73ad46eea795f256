import { shareThread } from '../../base/share-thread.ts';
import type { Frame, Size } from '../../base/pixel-types.ts';
import { convertColors } from '../../pixels/color/convert-colors.ts';
import { colorSpaceOf } from '../../pixels/color/marks.ts';
import type { EncodeOptions } from '../parts/writing/encode-options.ts';
import { checkWorkload, PixelCount } from '../parts/writing/workload.ts';
import { copyFrame } from './check-input.ts';
import { iterableOf, type Frames } from './given-frames.ts';

/** The frames that take any time, checked and in sRGB. */
export async function* shownFrames(
  frames: Frames,
  signal: AbortSignal | undefined,
  limits?: EncodeOptions['limits'],
): AsyncGenerator<Frame> {
  const count = new PixelCount(checkWorkload(frames, limits));
  let size: Size | undefined;
  for await (const input of iterableOf(frames, signal)) {
    const frame = copyFrame(input);
    count.add(frame);
    size ??= { width: frame.width, height: frame.height };
    if (frame.width !== size.width || frame.height !== size.height) {
      throw new RangeError(
        `A frame is ${frame.width}×${frame.height}, but the first was ${size.width}×${size.height}. ` +
          'Give frames of one size, or place them with ImageFrames.',
      );
    }
    await convertColors(frame, colorSpaceOf(input), undefined);
    await shareThread();
    signal?.throwIfAborted();
    if (frame.duration > 0) yield frame;
  }
}
