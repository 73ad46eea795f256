import type { Size } from '../base/pixel-types.ts';
import { createCanvas, releaseCanvas, type CanvasContext } from './create-canvas.ts';
import { naturalSize } from './natural-size.ts';

/**
 * `drawImage` without aliasing. Firefox and WebKit mix only the nearest pixels however far they shrink, so the picture
 * is halved until it is at most twice the size that it is drawn at.
 */
export function drawSmoothly(
  context: CanvasContext,
  source: CanvasImageSource,
  x: number,
  y: number,
  width: number,
  height: number,
): void {
  const { a, b, c, d } = context.getTransform();
  const drawn = { width: Math.abs(width) * Math.hypot(a, b), height: Math.abs(height) * Math.hypot(c, d) };
  let size = naturalSize(source);
  let halved: CanvasContext | undefined;
  while (size && context.imageSmoothingEnabled) {
    const across = stepFor(size.width, drawn.width);
    const down = stepFor(size.height, drawn.height);
    if (across === 1 && down === 1) break;
    const whole = halved?.canvas ?? size;
    const next = copyAt(halved?.canvas ?? source, { width: whole.width * across, height: whole.height * down });
    if (halved) releaseCanvas(halved);
    halved = next;
    size = { width: size.width * across, height: size.height * down };
  }
  if (!halved) return context.drawImage(source, x, y, width, height);
  context.drawImage(halved.canvas, 0, 0, size!.width, size!.height, x, y, width, height);
  releaseCanvas(halved);
}

function stepFor(length: number, drawnLength: number): number {
  return length > 2 * Math.max(drawnLength, 1) ? 0.5 : 1;
}

/** A side may end in half a pixel: rounding it would put the samples out of step with the source, and bring bands. */
function copyAt(source: CanvasImageSource, { width, height }: Size): CanvasContext {
  const context = createCanvas({ width: Math.ceil(width), height: Math.ceil(height) });
  const { canvas } = context;
  if (canvas.width !== width || canvas.height !== height) {
    // Only the last row and column of this are kept, which would otherwise be half transparent.
    context.drawImage(source, 0, 0, canvas.width, canvas.height);
    context.rect(0, 0, Math.floor(width), Math.floor(height));
    context.clip();
    context.clearRect(0, 0, canvas.width, canvas.height);
  }
  context.drawImage(source, 0, 0, width, height);
  return context;
}
