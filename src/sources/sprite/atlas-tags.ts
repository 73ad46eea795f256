import { checkLimit, type Limits } from '../../base/limits.ts';
import type { Tag } from '../../base/play-order.ts';
import type { AtlasCell, ListedTag } from './formats/atlas-file.ts';
import { quote } from './formats/values.ts';

/** The tags of one file, and the place of its first cell among those of all the files. */
export interface FileTags {
  tags: readonly ListedTag[];
  first: number;
}

/**
 * Finds the cells of each tag, and gives them the tag's time if it has one, which may add to `cells`. A tag keeps those of
 * its frames that exist.
 */
export function resolveTags(
  files: readonly FileTags[],
  cells: AtlasCell[],
  limits: Limits,
): { tags: Tag[]; warnings: string[] } {
  const places = new Map(cells.map(({ name }, place) => [name, place]));
  const tags = new Map<string, Tag>();
  const warnings = new Set<string>();
  const count = cells.length;
  const atDuration = createTimer(cells);
  let tagged = 0;
  for (const { tags: listed, first } of files) {
    for (const { frames: wanted, duration, ...rest } of listed) {
      const { frames: found, missing } = findFrames(wanted, first, count, places);
      const owner = `The tag ${quote(rest.name)}`;
      tagged += found.length;
      checkLimit(limits, 'maxFrames', tagged, `The atlas's tags list ${tagged} frames or more`);
      if (missing !== undefined) warnings.add(`${owner} lists frame ${quote(missing)}, which the atlas lacks.`);
      else if (found.length === 0) warnings.add(`${owner} has no frames in the atlas.`);
      if (found.length === 0) continue;

      const frames = duration === undefined ? found : found.map((frame) => atDuration(frame, duration));
      const earlier = tags.get(rest.name);
      if (!earlier) tags.set(rest.name, { ...rest, frames, ...originalsOf(frames, found) });
      // Each file of a multipack may repeat the same lists.
      else if (earlier.frames.length !== frames.length || frames.some((at, i) => at !== earlier.frames[i])) {
        warnings.add(`More than one tag is named ${quote(rest.name)}. The name plays the first of them.`);
      }
    }
  }
  checkLimit(limits, 'maxFrames', cells.length, `At all their speeds, the atlas has ${cells.length} frames`);
  for (const tag of tags.values()) {
    if (tag.next === undefined || tags.has(tag.next)) continue;
    warnings.add(
      `The tag ${quote(tag.name)} goes on with ${quote(tag.next)}, which the atlas lacks, so it plays once and stops.`,
    );
    tag.next = undefined;
  }
  return { tags: [...tags.values()], warnings: [...warnings] };
}

/** Also gives one frame that is listed and does not exist. */
function findFrames(
  wanted: ListedTag['frames'],
  first: number,
  count: number,
  places: Map<string, number>,
): { frames: number[]; missing?: number | string } {
  if ('from' in wanted) {
    const { from, to } = wanted;
    const frames = Array.from({ length: Math.min(to + 1, count - first) - from }, (_, index) => first + from + index);
    return { frames, missing: first + to < count ? undefined : to };
  }
  const found = wanted.map((frame) => (typeof frame === 'number' ? first + frame : (places.get(frame) ?? count)));
  return {
    frames: found.filter((place) => place < count),
    missing: wanted[found.findIndex((place) => place >= count)],
  };
}

function originalsOf(frames: readonly number[], listed: readonly number[]): Pick<Tag, 'originals'> {
  const copies = frames
    .map((frame, at) => [frame, listed[at]] as const)
    .filter(([frame, original]) => frame !== original);
  return copies.length > 0 ? { originals: new Map(copies) } : {};
}

/**
 * Makes the function that gives the place of a frame with a certain time. A frame has one time, which the first to ask
 * sets. For each other time, a copy of it is added to the end of the cells.
 */
function createTimer(cells: AtlasCell[]): (frame: number, duration: number) => number {
  const placesOfFrames = new Map<number, Map<number, number>>();
  return (frame, duration) => {
    const places = placesOfFrames.get(frame) ?? new Map<number, number>();
    placesOfFrames.set(frame, places);
    if (!places.has(duration)) {
      const place = places.size === 0 ? frame : cells.length;
      cells[place] = { ...cells[frame], duration };
      places.set(duration, place);
    }
    return places.get(duration)!;
  };
}
