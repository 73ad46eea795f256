import type { AtlasCell } from '../atlas-file.ts';
import { numberOf, stemOf, withoutSeparator } from '../frame-names.ts';
import type { FrameTag } from './frame-tags.ts';

/** The frames that came from one of the files that were exported together. */
export interface SpriteFile {
  title: string;
  /** The place of its first cell in the sheet's list. */
  first: number;
  cells: AtlasCell[];
  /** How many frames it had at least, with those that "Ignore Empty" left out. */
  length: number;
}

/** Each tag is tried with each file. No real sheet has this many pairs, and a made-up one must not hold the page up. */
const MOST_PAIRS = 2 ** 22;

/**
 * Parts the cells by the titles in their names. The JSON has no other record of the files.
 * Gives none where the names show that there is only one.
 */
export function findSpriteFiles(cells: readonly AtlasCell[], tags: readonly FrameTag[]): SpriteFile[] {
  const numbers = cells.map(({ name }) => numberOf(name) ?? NaN);
  const countsThrough = numbers.every((number, at) => number > (numbers[at - 1] ?? -1));
  const files = splitByTitle(cells, titleOf);
  if (countsThrough || files.length * tags.length > MOST_PAIRS) return [];

  // Under a pattern such as "{title}_{tag}_{tagframe}", each tag looks like a file, but need not start at frame 0.
  const looksLikeFile = ({ name, frames: { from, to } }: FrameTag): boolean =>
    from > 0 && files.some((file) => file.title.endsWith(name) && file.cells.length === to - from + 1);
  if (!tags.some(looksLikeFile)) return files;
  const longestFirst = tags.map(({ name }) => name).sort((a, b) => b.length - a.length);
  const titles = new Map(files.map(({ title }) => [title, withoutEnding(title, longestFirst)]));
  return splitByTitle(cells, (name) => titles.get(titleOf(name))!);
}

/** "Split Tags" puts " #walk" after the title. */
function titleOf(name: string): string {
  return stemOf(name).split(' #')[0];
}

function withoutEnding(title: string, endings: readonly string[]): string {
  const ending = endings.find((each) => title.endsWith(each)) ?? '';
  return withoutSeparator(title.slice(0, title.length - ending.length));
}

function splitByTitle(cells: readonly AtlasCell[], titleOf: (name: string) => string): SpriteFile[] {
  const files: SpriteFile[] = [];
  const numberedNames = new Set<string>();
  for (const [place, cell] of cells.entries()) {
    const title = titleOf(cell.name);
    const number = numberOf(cell.name);
    // Two files may have one title, or a pattern none.
    if (title !== files.at(-1)?.title || numberedNames.has(cell.name)) {
      files.push({ title, first: place, cells: [], length: 0 });
      numberedNames.clear();
    }
    const file = files.at(-1)!;
    file.cells.push(cell);
    file.length = Math.max(file.length, file.cells.length, (number ?? 0) + 1);
    if (number !== undefined) numberedNames.add(cell.name);
  }
  return files;
}
