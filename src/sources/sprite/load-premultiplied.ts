import { loadCode } from '../../base/load-code.ts';
import type { Pixels } from '../../base/pixel-types.ts';
import { readBlob } from '../../base/read-file.ts';
import { createCanvas, releaseCanvas } from '../../canvas/create-canvas.ts';
import { detectFormat } from '../../codec/decode/detect-format.ts';
import { fromLayout } from '../../pixels/buffers/layout.ts';
import { fetchImage, type LoadContext } from '../still/fetch-image.ts';
import { asBlob, loadImage } from '../still/load-image.ts';
import type { StillImage } from '../still/still-image.ts';

const UNREADABLE =
  "The sheet's soft edges show too dark, because its pixels cannot be read. " +
  'Serve it with CORS headers, or export it with "Premultiply alpha" off.';

/** Loads a sheet whose colours are multiplied by their alpha. A browser takes them for straight, and would do so again. */
export async function loadPremultiplied(
  image: StillImage,
  context: LoadContext,
  warnings: string[],
): Promise<ImageBitmap> {
  const data = typeof image === 'string' || image instanceof URL ? await fetchImage(String(image), context) : image;
  // The browser's reading also holds the image to the limits, and says what is wrong with it.
  const bitmap = await loadImage(data, context);
  let stored: Pixels | undefined;
  try {
    stored = (await exactPixels(data, context)) ?? pixelsThroughCanvas(bitmap);
  } catch (error) {
    bitmap.close();
    throw error;
  }
  if (!stored) {
    if (!warnings.includes(UNREADABLE)) warnings.push(UNREADABLE);
    return bitmap;
  }
  bitmap.close();
  const straight = fromLayout(stored.data, stored.width, stored.height, 'rgba', { premultiplied: true });
  return loadImage({ ...straight, colorSpace: stored.colorSpace }, context);
}

/** A canvas rounds away most of the colour of a faint pixel, so our codec reads the files that it can. */
async function exactPixels(image: StillImage, { signal, limits }: LoadContext): Promise<Pixels | undefined> {
  const blob = asBlob(image);
  if (!blob) return typeof image === 'object' && 'data' in image ? image : undefined;
  const bytes = await readBlob(blob);
  if (!detectFormat(bytes)) return undefined;
  const { openImage } = await loadCode(() => import('../../codec/decode/open-image.ts'));
  const opened = await openImage(bytes, { signal, limits, maxFrames: 1 });
  try {
    return await opened.frame(0);
  } finally {
    opened.close();
  }
}

/** Undefined for an image from another origin that came without CORS headers. */
function pixelsThroughCanvas(bitmap: ImageBitmap): Pixels | undefined {
  const context = createCanvas(bitmap, { willReadFrequently: true });
  try {
    context.drawImage(bitmap, 0, 0);
    return context.getImageData(0, 0, bitmap.width, bitmap.height);
  } catch (error) {
    if ((error as Error).name === 'SecurityError') return undefined;
    throw error;
  } finally {
    releaseCanvas(context);
  }
}
