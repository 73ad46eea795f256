/** One entry of a `srcSet`. Without a URL, it stands for `src`. */
export interface Candidate {
  url?: string;
  /** Its pixels for each CSS pixel. */
  density: number;
}

/**
 * The lightest candidate that is dense enough, or else the densest. As on `<img>`, one with a bad descriptor is left out,
 * and `src` stands for 1x unless widths are given. `slotWidth` gives the width that `sizes` comes to.
 */
export function pickCandidate(srcSet: string, hasSrc: boolean, ratio: number, slotWidth: () => number): Candidate {
  const candidates: Candidate[] = [];
  let slot: number | undefined;
  // A URL may hold commas, but does not end in one.
  for (const [, url, descriptor] of srcSet.matchAll(/([^\s,]\S*?)(?:,+(?=\s|$)|\s+([^,]*)|$)/g)) {
    const [, amount, unit] = /^(\S+)([xw])(?:\s+\d+h)?\s*$/.exec(descriptor || '1x') ?? [];
    let density = Number(amount);
    if (unit === 'w') {
      slot ??= Math.max(slotWidth(), 1);
      density /= slot;
    }
    if (density > 0 && density < Infinity) candidates.push({ url, density });
  }
  const takesSrc = slot === undefined && !candidates.some(({ density }) => density === 1);
  if (hasSrc && takesSrc) candidates.push({ density: 1 });
  candidates.sort((a, b) => a.density - b.density);
  return candidates.find(({ density }) => density >= ratio) ?? candidates.pop() ?? { density: 1 };
}
