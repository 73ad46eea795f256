import type { Pixels } from '../../base/pixel-types.ts';
import { applyColorTables, type ColorTables } from '../../pixels/color/apply-color-tables.ts';
import type { ColorSpace } from '../../pixels/color/color-space.ts';

/** A canvas as it is to be shown: itself if it is sRGB, and otherwise a copy, which the next call for it overwrites. */
export type ToSrgb = (canvas: Pixels, space: ColorSpace | undefined) => Promise<Pixels>;

export type LoadColorTables = (space: ColorSpace) => Promise<ColorTables | undefined>;

/** `loadTables` is called only for a file that is not sRGB, and once for each. */
export function createColorConverter(loadTables: LoadColorTables): ToSrgb {
  const tablesOf = new WeakMap<ColorSpace, Promise<ColorTables | undefined>>();
  const copyOf = new WeakMap<Pixels, Uint8ClampedArray>();
  return async (canvas, space) => {
    if (space && !tablesOf.has(space)) tablesOf.set(space, loadTables(space));
    const tables = space && (await tablesOf.get(space));
    if (!tables) return canvas;
    const data = copyOf.get(canvas) ?? new Uint8ClampedArray(canvas.data.length);
    copyOf.set(canvas, data);
    data.set(canvas.data);
    applyColorTables(tables, data);
    return { width: canvas.width, height: canvas.height, data };
  };
}
