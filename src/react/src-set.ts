import { useSyncExternalStore } from 'react';
import type { Source } from '../sources/source.ts';

interface Candidate {
  src: Source | undefined;
  density?: number;
}

/** Picks the source for the screen's pixel density, and follows a change of screen. */
export function useCandidate(src: Source | undefined, srcSet: string | undefined): Candidate {
  const ratio = useSyncExternalStore(
    srcSet ? onRatioChange : never,
    () => (srcSet ? devicePixelRatio : 1),
    // While hydrating, the screen is unknown, and nothing should be fetched for the wrong one.
    () => (srcSet ? 0 : 1),
  );
  if (!srcSet) return { src };
  return ratio ? pickCandidate(src, srcSet, ratio) : { src: undefined };
}

/** The lightest candidate that is dense enough, or else the densest. As on `<img>`, `src` stands for 1x. */
export function pickCandidate(src: Source | undefined, srcSet: string, ratio: number): Candidate {
  const candidates: Required<Candidate>[] = [];
  // A URL may hold commas, but does not end in one.
  for (const [, url, descriptor = ''] of srcSet.matchAll(/([^\s,]\S*?)(?:,+(?=\s|$)|\s+([^,]*)|$)/g)) {
    const density = descriptor ? Number(/^(\S+)x\s*$/.exec(descriptor)?.[1]) : 1;
    if (!(density > 0)) throw new TypeError(`srcSet takes x descriptors, such as "2x", not "${descriptor}".`);
    candidates.push({ src: url, density });
  }
  if (src && !candidates.some(({ density }) => density === 1)) candidates.push({ src, density: 1 });
  candidates.sort((a, b) => a.density - b.density);
  return candidates.find(({ density }) => density >= ratio) ?? candidates.at(-1) ?? { src };
}

function onRatioChange(listener: () => void): () => void {
  addEventListener('resize', listener);
  return () => removeEventListener('resize', listener);
}

function never(): () => void {
  return () => {};
}
