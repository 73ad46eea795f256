import type { Size } from '../../base/pixel-types.ts';
import type { Picture } from '../animation/animation.ts';

/** Pixels of a picture for each pixel of the animation, across and down. */
export interface Scale {
  x: number;
  y: number;
}

/** A frame's pixels at some scale, and its own size. */
export interface ScaledFrame {
  bitmap: ImageBitmap;
  size: Size;
}

export function scaled({ width, height }: Size, { x, y }: Scale): Size {
  return { width: Math.max(Math.round(width * x), 1), height: Math.max(Math.round(height * y), 1) };
}

/** What may change after a picture is made. */
interface Changing {
  box(): Size;
  isOutdated(): boolean;
}

/** Takes over the bitmap of a frame, which sits at the top left of a box that may still grow. */
export function framedPicture({ bitmap, size }: ScaledFrame, scale: Scale, { box, isOutdated }: Changing): Picture {
  return {
    get width() {
      return scaled(box(), scale).width;
    },
    get height() {
      return scaled(box(), scale).height;
    },
    get isOutdated() {
      return isOutdated();
    },
    bytes: bitmap.width * bitmap.height * 4,
    draw(context, x, y, width, height) {
      context.drawImage(bitmap, x, y, (width * size.width) / box().width, (height * size.height) / box().height);
    },
    close: () => bitmap.close(),
  };
}
