import type { AtlasFile, ListedTag } from './formats/atlas-file.ts';
import { naturalOrder, numberedRuns, withoutSeparator } from './formats/frame-names.ts';

/** Which file holds the frame of each name. */
type Homes = ReadonlyMap<string, AtlasFile>;

/** What one file lists of a tag. */
interface Part {
  file: AtlasFile;
  tag: ListedTag;
}

/**
 * Gives each file's tags, with those that are spread over several made whole. AssetPack lists on each sheet only that
 * sheet's frames, and leaves out a frame that is the only one of its animation there.
 */
export function joinSpreadTags(files: readonly AtlasFile[]): ListedTag[][] {
  const given = files.map(({ tags = [] }) => tags);
  const parts = files.flatMap((file, at) => given[at].map((tag) => ({ file, tag })));
  // With no tags at all, the names of the frames give them.
  if (files.length === 1 || parts.length === 0) return given;

  const homes: Homes = new Map(files.flatMap((file) => file.cells.map(({ name }) => [name, file] as const)));
  const names = [...homes.keys()];
  const runs = new Map([...numberedRuns(names)].map(([stem, places]) => [stem, places.map((at) => names[at])]));
  const groups = [...groupByName(parts)];
  const spread = new Map(groups.filter(([, group]) => group.every((part) => listsOwnFrames(part, homes))));

  const join = (tag: ListedTag): ListedTag[] => {
    const group = spread.get(tag.name);
    if (!group) return [tag];
    if (tag !== group[0].tag) return [];
    return [{ ...tag, frames: joinFrames(group, runs.get(withoutSeparator(tag.name)) ?? [], homes) }];
  };
  const joined = given.map((tags) => tags.flatMap(join));
  const last = joined.pop()!;
  return [...joined, [...last, ...unlistedTags(parts, runs, homes)]];
}

/** The animations that no file lists, because no sheet has two of their frames. */
function unlistedTags(parts: readonly Part[], runs: ReadonlyMap<string, string[]>, homes: Homes): ListedTag[] {
  const listedNames = new Set(parts.map(({ tag }) => withoutSeparator(tag.name)));
  const listedFrames = new Set(parts.flatMap(({ tag }) => framesOf(tag)));
  return [...runs].flatMap(([name, frames]) => {
    const isListed = listedNames.has(name) || frames.some((frame) => listedFrames.has(frame));
    const isAnimation = name !== '' && frames.length > 1;
    return isAnimation && !isListed && areEachAlone(frames, homes) ? { name, frames } : [];
  });
}

function groupByName(parts: readonly Part[]): Map<string, Part[]> {
  const groups = new Map<string, Part[]>();
  for (const part of parts) {
    if (!groups.has(part.tag.name)) groups.set(part.tag.name, []);
    groups.get(part.tag.name)!.push(part);
  }
  return groups;
}

/** The frames that a tag lists by name. */
function framesOf({ frames }: ListedTag): string[] {
  return 'from' in frames ? [] : frames.filter((frame) => typeof frame === 'string');
}

/** Other packers write the whole list, in one file or in each. */
function listsOwnFrames({ file, tag }: Part, homes: Homes): boolean {
  const frames = framesOf(tag);
  return frames.length > 0 && frames.every((frame) => homes.get(frame) === file);
}

/** `run` is all the frames that are named after the tag, in the order of their numbers. */
function joinFrames(parts: readonly Part[], run: readonly string[], homes: Homes): string[] {
  const lists = parts.map(({ tag }) => framesOf(tag));
  const compare = naturalOrder();
  const isAscending = (list: string[]): boolean =>
    list.every((frame, at) => at === 0 || compare(list[at - 1], frame) < 0);
  // An order that somebody chose is kept.
  if (!lists.every(isAscending)) return lists.flat();

  const listed = new Set(lists.flat());
  const listingFiles = new Set(parts.map(({ file }) => file));
  const others = run.filter((frame) => !listed.has(frame));
  const areElsewhere = others.every((frame) => !listingFiles.has(homes.get(frame)!));
  const wereLeftOut = areElsewhere && areEachAlone(others, homes);
  return [...listed, ...(wereLeftOut ? others : [])].sort(compare);
}

function areEachAlone(frames: readonly string[], homes: Homes): boolean {
  return new Set(frames.map((frame) => homes.get(frame))).size === frames.length;
}
