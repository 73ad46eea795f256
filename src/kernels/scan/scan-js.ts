import type { ScanKernel } from './scan-kernel.ts';

/** The twin of the WebAssembly kernel. */
export const SCAN_JS: ScanKernel = {
  areEqual(one, other) {
    for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
    return true;
  },

  boundChanges(before, after, width, change) {
    const changes = (at: number): boolean => before[at] !== after[at] && (change === 'any' || after[at] === 0);
    let [left, top, right, bottom] = [width, Infinity, 0, 0];
    for (let y = 0, row = 0; row < after.length; y++, row += width) {
      let first = 0;
      while (first < width && !changes(row + first)) first++;
      if (first === width) continue;
      let end = width;
      while (end > right && !changes(row + end - 1)) end--;
      [left, top, right, bottom] = [Math.min(left, first), Math.min(top, y), end, y + 1];
    }
    return right === 0 ? undefined : { x: left, y: top, width: right - left, height: bottom - top };
  },

  commonBits(words) {
    let all = -1;
    for (let at = 0; at < words.length; at++) all &= words[at];
    return all;
  },

  roundAlpha(words) {
    for (let at = 0; at < words.length; at++) words[at] = words[at] < 0 ? words[at] | 0xff000000 : 0;
  },

  listDistinct(words, most, except) {
    const seen = new Set<number>();
    for (let at = 0; at < words.length && seen.size <= most; at++) if (words[at] !== except?.[at]) seen.add(words[at]);
    return seen.size > most ? undefined : [...seen];
  },
};
