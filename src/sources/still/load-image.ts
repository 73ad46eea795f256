import { ImageError } from '../../base/image-error.ts';
import { checkLimit, checkPixelLimit, resolveLimits, type Limits } from '../../base/limits.ts';
import { loadCode } from '../../base/load-code.ts';
import type { Pixels } from '../../base/pixel-types.ts';
import { readBlob } from '../../base/read-file.ts';
import { detectFormat } from '../../codec/decode/detect-format.ts';
import { inSrgb } from '../../pixels/color/convert-colors.ts';
import { checkPixels } from '../../pixels/buffers/pixels.ts';
import { fetchImage, loadElement, whenLoaded, type LoadContext } from './fetch-image.ts';
import { statedSize } from './stated-size.ts';
import type { StillImage } from './still-image.ts';

/** Loads one picture into a new bitmap, which is the caller's to close. */
export async function loadImage(image: StillImage, context: LoadContext): Promise<ImageBitmap> {
  const { signal } = context;
  const limits = resolveLimits(context.limits);
  const data = typeof image === 'string' || image instanceof URL ? await fetchImage(String(image), context) : image;
  signal.throwIfAborted();
  const bitmap = await toBitmap(data, limits, signal);
  try {
    signal.throwIfAborted();
    checkPixelLimit(limits, bitmap);
    return bitmap;
  } catch (error) {
    bitmap.close();
    throw error;
  }
}

/** Bytes in any of their forms as a Blob. Undefined for anything else. */
export function asBlob(data: unknown): Blob | undefined {
  if (data instanceof Blob) return data;
  if (!(data instanceof ArrayBuffer || data instanceof Uint8Array)) return undefined;
  // A copy, because a Blob refuses shared memory.
  return new Blob([data instanceof ArrayBuffer ? data : data.slice()]);
}

async function toBitmap(data: StillImage, limits: Limits, signal: AbortSignal): Promise<ImageBitmap> {
  const blob = asBlob(data);
  if (blob) return decode(blob, limits, signal);
  if (typeof data === 'object' && 'data' in data) return pixelsToBitmap(data, limits);
  if (typeof HTMLImageElement === 'function' && data instanceof HTMLImageElement) {
    if (!(await whenLoaded(data, signal))) {
      throw new ImageError('network', `The <img> of ${data.src || 'no URL'} failed to load. Check its src.`);
    }
    checkPixelLimit(limits, { width: data.naturalWidth, height: data.naturalHeight });
  }
  try {
    return await createImageBitmap(data as CanvasImageSource);
  } catch (cause) {
    const kinds = 'a URL, a Blob, bytes, pixels, or a canvas or bitmap that is not empty or closed';
    throw new TypeError(`The image cannot be drawn. Give ${kinds}.`, { cause });
  }
}

async function decode(blob: Blob, limits: Limits, signal: AbortSignal): Promise<ImageBitmap> {
  checkLimit(limits, 'maxBytes', blob.size, `The file has ${blob.size} bytes`);
  const bytes = await readBlob(blob);
  const format = detectFormat(bytes);
  const size = format && statedSize(format, bytes);
  let bitmap: ImageBitmap | undefined;
  if (size) {
    checkPixelLimit(limits, size);
    bitmap = await createImageBitmap(blob).catch(() => undefined);
  } else if (!format) {
    bitmap = await decodeInElement(blob, limits, signal);
  }
  if (bitmap) return bitmap;

  // Our codec reads what the browser cannot, and otherwise can say what is wrong with the file.
  const { openImage } = await loadCode(() => import('../../codec/decode/open-image.ts'));
  const image = await openImage(bytes, { signal, limits, maxFrames: 1 });
  try {
    return await pixelsToBitmap(await image.frame(0), limits);
  } finally {
    image.close();
  }
}

/** For formats that only the browser knows, such as SVG. An `<img>` tells the size before it decodes. */
async function decodeInElement(blob: Blob, limits: Limits, signal: AbortSignal): Promise<ImageBitmap | undefined> {
  const url = URL.createObjectURL(blob);
  try {
    const element = await loadElement({ src: url }, signal);
    return element && (await toBitmap(element, limits, signal));
  } finally {
    URL.revokeObjectURL(url);
  }
}

async function pixelsToBitmap(pixels: Pixels, limits: Limits): Promise<ImageBitmap> {
  checkPixels(pixels);
  checkPixelLimit(limits, pixels);
  const { width, height, data } = await inSrgb(pixels);
  return createImageBitmap(new ImageData(new Uint8ClampedArray(data), width, height));
}
