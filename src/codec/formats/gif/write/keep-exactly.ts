import { EXACT, type Targets } from '../../../../kernels/gif-encoder/gif-encoder-kernel.ts';
import { ColorIndex, HASH_FACTOR } from '../../../../pixels/palette/histogram.ts';

const SHIFT = 20;
/** In a slot that several colours share. Neither this nor `VACANT` is a colour, as those are opaque or 0. */
const CROWDED = 2;
const VACANT = 1;

/** Has every pixel of these colours shown as itself. */
export function keepExactly({ wanted, weights }: Targets, source: Int32Array, colors: number[]): void {
  if (colors.length === 0) return;
  const index = new ColorIndex(colors);
  // One look at this settles nearly every pixel.
  const slots = new Int32Array(1 << (32 - SHIFT)).fill(VACANT);
  for (const color of colors) {
    const slot = Math.imul(color, HASH_FACTOR) >>> SHIFT;
    slots[slot] = slots[slot] === VACANT ? color : CROWDED;
  }
  for (let at = 0; at < source.length; at++) {
    const color = source[at];
    const found = slots[Math.imul(color, HASH_FACTOR) >>> SHIFT];
    if (found !== color && (found !== CROWDED || index.indexOf(color) < 0)) continue;
    wanted[at] = color;
    weights[at] = EXACT;
  }
}
