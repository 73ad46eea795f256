import type { Pixels } from '../../base/pixel-types.ts';
import { wordsOf } from '../../pixels/geometry/result.ts';

/** How many pixels far a colour tints its neighbours in a video. */
const REACH = 3;
const OPAQUE = 0xff000000;

/**
 * Prepares colours that are stored apart from their alpha, in place. Each pixel that shows at all becomes opaque, and
 * shapes grow a rim of their own colours, so that what lies behind them leaves no fringe.
 */
export function spreadColors(pixels: Pixels): void {
  const { width } = pixels;
  const words = wordsOf(pixels);
  for (let at = 0; at < words.length; at++) words[at] = words[at] & OPAQUE ? words[at] | OPAQUE : 0;
  const before = words.slice();
  for (let ring = 0; ring < REACH; ring++) {
    for (let row = 0; row < words.length; row += width) {
      const above = Math.max(row - width, 0);
      const below = Math.min(row + width, words.length - width);
      for (let x = 0; x < width; x++) {
        if (before[row + x] !== 0) continue;
        const beside = before[row + Math.max(x - 1, 0)] || before[row + Math.min(x + 1, width - 1)];
        words[row + x] = beside || before[above + x] || before[below + x];
      }
    }
    before.set(words);
  }
}
