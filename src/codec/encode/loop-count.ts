import { MAX_FIELD } from '../formats/gif/blocks/syntax.ts';
import type { EncodeFormat } from '../parts/writing/encode-options.ts';

/** GIF stores the repeats after the first play, and WebP and PNG all plays. */
const MOST_PLAYS: Partial<Record<EncodeFormat, number>> = { gif: MAX_FIELD + 1, webp: 2 ** 16 - 1, png: 2 ** 31 - 1 };

/** The nearest that a format can hold to the loop count that frames came with. Nobody chose that one, so it is no mistake. */
export function inheritedLoopCount(loopCount: number | undefined, format: EncodeFormat): number | undefined {
  return loopCount && Math.min(loopCount, MOST_PLAYS[format] ?? Infinity);
}
