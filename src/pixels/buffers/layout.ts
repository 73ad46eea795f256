import { checkNames, type Names } from '../../base/options/check-names.ts';
import type { Pixels } from '../../base/pixel-types.ts';
import { checkPixels, checkSize, createPixels } from './pixels.ts';

/** The bytes of one pixel, in order. `'gray'` is one byte of luma. */
export type Layout = 'rgb' | 'bgr' | 'rgba' | 'bgra' | 'argb' | 'gray';

/** How raw bytes are arranged, beside the order of their channels. */
export interface LayoutOptions {
  /** Bytes from one row to the next. Defaults to a row's own length. */
  stride?: number;
  /** Whether colours are multiplied by alpha. In a layout without alpha, that flattens onto black. */
  premultiplied?: boolean;
}

const OPTIONS: Names<LayoutOptions> = { stride: true, premultiplied: true };
const LAYOUTS = ['rgb', 'bgr', 'rgba', 'bgra', 'argb', 'gray'];

/** Converts pixels to raw bytes in another layout, such as BGR24. */
export function toLayout(pixels: Pixels, layout: Layout, options: LayoutOptions = {}): Uint8Array {
  checkPixels(pixels);
  const { width, height, data } = pixels;
  const { size, stride, red, green, blue, alpha } = describe(layout, width, options);
  const bytes = new Uint8ClampedArray(stride * height);
  for (let y = 0, from = 0; y < height; y++) {
    for (let x = 0, to = y * stride; x < width; x++, from += 4, to += size) {
      const factor = options.premultiplied ? data[from + 3] / 255 : 1;
      if (size === 1) {
        // Rec. 601 weights, as in JPEG.
        bytes[to] = (data[from] * 0.299 + data[from + 1] * 0.587 + data[from + 2] * 0.114) * factor;
        continue;
      }
      bytes[to + red] = data[from] * factor;
      bytes[to + green] = data[from + 1] * factor;
      bytes[to + blue] = data[from + 2] * factor;
      if (alpha >= 0) bytes[to + alpha] = data[from + 3];
    }
  }
  return new Uint8Array(bytes.buffer);
}

/** Converts raw bytes in another layout to new pixels. */
export function fromLayout(
  bytes: Uint8Array | Uint8ClampedArray,
  width: number,
  height: number,
  layout: Layout,
  options: LayoutOptions = {},
): Pixels {
  if (!ArrayBuffer.isView(bytes)) throw new TypeError('fromLayout takes its bytes as a Uint8Array.');
  checkSize({ width, height });
  const { size, stride, red, green, blue, alpha } = describe(layout, width, options);
  const needed = stride * (height - 1) + width * size;
  if (bytes.length < needed) {
    throw new RangeError(`${width}×${height} pixels of ${layout} take ${needed} bytes, not ${bytes.length}.`);
  }
  const pixels = createPixels(width, height);
  const { data } = pixels;
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0, from = y * stride; x < width; x++, from += size, to += 4) {
      const opacity = alpha >= 0 ? bytes[from + alpha] : 255;
      const factor = options.premultiplied && opacity > 0 ? 255 / opacity : 1;
      data[to] = bytes[from + red] * factor;
      data[to + 1] = bytes[from + green] * factor;
      data[to + 2] = bytes[from + blue] * factor;
      data[to + 3] = opacity;
    }
  }
  return pixels;
}

type Offsets = Record<'size' | 'stride' | 'red' | 'green' | 'blue' | 'alpha', number>;

function describe(layout: Layout, width: number, options: LayoutOptions): Offsets {
  if (!LAYOUTS.includes(layout)) throw new TypeError(`"${layout}" is no layout. Use one of ${LAYOUTS.join(', ')}.`);
  checkNames('the options of a layout', options, OPTIONS);
  const size = layout === 'gray' ? 1 : layout.length;
  const { stride = width * size } = options;
  if (!Number.isInteger(stride) || stride < width * size) {
    throw new RangeError(`The stride must be a whole number of at least ${width * size}, not ${stride}.`);
  }
  const [red, green, blue, alpha] = size === 1 ? [0, 0, 0, -1] : [...'rgba'].map((name) => layout.indexOf(name));
  return { size, stride, red, green, blue, alpha };
}
