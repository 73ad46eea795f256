import { checkPixelLimit, resolveLimits } from '../../base/limits.ts';
import type { Pixels, Rect, Size } from '../../base/pixel-types.ts';
import { canCreateCanvas, createCanvas, type CanvasContext } from '../../canvas/create-canvas.ts';
import { drawSmoothly } from '../../canvas/draw-smoothly.ts';
import { fromLayout, type Layout, type LayoutOptions } from '../../pixels/buffers/layout.ts';
import { naturalSize } from '../../canvas/natural-size.ts';
import { checkPixels } from '../../pixels/buffers/pixels.ts';
import { covers } from '../../pixels/buffers/rect.ts';
import { fitSize, placeInside } from '../../pixels/geometry/fit.ts';
import { pad } from '../../pixels/geometry/pad.ts';
import { resize } from '../../pixels/geometry/resize.ts';
import { settings } from '../../base/settings.ts';

/** Bytes in any layout, such as the BGRA of a screen grab. */
export interface RawPixels extends Size, LayoutOptions {
  /** The bytes, row by row from the top. */
  data: Uint8Array | Uint8ClampedArray;
  /** Default `'rgba'`. */
  layout?: Layout;
}

/** What a recorder takes: a canvas, a bitmap, a video or one of its frames, an image, or pixels. */
export type RecorderInput = CanvasImageSource | Pixels | RawPixels;

/** The size of an input's picture, which is 0 while there is none. */
export function sizeOf(input: RecorderInput): Size {
  const size = input && naturalSize(input);
  if (!size) throw new TypeError('A recorder takes a canvas, a bitmap, a video, a video frame or pixels.');
  return size;
}

/** Tells a canvas, a bitmap, an image, a video or one of its frames from pixels, and from mistakes. */
export function isDrawable(input: unknown): input is CanvasImageSource {
  const has = (name: PropertyKey) => name in Object(input);
  return ['getContext', 'close', 'currentSrc'].some(has) && !['data', 'indexes', Symbol.asyncIterator].some(has);
}

/**
 * Copies inputs into pixels of one size. A side that was not given follows from the first input. A later input of another
 * shape is fitted inside, in the middle.
 */
export class FrameGrabber {
  private readonly wanted: Partial<Size>;
  private first: { natural: Size; size: Size } | undefined;
  private context: CanvasContext | undefined;

  constructor(wanted: Partial<Size>) {
    this.wanted = wanted;
  }

  grab(input: RecorderInput): Pixels {
    const natural = sizeOf(input);
    if (!(natural.width > 0 && natural.height > 0)) {
      throw new RangeError('The frame has no picture. Wait until it has loaded, and close it only after add().');
    }
    const { width, height } = this.wanted;
    const size = this.first?.size ?? ((width ?? height) ? fitSize(natural, this.wanted) : natural);
    checkPixelLimit(resolveLimits(settings.limits), size, 'The frame');
    const isLikeFirst = !this.first || hasShapeOf(natural, this.first.natural);
    const place = isLikeFirst ? { x: 0, y: 0, ...size } : placeInside(natural, size);
    const pixels = 'data' in input ? scaleOnto(toPixels(input), place, size) : this.draw(input, place, size);
    this.first ??= { natural, size };
    return { ...size, data: pixels.data };
  }

  private draw(source: CanvasImageSource, place: Rect, { width, height }: Size): Pixels {
    const context = this.context ?? createContext({ width, height });
    // A canvas that a foreign picture has tainted stays so, so it is kept only after a read that worked.
    this.context = undefined;
    drawSmoothly(context, source, place.x, place.y, place.width, place.height);
    try {
      const pixels = context.getImageData(0, 0, width, height);
      this.context = context;
      return pixels;
    } catch (cause) {
      if ((cause as Error).name !== 'SecurityError') throw cause;
      throw new TypeError('The frame holds a picture from another origin. Load that with CORS (crossOrigin).', {
        cause,
      });
    }
  }
}

/** Within what nobody sees, since a canvas that follows its box is rounded to whole pixels. */
function hasShapeOf(size: Size, other: Size): boolean {
  return Math.abs((size.width * other.height) / (size.height * other.width) - 1) < 0.01;
}

function scaleOnto(pixels: Pixels, place: Rect, size: Size): Pixels {
  const scaled = resize(pixels, place);
  return covers(place, size) ? scaled : pad(scaled, { width: size.width, height: size.height });
}

function toPixels(raw: RawPixels): Pixels {
  const { data, width, height, layout = 'rgba', stride, premultiplied } = raw;
  if (layout !== 'rgba' || stride !== undefined || premultiplied)
    return fromLayout(data, width, height, layout, { stride, premultiplied });
  checkPixels(raw as Pixels);
  return raw as Pixels;
}

function createContext(size: Size): CanvasContext {
  if (!canCreateCanvas()) {
    throw new TypeError('There is no canvas here to draw the frame on. Pass pixels: { width, height, data }.');
  }
  const context = createCanvas(size, { willReadFrequently: true });
  context.globalCompositeOperation = 'copy';
  context.imageSmoothingQuality = 'high';
  return context;
}
