import { firstAbove } from '../../../../base/first-above.ts';
import type { AtlasCell, ListedTag } from '../atlas-file.ts';
import { numberedRuns, numberOf } from '../frame-names.ts';
import { hasDefaultNames } from './frame-order.ts';
import type { FrameTag } from './frame-tags.ts';

/** Versions of 2019 to 2022, which move their tags to suit the frames that they leave out. */
const MOVES_TAGS = /^v?1\.(2\.(1[4-9]|2\d|3[0-3])|3-beta(\d|1[0-4]))\b/;

/**
 * Tags count the frames of the sprite, which are not those listed once "Ignore Empty" or "Split Tags" has left some out.
 * The frames' names then tell which are meant.
 */
export function placeTags(tags: readonly FrameTag[], cells: readonly AtlasCell[], version = ''): ListedTag[] {
  const runs = numberedRuns(cells.map(({ name }) => name));
  const splitTags = framesOfSplitTags(tags, cells);
  const numbers = spriteFrameNumbers(tags, cells, version);
  return tags.map((tag) => {
    const { from, to } = tag.frames;
    const split = splitTags.get(tag.name);
    if (split?.length) return { ...tag, frames: split };
    if (numbers) return { ...tag, frames: { from: firstAbove(numbers, from - 1), to: firstAbove(numbers, to) - 1 } };
    const named = runs.get(tag.name);
    return named?.length === to - from + 1 ? { ...tag, frames: named } : tag;
  });
}

/** "Split Tags" names a frame like "hero #walk 3.aseprite", or with no number if it is its tag's only one. */
export function framesOfSplitTags(tags: readonly FrameTag[], cells: readonly AtlasCell[]): Map<string, number[]> {
  const frames = new Map(tags.map(({ name }) => [name, [] as number[]]));
  for (const [place, { name }] of cells.entries()) {
    const tail = / #(.*)/s.exec(name)?.[1].replace(/\.\w+$/, '');
    if (tail) (frames.get(tail) ?? frames.get(tail.replace(/ \d+$/, '')))?.push(place);
  }
  return frames;
}

/** Which frame in the editor each cell shows, whatever the export has left out or repeated. */
export function editorFrames(tags: readonly FrameTag[], cells: readonly AtlasCell[]): number[] {
  const numbers = cells.map(({ name }) => numberOf(name) ?? 0);
  const frames = hasDefaultNames(cells) ? [...numbers] : (spriteFrameNumbers(tags, cells, '') ?? [...cells.keys()]);
  const ranges = new Map(tags.map((tag) => [tag.name, tag.frames]));
  for (const [name, places] of framesOfSplitTags(tags, cells)) {
    const { from, to } = ranges.get(name)!;
    // "Split Tags" counts from the start of each tag. In a tag of one frame, a number is part of the tag's name.
    for (const place of places) frames[place] = Math.min(from + numbers[place], to);
  }
  return frames;
}

/** Which frame of the sprite each cell is. Undefined unless there is good reason to think that some were left out. */
function spriteFrameNumbers(
  tags: readonly FrameTag[],
  cells: readonly AtlasCell[],
  version: string,
): number[] | undefined {
  const numbers = cells.map(({ name }) => numberOf(name) ?? NaN);
  if (!numbers.every((number, at) => number > (numbers[at - 1] ?? -1))) return;
  const [first, last] = [numbers[0], numbers.at(-1)!];
  const lastTagged = tags.reduce((most, { frames }) => Math.max(most, frames.to), 0);
  // A pattern for names may count from 1, as the editor does.
  const start = first === 1 && lastTagged !== last ? 1 : 0;
  if (last - start < cells.length) return;
  const tagsCountMore = lastTagged >= cells.length;
  if (tagsCountMore || (hasDefaultNames(cells) && !MOVES_TAGS.test(version))) return numbers.map((at) => at - start);
}
