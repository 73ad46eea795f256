import type { Size } from '../../base/pixel-types.ts';
import type { Picture } from './animation.ts';

/** Takes over a bitmap. Where there are none, as in Node or jsdom, the picture has a size and draws nothing. */
export function bitmapPicture(bitmap: ImageBitmap | undefined, { width, height }: Size = bitmap!): Picture {
  return {
    width,
    height,
    bitmap,
    bytes: width * height * 4,
    draw(context, ...rect) {
      // A closed bitmap has no width.
      if (bitmap?.width) context.drawImage(bitmap, ...rect);
    },
    close: () => bitmap?.close(),
  };
}
