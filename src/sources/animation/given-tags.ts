import type { Tag } from '../../base/play-order.ts';

/** Adds a caller's `tags` to a source's own. Of two with one name, the caller's stays. */
export function withGivenTags(own: readonly Tag[], given: unknown, frameCount: number): readonly Tag[] {
  if (given === undefined) return own;
  if (typeof given !== 'object' || given === null || Symbol.iterator in given) {
    throw new TypeError('tags must be an object that gives each name its frames, such as { walk: [0, 7] }.');
  }
  const tags = new Map(own.map((tag) => [tag.name, tag]));
  for (const [name, range] of Object.entries(given)) {
    tags.set(name, { name, frames: framesOf(name, range, frameCount) });
  }
  return [...tags.values()];
}

function framesOf(name: string, range: unknown, frameCount: number): number[] {
  const stated = `The tag "${name}" is ${JSON.stringify(range)}`;
  if (!Array.isArray(range) || range.length !== 2 || !range.every(Number.isInteger)) {
    throw new TypeError(`${stated}. Give its frames as two whole numbers, [first, last].`);
  }
  const [first, last] = range as number[];
  if (last < first)
    throw new RangeError(`${stated}. Put the lower frame first, and set direction to play it backward.`);
  if (first < 0 || last >= frameCount) {
    throw new RangeError(`${stated}, but the frames run from 0 to ${frameCount - 1}. A tag includes both its ends.`);
  }
  return Array.from({ length: last - first + 1 }, (_, index) => first + index);
}
