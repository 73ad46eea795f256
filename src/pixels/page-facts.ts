import type { IndexedPixels, Pixels, Size } from '../base/pixel-types.ts';
import { bufferOf } from './color/marks.ts';

/** Pixels for each unit, across and down. With no unit, it tells only their shape. */
export interface Resolution {
  x: number;
  y: number;
  unit: 'inch' | 'centimetre' | 'none';
}

/** What a frame that is a page of a document has of its own. The page lies at the frame's top left. */
export interface PageFacts extends Size {
  resolution: Resolution | undefined;
}

/** For the formats that must state one. */
export const SCREEN_RESOLUTION: Resolution = { x: 72, y: 72, unit: 'inch' };

/** The most that every format can hold. No scanner comes near it. */
export const FINEST_RESOLUTION = 2 ** 16 - 1;

const UNITS_IN_METRE = { inch: 1 / 0.0254, centimetre: 100, none: 1 };

/** Kept by buffer, so that they outlast `{ ...frame, duration }` and show in nothing that a caller sees. */
const marks = /* @__PURE__ */ new WeakMap<object, PageFacts>();

export function pageOf(pixels: Pixels | IndexedPixels): PageFacts | undefined {
  return marks.get(bufferOf(pixels));
}

export function markPage<Marked extends Pixels | IndexedPixels>(pixels: Marked, page: PageFacts | undefined): Marked {
  if (page) marks.set(bufferOf(pixels), page);
  else marks.delete(bufferOf(pixels));
  return pixels;
}

/** Makes what an operation made of a page a page too, with the resolution that `change` gives. Other pixels are left alone. */
export function passPageOn(
  input: Pixels,
  result: Pixels,
  change = (resolution: Resolution): Resolution => resolution,
): void {
  const page = pageOf(input);
  if (!page) return;
  markPage(result, {
    width: result.width,
    height: result.height,
    resolution: page.resolution && change(page.resolution),
  });
}

/** A resized page keeps its width on paper. Pixels that were square, or have become so, are square. */
export function rescaled({ x, y, unit }: Resolution, before: Size, after: Size): Resolution {
  const across = (x * after.width) / before.width;
  const down = (y * after.height) / before.height;
  const isSquare = x === y || Math.abs(down / across - 1) < 0.02;
  const inRange = (pixels: number): number => Math.min(Math.max(pixels, 1), FINEST_RESOLUTION);
  return { x: inRange(across), y: inRange(isSquare ? across : down), unit };
}

export function turned({ x, y, unit }: Resolution): Resolution {
  return { x: y, y: x, unit };
}

/** Whole pixels a metre, across and down. */
export function perMetre({ x, y, unit }: Resolution): number[] {
  return [x, y].map((pixels) => Math.round(pixels * UNITS_IN_METRE[unit]));
}
