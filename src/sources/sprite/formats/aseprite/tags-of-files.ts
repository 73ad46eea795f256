import type { AtlasCell, ListedTag } from '../atlas-file.ts';
import { quote } from '../values.ts';
import type { FrameTag } from './frame-tags.ts';
import { placeTags } from './place-tags.ts';
import { findSpriteFiles, type SpriteFile } from './sprite-files.ts';
import { findTagOwners, hasOneTagEach, startsAgain } from './tag-owners.ts';

/** One file of several, with its tags. They count from the start of that file. */
export interface TaggedFile extends SpriteFile {
  tags: FrameTag[];
}

/** Gives nothing for a sheet of one file. */
export function partIntoFiles(
  tags: readonly FrameTag[],
  cells: readonly AtlasCell[],
  warnings: string[],
): TaggedFile[] | undefined {
  const files = findSpriteFiles(cells, tags);
  // Names of a user's own pattern may differ within one file.
  const areFileNames = cells.every(({ name }) => /\.ase(prite)?$/i.test(name));
  const hasSeveral = files.length > 1 && (areFileNames || startsAgain(tags) || hasOneTagEach(tags, files));
  const owners = hasSeveral ? findTagOwners(tags, files) : undefined;
  if (!owners) return;
  if (owners.unsure.length > 0) warnings.push(describeDoubt(owners.unsure));
  return files.map((file, index) => ({ ...file, tags: tags.filter((_, at) => owners.likeliest[at] === index) }));
}

export function placeTagsOfFiles(files: readonly TaggedFile[], version: string | undefined): ListedTag[] {
  const placed = files.flatMap((file) =>
    placeTags(file.tags, file.cells, version).map((tag) => ({ file, tag: moveInto(file, tag) })),
  );
  return [...placed.map(({ tag }) => tag), ...titledTwins(placed)];
}

function moveInto({ first, cells }: SpriteFile, tag: ListedTag): ListedTag {
  const { frames } = tag;
  if (!('from' in frames)) return { ...tag, frames: frames.map((frame) => first + Number(frame)) };
  return { ...tag, frames: { from: first + frames.from, to: first + Math.min(frames.to, cells.length - 1) } };
}

/** Where files have a tag of one name, each also goes by its file's title: "hero/idle". */
function titledTwins(placed: readonly { file: SpriteFile; tag: ListedTag }[]): ListedTag[] {
  const firstFiles = new Map([...placed].reverse().map(({ file, tag }) => [tag.name, file]));
  const shared = new Set(
    placed.filter(({ file, tag }) => file !== firstFiles.get(tag.name)).map(({ tag }) => tag.name),
  );
  return placed
    .filter(({ file, tag }) => file.title && shared.has(tag.name))
    .map(({ file, tag }) => ({ ...tag, name: `${file.title}/${tag.name}` }));
}

function describeDoubt(tags: readonly FrameTag[]): string {
  const names = tags.map(({ name }) => quote(name)).join(', ');
  return (
    `The sheet holds several files, and its JSON does not tell which of them has each of these tags: ${names}. ` +
    'The likeliest plays. Export it with --tagname-format "{title}_{tag}", or give spriteSheet the tags.'
  );
}
