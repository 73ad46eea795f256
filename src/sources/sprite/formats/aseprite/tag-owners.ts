import type { FrameTag } from './frame-tags.ts';
import { framesOfSplitTags } from './place-tags.ts';
import type { SpriteFile } from './sprite-files.ts';

// Aseprite lists tags file by file, and does not say where one file's end. Within a file they come by their first frame,
// and of two that start together, the longer comes first.

/** For each tag, the index of its file. */
export interface TagOwners {
  likeliest: number[];
  /** The tags that another file could have too. */
  unsure: FrameTag[];
}

type Parts = (tag: FrameTag, next: FrameTag) => boolean;

const mustPart: Parts = ({ frames: a }, { frames: b }) => b.from < a.from || (b.from === a.from && b.to >= a.to);
const likelyParts: Parts = ({ frames: a }, { frames: b }) => b.from <= a.from;

/** Whether the count of frames starts again somewhere among the tags, as it does for a new file. */
export function startsAgain(tags: readonly FrameTag[]): boolean {
  return tags.some((tag, at) => at > 0 && mustPart(tags[at - 1], tag));
}

/** Whether each file has one tag, over all its frames. */
export function hasOneTagEach(tags: readonly FrameTag[], files: readonly SpriteFile[]): boolean {
  const spansFile = ({ frames }: FrameTag, at: number): boolean =>
    frames.from === 0 && frames.to === files[at].length - 1;
  return tags.length === files.length && tags.every(spansFile);
}

/** Undefined if the tags cannot be those of these files, and so count through the whole sheet. */
export function findTagOwners(tags: readonly FrameTag[], files: readonly SpriteFile[]): TagOwners | undefined {
  if (hasOneTagEach(tags, files)) return { likeliest: [...files.keys()], unsure: [] };
  const fitting = possibleFiles(tags, files, 'to');
  // "Ignore Empty" may have taken a file's last frames, and its tags then reach past its end.
  const isCutShort = !earliestFiles(tags, fitting, mustPart) && startsAgain(tags);
  const possible = isCutShort ? possibleFiles(tags, files, 'from') : fitting;

  const earliest = earliestFiles(tags, possible, mustPart);
  if (!earliest) return;
  const latest = latestFiles(tags, possible);
  return {
    likeliest: earliestFiles(tags, possible, likelyParts) ?? earliest,
    unsure: tags.filter((_, at) => earliest[at] !== latest[at]),
  };
}

/** For each tag, the files that have its name in their frames' names, else those whose title it has, else all that fit. */
function possibleFiles(tags: readonly FrameTag[], files: readonly SpriteFile[], end: 'from' | 'to'): number[][] {
  const splitTags = files.map(({ cells }) => framesOfSplitTags(tags, cells));
  const indexes = [...files.keys()];
  return tags.map(({ name, frames }) => {
    const holding = indexes.filter((at) => splitTags[at].get(name)?.length);
    if (holding.length > 0) return holding;
    const fitting = indexes.filter((at) => frames[end] < files[at].length);
    const titled = fitting.filter((at) => startsWithWord(name, files[at].title));
    return titled.length > 0 ? titled : fitting;
  });
}

function startsWithWord(text: string, word: string): boolean {
  return word !== '' && text.startsWith(word) && !/[\p{L}\p{N}]/u.test(text.charAt(word.length));
}

function earliestFiles(tags: readonly FrameTag[], possible: readonly number[][], parts: Parts): number[] | undefined {
  const owners: number[] = [];
  for (const [at, tag] of tags.entries()) {
    const least = at === 0 ? 0 : owners[at - 1] + Number(parts(tags[at - 1], tag));
    const owner = possible[at].find((file) => file >= least);
    if (owner === undefined) return;
    owners.push(owner);
  }
  return owners;
}

/** Call only where `earliestFiles` has found owners. */
function latestFiles(tags: readonly FrameTag[], possible: readonly number[][]): number[] {
  const owners: number[] = [];
  for (let at = tags.length - 1; at >= 0; at--) {
    const most = at === tags.length - 1 ? Infinity : owners[at + 1] - Number(mustPart(tags[at], tags[at + 1]));
    owners[at] = possible[at].filter((file) => file <= most).at(-1)!;
  }
  return owners;
}
