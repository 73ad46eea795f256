import { unlessAborted } from '../base/abort.ts';
import { ImageError } from '../base/image-error.ts';
import { checkPixelLimit, resolveLimits } from '../base/limits.ts';
import type { Size } from '../base/pixel-types.ts';
import { createCanvas, releaseCanvas } from '../canvas/create-canvas.ts';
import { drawSmoothly } from '../canvas/draw-smoothly.ts';
import type { Picture } from '../sources/animation/animation.ts';
import type { LoadedSource } from '../frames/shared-source.ts';
import type { ThumbnailOptions } from './types.ts';

// Pictures that are taken out of a player.

export async function makeThumbnail(
  source: LoadedSource,
  index: number,
  { width, signal }: ThumbnailOptions = {},
): Promise<ImageBitmap> {
  const { info } = source.animation;
  if (!Number.isInteger(index) || index < 0 || index >= info.durations.length) {
    throw new RangeError(`There is no frame ${index}. Use a whole number from 0 to ${info.durations.length - 1}.`);
  }
  width ??= info.width;
  if (!(width >= 1 && width < Infinity)) throw new RangeError(`A thumbnail's width must be 1 or more, not ${width}.`);
  const size = { width: Math.round(width), height: Math.max(Math.round((width * info.height) / info.width), 1) };
  if (width > info.width) checkPixelLimit(resolveLimits(), size, 'The thumbnail');
  signal?.throwIfAborted();
  source.signal.throwIfAborted();

  const cached = source.picture(index);
  const isSharp = !!cached && cached.width >= Math.min(size.width, info.width);
  if (isSharp && !cached.isOutdated) return toBitmap(cached, size);
  const picture = await decodeAside(source, index, size, signal);
  if (picture.bitmap?.width === size.width) return picture.bitmap;
  const bitmap = toBitmap(picture, size);
  picture.close();
  return bitmap;
}

export async function makeSnapshot(source: LoadedSource, index: number): Promise<Blob> {
  const bitmap = await makeThumbnail(source, index);
  const context = createCanvas(bitmap);
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  try {
    return await toPng(context.canvas);
  } catch (cause) {
    throw withoutCors(cause);
  } finally {
    releaseCanvas(context);
  }
}

export async function fileOf({ animation, signal }: LoadedSource): Promise<Blob> {
  if (animation.file) return unlessAborted(animation.file(), signal);
  if (animation.info.fallback) throw withoutCors();
  throw new TypeError('Only an encoded image has a file. This source is made of frames.');
}

function withoutCors(cause?: unknown): ImageError {
  return new ImageError('network', 'The browser keeps this image from scripts. Serve it with CORS headers.', { cause });
}

async function decodeAside(source: LoadedSource, index: number, size: Size, signal?: AbortSignal): Promise<Picture> {
  const job = new AbortController();
  let result: Picture | undefined;
  const deliver = (_: number, picture: Picture): void => {
    if (job.signal.aborted) picture.close();
    else result = picture;
  };
  const { buffers } = source.cache!;
  const request = source.animation.request({
    indexes: [index],
    size,
    purpose: 'aside',
    buffers,
    signal: job.signal,
    deliver,
  });
  try {
    await unlessAborted(unlessAborted(request, source.signal), signal);
  } catch (error) {
    job.abort(error);
    result?.close();
    throw error;
  }
  if (!result) throw new ImageError('corrupt', `Frame ${index} is damaged. See the player's warnings.`);
  return result;
}

/** The picture has been drawn when this returns, and may be closed. */
async function toBitmap(picture: Picture, size: Size): Promise<ImageBitmap> {
  // A picture that is no bitmap is drawn whole first, since only an image can be shrunk in steps.
  const whole = createCanvas(picture.bitmap ? { width: 1, height: 1 } : picture);
  if (!picture.bitmap) picture.draw(whole, 0, 0, picture.width, picture.height);
  const context = createCanvas(size);
  context.imageSmoothingQuality = 'high';
  drawSmoothly(context, picture.bitmap ?? whole.canvas, 0, 0, size.width, size.height);
  try {
    return await createImageBitmap(context.canvas);
  } finally {
    releaseCanvas(context);
    releaseCanvas(whole);
  }
}

function toPng(canvas: HTMLCanvasElement | OffscreenCanvas): Promise<Blob> {
  if ('convertToBlob' in canvas) return canvas.convertToBlob({ type: 'image/png' });
  return new Promise((resolve, reject) => canvas.toBlob((blob) => (blob ? resolve(blob) : reject()), 'image/png'));
}
