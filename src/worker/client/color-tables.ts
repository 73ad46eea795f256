import { loadCode } from '../../base/load-code.ts';
import type { ColorTables } from '../../pixels/color/apply-color-tables.ts';
import type { ColorSpace } from '../../pixels/color/color-space.ts';

/** A worker made from a Blob cannot import, so the page loads this code and makes the tables for it. */
export async function loadColorTables(space: ColorSpace): Promise<ColorTables | undefined> {
  return (await loadCode(() => import('../../pixels/color/color-code.ts'))).createColorTables(space);
}
