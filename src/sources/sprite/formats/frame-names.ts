import type { Tag } from '../../../base/play-order.ts';

const EXTENSION = /(@[\d.]{1,4}x)?\.(a?png|jpe?g|gif|webp|avif|bmp|tga|tiff?|psd|svg|swf|ase|aseprite)$/i;

interface NumberedName {
  /** All that stands before the number. */
  head: string;
  digits: string;
}

/** The number that a frame's name ends in, before any file extension. */
export function numberOf(name: string): number | undefined {
  const parts = splitName(name);
  return parts && Number(parts.digits);
}

/**
 * Groups the names that differ only in their number: "walk_0", "walk0001.png", "walk/01" and "walk (2)" all belong to
 * "walk". Gives the places of each group's names, in the order of their numbers.
 */
export function numberedRuns(names: readonly string[]): Map<string, number[]> {
  const split = names.map(splitName);
  const known = new Set(split.map((parts) => parts && parts.head + parts.digits));
  const runs = new Map<string, number[]>();
  for (const [place, parts] of split.entries()) {
    if (!parts) continue;
    const stem = withoutSeparator(headOf(parts, known));
    if (!runs.has(stem)) runs.set(stem, []);
    runs.get(stem)!.push(place);
  }
  for (const run of runs.values()) run.sort((a, b) => Number(split[a]!.digits) - Number(split[b]!.digits));
  return runs;
}

/** Makes a tag of each run of two or more numbered names. */
export function tagsFromNames(names: readonly string[]): Tag[] {
  return [...numberedRuns(names)].flatMap(([name, frames]) => (name && frames.length > 1 ? { name, frames } : []));
}

/** Takes off what stands between a name and its number: "walk_" gives "walk". */
export function withoutSeparator(head: string): string {
  return /^.*[^\s_./\\:#(-]/s.exec(head)?.[0] ?? '';
}

/** A name without its number and its file extension. */
export function stemOf(name: string): string {
  return withoutSeparator(splitName(name)?.head ?? name.trim().replace(EXTENSION, ''));
}

/** Puts "run-2" before "run-10". The language is fixed, so that the order is the same for every visitor. */
export function naturalOrder(): (a: string, b: string) => number {
  return new Intl.Collator('en', { numeric: true }).compare;
}

function splitName(name: string): NumberedName | undefined {
  const match = /^(.*\D)?(\d+)\)?$/s.exec(name.trim().replace(EXTENSION, ''));
  return match ? { head: match[1] ?? '', digits: match[2] } : undefined;
}

/** Adobe Animate adds four digits with nothing between, so "attack20000" is the first frame of "attack2". */
function headOf({ head, digits }: NumberedName, known: Set<string | undefined>): string {
  const longer = head + digits.slice(0, -4);
  const startsAfresh = !digits.startsWith('0') && known.has(`${longer}0000`) && !known.has(`${head}9999`);
  return startsAfresh ? longer : head;
}
