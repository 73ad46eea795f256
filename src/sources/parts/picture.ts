import type { Pixels, Size } from '../../base/pixel-types.ts';
import { checkPixels } from '../../pixels/pixels.ts';
import { resizedBitmap } from '../../pixels/resized-bitmap.ts';
import { toBitmap } from '../../worker/host/to-bitmap.ts';
import type { Picture } from './animation.ts';

/** Takes over a bitmap. Where there are none, as in Node or jsdom, the picture has a size and draws nothing. */
export function bitmapPicture(bitmap: ImageBitmap | undefined, { width, height }: Size = bitmap!): Picture {
  return {
    width,
    height,
    bitmap,
    bytes: width * height * 4,
    draw: (context, ...rect) => bitmap?.width && context.drawImage(bitmap, ...rect),
    close: () => bitmap?.close(),
  };
}

/** Copies a caller's image as it is now, at its own size or the given one. */
export async function copyPicture(image: Pixels | CanvasImageSource, size?: Size): Promise<Picture> {
  if ('data' in image) {
    checkPixels(image);
    return bitmapPicture(await toBitmap(image, size), size ?? image);
  }
  return bitmapPicture(await (size ? resizedBitmap(image, size) : createImageBitmap(image)));
}
