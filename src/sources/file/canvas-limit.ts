import type { Size } from '../../base/pixel-types.ts';

/** Every browser can paint this many pixels, with this many on a side. iOS can paint no more. */
const SAFE_PIXELS = 2 ** 24;
const SAFE_SIDE = 2 ** 13;

/** So small a picture is not worth a trial. */
const SMALL_SIDE = 128;

/** Whether the browser can make a canvas of this size. None says so in advance, so one is tried. */
export function fitsCanvas({ width, height }: Size): boolean {
  // Where nothing is painted, as in Node or jsdom, no size is too large.
  if (typeof CanvasRenderingContext2D === 'undefined') return true;
  if (Math.max(width, height) <= SMALL_SIDE) return true;
  const canvas = document.createElement('canvas');
  try {
    Object.assign(canvas, { width, height });
    const context = canvas.getContext('2d', { willReadFrequently: true });
    if (!context) return false;
    // Memory is taken only by drawing, which most files are spared.
    if (width * height <= SAFE_PIXELS && Math.max(width, height) <= SAFE_SIDE) return true;
    context.fillRect(width - 1, height - 1, 1, 1);
    return context.getImageData(width - 1, height - 1, 1, 1).data[3] > 0;
  } catch {
    return false;
  } finally {
    // Safari would count it against its limit until it is collected.
    canvas.width = canvas.height = 0;
  }
}
