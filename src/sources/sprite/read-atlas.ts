import { checkLimit, type Limits } from '../../base/limits.ts';
import { badAtlas, isAbsent, isObject, quote, readFlag, readName, readNumber, type JsonObject } from './atlas-json.ts';
import { readTags } from './atlas-tags.ts';
import type { Cell, Layout } from './layout.ts';

export interface AtlasCell extends Cell {
  name: string;
}

/** One JSON file. A multipack has several. */
export interface AtlasFile {
  /** Each image by the path that the file gives, with its frames as listed. */
  sheets: { image: string | undefined; frames: [name: string | undefined, frame: unknown][] }[];
  /** The paths of the other files of a multipack. */
  related: string[];
  /** Whether the frames are listed in the order of play. */
  ordered: boolean;
  frameTags: unknown[];
  animations: JsonObject;
}

/** Finds the parts of an atlas, in whichever tool's shape it is. */
export function readAtlasFile(json: unknown): AtlasFile {
  const root = isObject(json) ? json : {};
  const meta = isObject(root.meta) ? root.meta : {};
  const textures = Array.isArray(root.textures) ? root.textures : [{ image: meta.image, frames: root.frames }];
  const sheets = textures.map((texture) => ({ image: readName(texture?.image), frames: listFrames(texture?.frames) }));
  const frameTags = Array.isArray(meta.frameTags) ? meta.frameTags : [];
  const app = readName(meta.app);
  const fromAseprite = app
    ? /aseprite|libresprite/i.test(app)
    : sheets.some(({ frames }) => frames.some(([, frame]) => isObject(frame) && 'duration' in frame));
  const related = Array.isArray(meta.related_multi_packs) ? meta.related_multi_packs : [];
  return {
    sheets,
    related: related.flatMap((path) => readName(path) ?? []),
    // These tags count frames as they are listed, whoever wrote them.
    ordered: fromAseprite || frameTags.length > 0,
    frameTags,
    animations: isObject(root.animations) ? root.animations : {},
  };
}

function listFrames(frames: unknown): AtlasFile['sheets'][number]['frames'] {
  if (Array.isArray(frames)) return frames.map((frame) => [readName(frame?.filename ?? frame?.name), frame]);
  if (isObject(frames)) return Object.entries(frames);
  throw badAtlas('The atlas has no "frames"');
}

/** Joins the files of an atlas into one animation. Sheets are numbered through all the files. */
export function atlasLayout(files: readonly AtlasFile[], limits: Limits): Layout<AtlasCell> {
  const sheets = files.flatMap((file) => file.sheets);
  const count = sheets.reduce((sum, { frames }) => sum + frames.length, 0);
  if (count === 0) throw badAtlas('The atlas lists no frames');
  checkLimit(limits, 'maxFrames', count, `The atlas has ${count} frames`);

  const cells: AtlasCell[] = [];
  sheets.forEach(({ frames }, sheet) => {
    for (const [name = String(cells.length), frame] of frames) cells.push(readCell(name, frame, sheet));
  });
  if (!files.some((file) => file.ordered)) {
    // A fixed language, so that the order is the same for every visitor.
    const { compare } = new Intl.Collator('en', { numeric: true });
    cells.sort((a, b) => compare(a.name, b.name));
  }

  const names = cells.map((cell) => cell.name);
  let first = 0;
  const lists = files.map(({ frameTags, animations, sheets }) => {
    const list = { frameTags, animations, first };
    for (const { frames } of sheets) first += frames.length;
    return list;
  });
  return { cells, ...readTags(lists, names, limits) };
}

function readCell(name: string, json: unknown, sheet: number): AtlasCell {
  const owner = `In the atlas's frame ${quote(name)},`;
  const entry = isObject(json) ? json : {};
  const pixels = (part: string, key: string, least?: number): number =>
    Math.round(readNumber(isObject(entry[part]) ? entry[part][key] : undefined, `${owner} ${part}.${key}`, least));

  // A negative position is reported later, with the size of the sheet that it misses.
  const [x, y] = [pixels('frame', 'x', -Infinity), pixels('frame', 'y', -Infinity)];
  const [width, height] = [pixels('frame', 'w'), pixels('frame', 'h')];
  const rotated = readFlag(entry.rotated, `${owner} rotated`);
  const trimmed = readFlag(entry.trimmed, `${owner} trimmed`) ?? true;
  const ifTrimmed = (part: string, key: string): number => (trimmed && !isAbsent(entry[part]) ? pixels(part, key) : 0);
  const [left, top] = [ifTrimmed('spriteSourceSize', 'x'), ifTrimmed('spriteSourceSize', 'y')];
  return {
    name,
    sheet,
    // The atlas gives the upright size, also of a frame that is stored on its side.
    region: rotated ? { x, y, width: height, height: width } : { x, y, width, height },
    rotated,
    left,
    top,
    size: {
      width: Math.max(ifTrimmed('sourceSize', 'w'), left + width),
      height: Math.max(ifTrimmed('sourceSize', 'h'), top + height),
    },
    duration: isAbsent(entry.duration) ? undefined : readNumber(entry.duration, `${owner} duration`),
  };
}
