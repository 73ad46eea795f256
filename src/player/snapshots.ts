import { unlessAborted } from '../base/abort.ts';
import { ImageError } from '../base/image-error.ts';
import { checkPixelLimit, resolveLimits } from '../base/limits.ts';
import type { Size } from '../base/pixel-types.ts';
import type { Picture } from '../sources/parts/animation.ts';
import type { LoadedSource } from './cache/shared-source.ts';
import type { ThumbnailOptions } from './types.ts';

// Pictures that are taken out of a player. This code loads when one is first asked for.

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
  if (cached && cached.width >= Math.min(size.width, info.width)) return render(cached, size).transferToImageBitmap();
  const picture = await decodeAside(source, index, size, signal);
  if (picture.bitmap?.width === size.width) return picture.bitmap;
  const canvas = render(picture, size);
  picture.close();
  return canvas.transferToImageBitmap();
}

export async function makeSnapshot(source: LoadedSource, index: number): Promise<Blob> {
  const bitmap = await makeThumbnail(source, index);
  const canvas = new OffscreenCanvas(bitmap.width, bitmap.height);
  canvas.getContext('2d')!.drawImage(bitmap, 0, 0);
  bitmap.close();
  try {
    return await canvas.convertToBlob({ type: 'image/png' });
  } catch (cause) {
    throw withoutCors(cause);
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
  const request = source.animation.request({ indexes: [index], size, purpose: 'aside', signal: job.signal, deliver });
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

function render(picture: Picture, { width, height }: Size): OffscreenCanvas {
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d')!;
  context.imageSmoothingQuality = 'high';
  picture.draw(context, 0, 0, width, height);
  return canvas;
}
