import type { GifPalette } from './gif-palette.ts';

/** Where fewer pixels than this are unchanged, skipping them breaks up more strings than it saves. */
const WORTHWHILE_SHARE = 0.25;
const PROBE = 7;

/** In an exact image that has nearly all changed, marks the unchanged pixels to be drawn too, by clearing `shown`. */
export function dropScatteredSkips(wanted: Int32Array, shown: Int32Array, palette: GifPalette): void {
  let unchanged = 0;
  for (let at = 0; at < wanted.length; at += PROBE) if (wanted[at] === shown[at] && shown[at] !== 0) unchanged += PROBE;
  if (unchanged === 0 || unchanged >= wanted.length * WORTHWHILE_SHARE) return;
  for (let at = 0; at < wanted.length; at++) if (wanted[at] === shown[at] && palette.has(shown[at])) shown[at] = 0;
}
