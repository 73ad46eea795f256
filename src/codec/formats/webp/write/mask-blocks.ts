import type { Pixels } from '../../../../base/pixel-types.ts';
import { colorWords } from '../../../../pixels/buffers/blend-words.ts';
import { createPixels } from '../../../../pixels/buffers/pixels.ts';
import type { Change } from '../../../parts/patches/patch-list.ts';

/** libwebp's smallest square of colour. A flat one costs almost nothing in lossy data. */
export const BLOCK = 8;
/** How far round a change a patch is drawn again, because lossy data had smeared the old pixels there. */
export const MARGIN = 4;
/** A mask costs bytes too, which it earns only by clearing this share of the pixels. */
const LEAST_CLEARED = 0.05;

/** A patch of which only some blocks are drawn. */
export interface MaskedBlocks {
  pixels: Pixels;
  /** Row by row, 1 for each block that shows anything. */
  drawn: Uint8Array;
}

/**
 * The pixels to draw over those below, clear in each block that has no change within the margin. Undefined if that
 * clears too little, or if a changed pixel is not opaque: decoders do not agree on blending those.
 */
export function maskBlocks({ pixels, below }: Change): MaskedBlocks | undefined {
  const changed = below && findChangedBlocks(below, pixels);
  if (!changed?.includes(0)) return undefined;
  const { width, height } = pixels;
  const masked = createPixels(width, height);
  const [words, kept] = [pixels, masked].map(colorWords);
  const columns = Math.ceil(width / BLOCK);
  const drawn = new Uint8Array(changed.length);
  let cleared = 0;
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      const block = ((y / BLOCK) | 0) * columns + ((x / BLOCK) | 0);
      if (changed[block] && words[at] >>> 24 === 255) {
        kept[at] = words[at];
        drawn[block] = 1;
      } else if (words[at] !== 0) cleared++;
    }
  }
  return cleared >= words.length * LEAST_CLEARED ? { pixels: masked, drawn } : undefined;
}

/** Row by row, 1 for each block with a change in or near it. Undefined if a changed pixel is not opaque. */
function findChangedBlocks(below: Pixels, pixels: Pixels): Uint8Array | undefined {
  const { width, height } = pixels;
  const [old, words] = [below, pixels].map(colorWords);
  const columns = Math.ceil(width / BLOCK);
  const changed = new Uint8Array(columns * Math.ceil(height / BLOCK));
  for (let y = 0; y < height; y++) {
    const top = blockOf(y - MARGIN, height) * columns;
    const bottom = blockOf(y + MARGIN, height) * columns;
    // The margin is half a block, so the pixels of each half reach the same two blocks.
    for (let x = 0; x < width; x += MARGIN) {
      let differences = 0;
      for (let at = y * width + x, end = y * width + Math.min(x + MARGIN, width); at < end; at++) {
        const difference = words[at] ^ old[at];
        if (words[at] >>> 24 < 255 && difference !== 0) return undefined;
        differences |= difference;
      }
      if (differences === 0) continue;
      const left = blockOf(x - MARGIN, width);
      const right = blockOf(x + MARGIN, width);
      changed[top + left] = changed[top + right] = changed[bottom + left] = changed[bottom + right] = 1;
    }
  }
  return changed;
}

function blockOf(position: number, length: number): number {
  return (Math.min(Math.max(position, 0), length - 1) / BLOCK) | 0;
}
