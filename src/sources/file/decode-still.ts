import type { Size } from '../../base/pixel-types.ts';
import { createCanvas, releaseCanvas } from '../../canvas/create-canvas.ts';
import { drawSmoothly } from '../../canvas/draw-smoothly.ts';
import { naturalSize } from '../../canvas/natural-size.ts';

/** A still as the browser has decoded it, at full size. */
export type DecodedStill = ImageBitmap | HTMLImageElement;

/** Pictures at full size are outside the budget, so those of a page take turns: about two photographs at a time. */
const MOST_PIXELS_AT_ONCE = 2 ** 25;

let pixelsAtWork = 0;
const waiting: (() => void)[] = [];

/** Runs a task that decodes a picture of this size, once there is room for it. */
export async function inTurn<T>({ width, height }: Size, task: () => Promise<T>): Promise<T> {
  while (pixelsAtWork > 0 && pixelsAtWork + width * height > MOST_PIXELS_AT_ONCE) {
    await new Promise<void>((resolve) => waiting.push(resolve));
  }
  pixelsAtWork += width * height;
  try {
    return await task();
  } finally {
    pixelsAtWork -= width * height;
    for (const resolve of waiting.splice(0)) resolve();
  }
}

/** Gives nothing if the browser fails, or finds another size than the one that was checked against the limits. */
export async function decodeStill(
  blob: Blob,
  { width, height, isHdr }: Size & { isHdr?: boolean },
): Promise<DecodedStill | undefined> {
  // Each engine has only one way that spares the page's thread. But Chromium tones an HDR bitmap down in another way than
  // an `<img>`.
  const element = isChromium() && !isHdr ? undefined : await decodeInElement(blob);
  const still = element ?? (await createImageBitmap(blob).catch(() => undefined));
  const size = still && naturalSize(still);
  if (size?.width === width && size.height === height) return still;
  closeStill(still);
}

export function closeStill(still: DecodedStill | undefined): void {
  if (still && 'close' in still) still.close();
}

/** Takes a still over, and makes a bitmap of the given size from it. */
export async function toSizedBitmap(still: DecodedStill, size: Size): Promise<ImageBitmap> {
  if ('close' in still && still.width === size.width && still.height === size.height) return still;
  // The hint keeps the full picture off the graphics card.
  const context = createCanvas(size, { willReadFrequently: true });
  try {
    // Chromium shrinks smoothly by itself, in a quarter of the time.
    context.imageSmoothingQuality = 'medium';
    if (isChromium()) context.drawImage(still, 0, 0, size.width, size.height);
    else drawSmoothly(context, still, 0, 0, size.width, size.height);
    return await createImageBitmap(context.canvas);
  } finally {
    releaseCanvas(context);
    closeStill(still);
  }
}

/** No feature tells these differences. A wrong guess costs only time or sharpness. */
export function isChromium(): boolean {
  return navigator.userAgent.includes('Chrome/');
}

/** A security policy may forbid this. */
async function decodeInElement(blob: Blob): Promise<HTMLImageElement | undefined> {
  if (typeof Image === 'undefined') return;
  const element = new Image();
  element.src = URL.createObjectURL(blob);
  try {
    await element.decode();
    return element;
  } catch {
    return;
  } finally {
    URL.revokeObjectURL(element.src);
  }
}
