import { SURVEY, type FrameSurvey } from '../base/frame-survey.ts';
import type { Pixels, Size } from '../base/pixel-types.ts';
import { inSrgb } from '../pixels/color/convert-colors.ts';
import { checkPixels, checkSize } from '../pixels/buffers/pixels.ts';
import { resizedBitmap } from '../canvas/resized-bitmap.ts';
import { toBitmap, toImageData } from '../canvas/to-bitmap.ts';
import type { Animation, OpenContext, Picture } from './animation/animation.ts';
import { bitmapPicture } from './animation/picture.ts';
import type { FrameSource } from './animation/source-types.ts';
import { openSurveyed } from './surveyed-source.ts';

/** Plays a caller's own frames. */
export async function openCustomSource(source: FrameSource, context: OpenContext): Promise<Animation> {
  const survey = await (source as { [SURVEY]?(): Promise<FrameSurvey<FrameSource>> })[SURVEY]?.();
  return survey ? openSurveyed(survey, openFrames, context) : openFrames(source);
}

function openFrames(source: FrameSource): Animation {
  const { width, height, loopCount = 0 } = source;
  const durations = Array.from(source.durations ?? []);
  checkSize({ width, height });
  if (durations.length === 0 || !durations.every((duration) => Number.isFinite(duration) && duration >= 0)) {
    throw new RangeError('A FrameSource needs `durations`: for each frame, its milliseconds, 0 or more.');
  }
  if (!Number.isInteger(loopCount) || loopCount < 0) {
    throw new RangeError(`A FrameSource's loopCount must be a whole number, 0 or more, not ${loopCount}.`);
  }
  return {
    info: { width, height, durations, loopCount, complete: true },
    scalable: true,
    async request({ indexes, size, signal, deliver }) {
      for (const index of indexes) {
        if (signal.aborted) return;
        const result = source.frame(index, { signal });
        // Without a wait, a source that reuses one canvas cannot be drawn on again before the copy.
        const image = isPromise(result) ? await result : result;
        if (!image || typeof image !== 'object') {
          throw new TypeError(`frame(${index}) gave ${image}. Return pixels or a CanvasImageSource.`);
        }
        deliver(index, await copyPicture(image, size));
      }
    },
  };
}

/** Copies a caller's image as it is now. */
async function copyPicture(image: Pixels | CanvasImageSource, size: Size): Promise<Picture> {
  if (!('data' in image)) return bitmapPicture(await resizedBitmap(image, size));
  checkPixels(image);
  const shown = inSrgb(image);
  const pixels = isPromise(shown) ? await shown : shown;
  const keepsSize = image.width === size.width && image.height === size.height;
  const isPainted = typeof createImageBitmap !== 'undefined';
  return bitmapPicture(
    await (keepsSize || !isPainted ? toBitmap(pixels) : resizedBitmap(toImageData(pixels), size)),
    size,
  );
}

function isPromise<T>(value: T | Promise<T>): value is Promise<T> {
  return 'then' in Object(value);
}
