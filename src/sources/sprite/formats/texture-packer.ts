import { readAseprite } from './aseprite/aseprite.ts';
import { readFrameTags } from './aseprite/frame-tags.ts';
import { atlasCell, type AtlasCell, type AtlasFile, type ListedTag } from './atlas-file.ts';
import { framesAsWritten } from './json-text.ts';
import {
  badAtlas,
  isAbsent,
  isObject,
  quote,
  readFlag,
  readName,
  readNumber,
  readPoint,
  readSigned,
  readWhole,
  within,
} from './values.ts';

type ListedFrame = [name: string | undefined, frame: unknown];

/** Reads TexturePacker's JSON, with what PixiJS, Phaser and Aseprite add. `text` is what it was parsed from, if known. */
export function readTexturePacker(json: unknown, text?: string): AtlasFile {
  const root = isObject(json) ? json : {};
  const meta = isObject(root.meta) ? root.meta : {};
  const textures = Array.isArray(root.textures) ? root.textures : [{ image: meta.image, frames: root.frames }];
  const sheets = textures.map((texture) => listFrames(texture?.frames));
  const app = readName(meta.app);
  const fromAseprite = app
    ? /aseprite|libresprite/i.test(app)
    : sheets.flat().some(([, frame]) => isObject(frame) && 'duration' in frame);

  const isHash = isObject(root.frames) && !Array.isArray(root.textures);
  // Aseprite repeats a key where the pattern for its names has no frame number.
  const written = fromAseprite && isHash && text ? framesAsWritten(text) : [];
  if (written.length > sheets[0]?.length) sheets[0] = written;

  const cells: AtlasCell[] = [];
  sheets.forEach((frames, sheet) => {
    for (const [name = String(cells.length), frame] of frames) cells.push(readCell(name, frame, sheet));
  });
  const frameTags = readFrameTags(meta.frameTags);
  const read = fromAseprite ? readAseprite(cells, frameTags, meta, isHash) : { cells, tags: frameTags };
  const related = Array.isArray(meta.related_multi_packs) ? meta.related_multi_packs : [];
  return {
    ...read,
    images: textures.map((texture) => readName(texture?.image)),
    // These tags count frames as they are listed, whoever wrote them.
    ordered: fromAseprite || frameTags.length > 0,
    tags: [...read.tags, ...readAnimations(root.animations)],
    related: related.flatMap((path) => readName(path) ?? []),
  };
}

function listFrames(frames: unknown): ListedFrame[] {
  if (Array.isArray(frames)) return frames.map((frame) => [readName(frame?.filename ?? frame?.name), frame]);
  if (isObject(frames)) return Object.entries(frames);
  throw badAtlas('The atlas has no "frames"');
}

function readCell(name: string, json: unknown, sheet: number): AtlasCell {
  const owner = within('frame', name);
  const entry = isObject(json) ? json : {};
  const pixels = (part: string, key: string, read = readWhole): number =>
    read(isObject(entry[part]) ? entry[part][key] : undefined, `${owner} ${part}.${key}`);

  const [x, y] = [pixels('frame', 'x', readSigned), pixels('frame', 'y', readSigned)];
  const trimmed = readFlag(entry.trimmed, `${owner} trimmed`) ?? true;
  const ifTrimmed = (part: string, key: string): number => (trimmed && !isAbsent(entry[part]) ? pixels(part, key) : 0);
  const anchorKey = ['anchor', 'pivot'].find((key) => isObject(entry[key]));
  const { verticesUV: corners, triangles } = entry;
  return atlasCell(name, {
    sheet,
    rect: { x, y, width: pixels('frame', 'w'), height: pixels('frame', 'h') },
    turns: readFlag(entry.rotated, `${owner} rotated`) ? 1 : 0,
    left: ifTrimmed('spriteSourceSize', 'x'),
    top: ifTrimmed('spriteSourceSize', 'y'),
    untrimmed: { width: ifTrimmed('sourceSize', 'w'), height: ifTrimmed('sourceSize', 'h') },
    duration: isAbsent(entry.duration) ? undefined : readNumber(entry.duration, `${owner} duration`),
    anchor: anchorKey ? readPoint(entry[anchorKey], `${owner} ${anchorKey}`) : undefined,
    polygon: Array.isArray(corners) && Array.isArray(triangles) ? { corners, triangles } : undefined,
  });
}

/** PixiJS's lists of frame names. */
function readAnimations(animations: unknown): ListedTag[] {
  return Object.entries(isObject(animations) ? animations : {}).map(([name, list]) => {
    if (!Array.isArray(list)) throw badAtlas(`The atlas's animation ${quote(name)} is not a list of frame names`);
    return { name, frames: list.map((frame) => readName(frame) ?? quote(frame)) };
  });
}
