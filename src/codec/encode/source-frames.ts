import type { FrameSource } from '../../base/frame-source.ts';
import type { Frame, Pixels, Size } from '../../base/pixel-types.ts';
import { colorSpaceOf, markColorSpace } from '../../pixels/color/marks.ts';
import { takeFrame } from '../../pixels/frame-source/take-frame.ts';
import { resize } from '../../pixels/geometry/resize.ts';
import { markPage, pageOf } from '../../pixels/page-facts.ts';

export interface ReadOptions {
  signal?: AbortSignal;
  /** Makes new pixels of a canvas, a bitmap or the like. */
  draw?: (image: CanvasImageSource, size: Size) => Pixels;
}

/** The frames of a source, in order. */
export async function* framesOf(source: FrameSource, signal: AbortSignal | undefined): AsyncGenerator<Frame> {
  for (const [index, duration] of Array.from(source.durations).entries()) {
    yield { ...(await readFrame(source, index, { signal })), duration };
  }
}

/** A frame as pixels of our own, at its source's size. */
export function readFrame(
  source: FrameSource,
  index: number,
  { signal = new AbortController().signal, draw = drawOffscreen }: ReadOptions,
): Promise<Pixels> {
  const size = { width: source.width, height: source.height };
  return takeFrame(source, index, signal, (frame) => ('data' in frame ? copyAtSize(frame, size) : draw(frame, size)));
}

function copyAtSize(pixels: Pixels, size: Size): Pixels {
  if (pixels.width !== size.width || pixels.height !== size.height) return resize(pixels, size);
  const copy = { ...size, data: new Uint8ClampedArray(pixels.data) };
  return markPage(markColorSpace(copy, colorSpaceOf(pixels)), pageOf(pixels));
}

/** The codec runs in workers too, so it has no other canvas. */
function drawOffscreen(image: CanvasImageSource, { width, height }: Size): Pixels {
  if (typeof OffscreenCanvasRenderingContext2D === 'undefined') {
    throw new TypeError(
      'There is no OffscreenCanvas here to draw the frame on. Return pixels: { width, height, data }.',
    );
  }
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true })!;
  context.imageSmoothingQuality = 'high';
  context.drawImage(image, 0, 0, width, height);
  return { width, height, data: context.getImageData(0, 0, width, height).data };
}
