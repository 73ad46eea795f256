import { loadCode } from '../../base/load-code.ts';
import type { IndexedPixels, Pixels } from '../../base/pixel-types.ts';
import type { ColorSpace } from './color-space.ts';
import { colorSpaceOf } from './marks.ts';
import { sameColorSpace } from './same-color-space.ts';

/** Converts pixels of our own in place, with the palette that they came with. Loads no code if the spaces are the same. */
export async function convertColors(
  { data, indexed }: Pixels & { indexed?: IndexedPixels },
  from: ColorSpace | undefined,
  to: ColorSpace | undefined,
): Promise<void> {
  if (sameColorSpace(from, to)) return;
  const { createColorTables, applyColorTables } = await loadCode(() => import('./color-code.ts'));
  const tables = createColorTables(from, to);
  if (!tables) return;
  applyColorTables(tables, data);
  if (indexed) applyColorTables(tables, indexed.palette);
}

/** A caller's pixels as a canvas takes them: themselves if they are sRGB, otherwise a converted copy, made at once. */
export function inSrgb(pixels: Pixels): Pixels | Promise<Pixels> {
  const space = colorSpaceOf(pixels);
  if (!space) return pixels;
  const copy = { width: pixels.width, height: pixels.height, data: new Uint8ClampedArray(pixels.data) };
  return convertColors(copy, space, undefined).then(() => copy);
}
