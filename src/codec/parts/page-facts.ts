import type { IndexedPixels, Pixels, Size } from '../../base/pixel-types.ts';
import { bufferOf } from '../../pixels/color/marks.ts';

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

const UNITS_IN_METRE = { inch: 1 / 0.0254, centimetre: 100, none: 1 };

/** Kept by buffer, so that they outlast `{ ...frame, duration }` and show in nothing that a caller sees. */
const marks = /* @__PURE__ */ new WeakMap<object, PageFacts | undefined>();

export function pageOf(pixels: Pixels | IndexedPixels): PageFacts | undefined {
  return marks.get(bufferOf(pixels));
}

export function markPage<Marked extends Pixels | IndexedPixels>(pixels: Marked, page: PageFacts | undefined): Marked {
  marks.set(bufferOf(pixels), page);
  return pixels;
}

/**
 * The page that an edit of a frame leaves. Only the sizes tell what the edit was: with its sides exchanged, the frame
 * is taken to be turned.
 */
export function editedPage(page: PageFacts, before: Size, { width, height }: Size): PageFacts {
  if (width === before.width && height === before.height) return page;
  const isTurned = width === before.height && height === before.width;
  const { resolution } = page;
  return { width, height, resolution: resolution && isTurned ? turned(resolution) : resolution };
}

export function turned({ x, y, unit }: Resolution): Resolution {
  return { x: y, y: x, unit };
}

/** Whole pixels a metre, across and down. */
export function perMetre({ x, y, unit }: Resolution): number[] {
  return [x, y].map((pixels) => Math.round(pixels * UNITS_IN_METRE[unit]));
}
