import type { FrameSource } from '../../base/frame-source.ts';
import { detailsOf } from '../../base/opened-frames.ts';
import type { Size } from '../../base/pixel-types.ts';
import { resizedBitmap } from '../../canvas/resized-bitmap.ts';
import { toBitmap, toImageData } from '../../canvas/to-bitmap.ts';
import { inSrgb } from '../../pixels/color/convert-colors.ts';
import { checkFrameSource } from '../../pixels/frame-source/check-frame-source.ts';
import { isPromise, takeFrame, type GivenFrame } from '../../pixels/frame-source/take-frame.ts';
import type { Animation, AnimationInfo, Picture } from '../animation/animation.ts';
import { bitmapPicture } from '../animation/picture.ts';

/** Plays the frames that a source has now. */
export function animationOf(source: FrameSource): Animation {
  checkFrameSource(source);
  return {
    info: infoOf(source, true),
    scalable: true,
    async request({ indexes, size, signal, deliver }) {
      for (const index of indexes) {
        if (signal.aborted) return;
        deliver(index, await takeFrame(source, index, signal, (frame) => copyPicture(frame, size)));
      }
    },
  };
}

export function infoOf(source: FrameSource, complete: boolean): AnimationInfo {
  const { width, height, durations, loopCount = 0, warnings = [] } = source;
  return {
    width,
    height,
    durations: Array.from(durations),
    loopCount,
    warnings: [...warnings],
    complete,
    ...detailsOf(source),
  };
}

/** Nothing is awaited before the copy, since the source may draw on the same canvas or buffer again. */
async function copyPicture(frame: GivenFrame, size: Size): Promise<Picture> {
  if (!('data' in frame)) return bitmapPicture(await resizedBitmap(frame, size));
  const shown = inSrgb(frame);
  const pixels = isPromise(shown) ? await shown : shown;
  const keepsSize = frame.width === size.width && frame.height === size.height;
  const isPainted = typeof createImageBitmap !== 'undefined';
  const bitmap = keepsSize || !isPainted ? toBitmap(pixels) : resizedBitmap(toImageData(pixels), size);
  return bitmapPicture(await bitmap, size);
}
