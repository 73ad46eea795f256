import type { Pixels } from '../../base/pixel-types.ts';
import { colorWords } from '../../pixels/buffers/blend-words.ts';

/** A copy of a canvas. */
export interface SavedCanvas {
  bytes: number;
  restore(canvas: Pixels): void;
}

const MOST_COLORS = 256;
const SLOT_BITS = 12;

/** What `saveIndexed` takes for so many pixels. */
export function indexedBytes(pixelCount: number): number {
  return pixelCount + MOST_COLORS * 4;
}

export function saveWhole(canvas: Pixels): SavedCanvas {
  const data = canvas.data.slice();
  return { bytes: data.length, restore: (to) => to.data.set(data) };
}

/** Saves a byte a pixel, unless there are too many colours for that. */
export function saveIndexed(canvas: Pixels): SavedCanvas | undefined {
  const words = colorWords(canvas);
  const indexes = new Uint8Array(words.length);
  const colors = new Int32Array(MOST_COLORS);
  let count = 0;
  const slots = new Int16Array(2 ** SLOT_BITS).fill(-1);
  // With a fixed factor, a file could choose colours that all meet in one slot.
  const factor = (Math.random() * 2 ** 32) | 1;
  for (let at = 0; at < words.length; at++) {
    const color = words[at];
    let slot = Math.imul(color, factor) >>> (32 - SLOT_BITS);
    while (slots[slot] >= 0 && colors[slots[slot]] !== color) slot = (slot + 1) % slots.length;
    if (slots[slot] < 0) {
      if (count === MOST_COLORS) return;
      colors[count] = color;
      slots[slot] = count++;
    }
    indexes[at] = slots[slot];
  }
  return { bytes: indexedBytes(words.length), restore: (to) => expand(indexes, colors, colorWords(to)) };
}

function expand(indexes: Uint8Array, colors: Int32Array, words: Int32Array): void {
  for (let at = 0; at < indexes.length; at++) words[at] = colors[indexes[at]];
}
