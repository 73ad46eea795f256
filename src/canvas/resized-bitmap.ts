import type { Size } from '../base/pixel-types.ts';
import { canCreateCanvas, createCanvas, releaseCanvas } from './create-canvas.ts';
import { drawSmoothly } from './draw-smoothly.ts';

type Source = CanvasImageSource | ImageData;

/** Unknown until the first picture has been resized. */
let browserAliases: boolean | undefined;

/** Copies a picture, as it is at the call, into a bitmap of the given size, without aliasing. */
export async function resizedBitmap(source: Source, size: Size): Promise<ImageBitmap> {
  if (browserAliases === false || !canCreateCanvas()) return resizeInBrowser(source, size);
  const whole = await createImageBitmap(source);
  try {
    browserAliases ??= await probeAliasing();
    return await (browserAliases ? resizeOnCanvas : resizeInBrowser)(whole, size);
  } finally {
    whole.close();
  }
}

function resizeInBrowser(source: Source, { width, height }: Size): Promise<ImageBitmap> {
  return createImageBitmap(source, { resizeWidth: width, resizeHeight: height, resizeQuality: 'medium' });
}

function resizeOnCanvas(source: ImageBitmap, size: Size): Promise<ImageBitmap> {
  const context = createCanvas(size);
  drawSmoothly(context, source, 0, 0, size.width, size.height);
  return createImageBitmap(context.canvas).finally(() => releaseCanvas(context));
}

/** Shrinks a picture to one pixel. WebKit looks only at its middle, which is clear, and misses the rest. */
async function probeAliasing(): Promise<boolean> {
  const picture = new ImageData(8, 8);
  picture.data.fill(255, 0, 2 * 8 * 4);
  const size = { width: 1, height: 1 };
  const bitmap = await resizeInBrowser(picture, size);
  const context = createCanvas(size);
  context.drawImage(bitmap, 0, 0);
  bitmap.close();
  return context.getImageData(0, 0, 1, 1).data[3] === 0;
}
