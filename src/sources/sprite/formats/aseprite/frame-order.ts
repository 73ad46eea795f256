import type { AtlasCell } from '../atlas-file.ts';
import { numberedRuns, numberOf } from '../frame-names.ts';

/** Whether the names follow Aseprite's own pattern, "hero 3.aseprite", whose number is surely the frame's. */
export function hasDefaultNames(cells: readonly AtlasCell[]): boolean {
  return cells.every(({ name }) => / \d+\.ase(prite)?$/i.test(name));
}

/** Many tools sort the keys of the JSON that passes through them, which puts frame 10 before frame 2. */
export function restoreOrder(cells: AtlasCell[]): AtlasCell[] {
  const names = cells.map(({ name }) => name);
  const numbers = names.flatMap((name) => numberOf(name) ?? []);
  if (new Set(names).size < cells.length) return cells;
  if (!hasDefaultNames(cells) && !isSortedAsText(names)) return cells;

  // Names such as "idle 0", "idle 1", "walk 2" count through all the tags.
  const countsThrough = new Set(numbers).size === cells.length && numbers.every((number) => number <= cells.length);
  if (countsThrough) return [...cells.keys()].sort((a, b) => numbers[a] - numbers[b]).map((place) => cells[place]);

  // Each run is put in order within the places that it has.
  const ordered = [...cells];
  for (const run of numberedRuns(names).values()) {
    const places = [...run].sort((a, b) => a - b);
    for (const [at, place] of places.entries()) ordered[place] = cells[run[at]];
  }
  return ordered;
}

function isSortedAsText(names: readonly string[]): boolean {
  const { compare } = new Intl.Collator('en');
  const rest = names.slice(1);
  return rest.every((name, at) => names[at] <= name) || rest.every((name, at) => compare(names[at], name) <= 0);
}
