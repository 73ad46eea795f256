import { checkLimit, type Limits } from '../../base/limits.ts';
import type { Tag } from '../parts/animation.ts';
import type { Direction } from '../parts/source-types.ts';
import { badAtlas, isAbsent, isObject, quote, readName, readNumber, type JsonObject } from './atlas-json.ts';

/** The tags of one file. */
interface TagLists {
  /** Aseprite's runs of frames, counted from `first`. */
  frameTags: unknown[];
  first: number;
  /** PixiJS's lists of frame names, which may lie in any file of a multipack. */
  animations: JsonObject;
}

/** A tag, and the first of its frames that the atlas lacks. */
type FoundTag = Tag & { missing?: string };

const DIRECTIONS: Record<string, Direction> = {
  forward: 'normal',
  reverse: 'reverse',
  pingpong: 'alternate',
  pingpongreverse: 'alternate-reverse',
};

/** Reads the tags over frames of these names. A tag keeps those of its frames that exist. */
export function readTags(
  files: readonly TagLists[],
  names: readonly string[],
  limits: Limits,
): { tags: Tag[]; warnings: string[] } {
  const tags = new Map<string, Tag>();
  const warnings = new Set<string>();
  let tagged = 0;
  for (const { missing, ...tag } of findTags(files, names)) {
    tagged += tag.frames.length;
    checkLimit(limits, 'maxFrames', tagged, `The atlas's tags list ${tagged} frames or more`);
    if (missing) warnings.add(`The tag ${quote(tag.name)} lists frame ${missing}, which the atlas lacks.`);
    if (tag.frames.length === 0) continue;
    const earlier = tags.get(tag.name);
    if (!earlier) tags.set(tag.name, tag);
    // Each file of a multipack may repeat the same lists.
    else if (earlier.frames.length !== tag.frames.length || tag.frames.some((at, i) => at !== earlier.frames[i])) {
      warnings.add(`More than one tag is named ${quote(tag.name)}. The name plays the first of them.`);
    }
  }
  return { tags: [...tags.values()], warnings: [...warnings] };
}

function* findTags(files: readonly TagLists[], names: readonly string[]): Generator<FoundTag> {
  const indexes = new Map(names.map((name, index) => [name, index]));
  for (const { frameTags, first, animations } of files) {
    for (const json of frameTags) yield readFrameTag(isObject(json) ? json : {}, first, names.length);
    for (const [name, list] of Object.entries(animations)) yield readAnimation(name, list, indexes);
  }
}

function readFrameTag(json: JsonObject, first: number, frameCount: number): FoundTag {
  const name = readName(json.name) ?? '';
  const owner = `In the atlas's tag ${quote(name)},`;
  const whole = (key: string): number => Math.round(readNumber(json[key], `${owner} ${key}`));
  const [from, to] = [whole('from'), whole('to')];
  if (to < from) throw badAtlas(`${owner} the last frame, ${to}, comes before the first, ${from}`);

  const word = (readName(json.direction) ?? 'forward').toLowerCase().replace(/[\s_-]/g, '');
  if (!Object.hasOwn(DIRECTIONS, word)) {
    throw badAtlas(
      `${owner} direction is ${quote(json.direction)}, not forward, reverse, pingpong or pingpong_reverse`,
    );
  }
  const available = frameCount - first;
  return {
    name,
    frames: Array.from({ length: Math.min(to + 1, available) - from }, (_, index) => first + from + index),
    direction: DIRECTIONS[word],
    loopCount: isAbsent(json.repeat) ? undefined : whole('repeat'),
    missing: to < available ? undefined : String(to),
  };
}

function readAnimation(name: string, list: unknown, indexes: Map<string | undefined, number>): FoundTag {
  if (!Array.isArray(list)) throw badAtlas(`The atlas's animation ${quote(name)} is not a list of frame names`);
  const found = list.map((frame) => indexes.get(readName(frame)));
  return {
    name,
    frames: found.filter((index) => index !== undefined),
    missing: found.includes(undefined) ? quote(list[found.indexOf(undefined)]) : undefined,
  };
}
