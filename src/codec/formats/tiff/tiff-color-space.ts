import type { ColorSpace } from '../../../pixels/color/color-space.ts';
import type { Page } from './tiff-page.ts';
import { MODEL } from './tiff-tags.ts';

/** The first page's profile stands for all pages, so it has to suit them all. */
export function colorSpaceOfPages(pages: Page[], icc: Uint8Array | undefined): ColorSpace | undefined {
  const areAll = (...models: number[]) => pages.every(({ model }) => models.includes(model));
  if (areAll(MODEL.cmyk)) return { icc, channels: 'cmyk' };
  if (areAll(MODEL.whiteIsZero, MODEL.blackIsZero)) return { icc, channels: 'gray' };
  // Lab is read as sRGB.
  return pages.some(({ model }) => model === MODEL.lab || model === MODEL.cmyk) ? undefined : { icc };
}
