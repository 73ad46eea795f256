import { checkLimit, type Limits } from '../../../base/limits.ts';
import type { Size } from '../../../base/pixel-types.ts';
import { atlasCell, type AtlasCell, type AtlasFile, type ListedTag } from './atlas-file.ts';
import { tagsFromNames } from './frame-names.ts';
import {
  badAtlas,
  isAbsent,
  isObject,
  readCoordinate,
  readName,
  readNumber,
  readSigned,
  readWhole,
  within,
  type JsonObject,
} from './values.ts';

/** Reads the JSON of a CreateJS (EaselJS) sprite sheet. */
export function readCreateJs(json: JsonObject, limits: Limits): AtlasFile {
  const images = Array.isArray(json.images) && json.images.length > 0 ? json.images.map(readName) : [undefined];
  const rate = readNumber(json.framerate || 0, "The atlas's framerate");
  const duration = rate > 0 ? 1000 / rate : undefined;
  const animations = Object.entries(isObject(json.animations) ? json.animations : {});
  const tags = animations.map(([name, value]) => readAnimation(name, value, duration));
  const file = { images, ordered: true, tags: [...tags, ...runsOfSingleFrames(tags)] };

  const { frames } = json;
  if (isObject(frames)) return { ...file, cells: [], cutCells: (sheets) => cutGrid(frames, sheets, duration, limits) };
  const listed = frames as unknown[];
  const cells = listed.map((frame, index) => readCell(String(index), frame, images.length, duration));
  // Each cell lies round its registration point, which is its top left corner unless it says otherwise.
  const hasPivots = listed.some((frame) => (frame as unknown[]).length > 5);
  return { ...file, cells: hasPivots ? cells.map((cell) => ({ ...cell, pivot: { x: 0, y: 0 } })) : cells };
}

/** A frame is [x, y, width, height, image, regX, regY]. The last two are the point that all frames are lined up on. */
function readCell(name: string, frame: unknown, sheetCount: number, duration: number | undefined): AtlasCell {
  const owner = within('frame', name);
  const values = Array.isArray(frame) ? frame : [];
  const [x, y, width, height] = ['x', 'y', 'width', 'height'].map((key, at) =>
    readSigned(values[at], `${owner} ${key}`),
  );
  const sheet = readWhole(values[4] ?? 0, `${owner} the image`);
  if (sheet >= sheetCount)
    throw badAtlas(`${owner} the image is number ${sheet}, but "images" ends at ${sheetCount - 1}`);
  const [left, top] = ['regX', 'regY'].map((key, at) => -readSigned(values[5 + at] ?? 0, `${owner} ${key}`));
  return atlasCell(name, { sheet, rect: { x, y, width, height }, left, top, duration });
}

/** As many cells as fit fill each sheet in turn, up to `count`. */
function cutGrid(grid: JsonObject, sheets: readonly Size[], duration: number | undefined, limits: Limits): AtlasCell[] {
  const read = (key: string, absent?: number): number => readWhole(grid[key] ?? absent, `The atlas's frames.${key}`);
  const [width, height, margin, spacing] = [read('width'), read('height'), read('margin', 0), read('spacing', 0)];
  if (width === 0 || height === 0) throw badAtlas(`The atlas's frames are ${width}×${height}`);
  const fit = (room: number, side: number): number =>
    Math.max(Math.floor((room - 2 * margin + spacing) / (side + spacing)), 0);
  const grids = sheets.map((sheet) => ({ columns: fit(sheet.width, width), rows: fit(sheet.height, height) }));
  const room = grids.reduce((sum, { columns, rows }) => sum + columns * rows, 0);
  if (room === 0) throw badAtlas(`The atlas's frames of ${width}×${height} do not fit on its image`);
  const count = Math.min(read('count', 0) || room, room);
  checkLimit(limits, 'maxFrames', count, `The atlas has ${count} frames`);

  const [regX, regY] = ['regX', 'regY'].map((key) => readCoordinate(grid[key] ?? 0, `The atlas's frames.${key}`));
  const pivot = 'regX' in grid || 'regY' in grid ? { x: regX, y: regY } : undefined;
  const cells: AtlasCell[] = [];
  for (const [sheet, { columns, rows }] of grids.entries()) {
    for (let at = 0; at < columns * rows && cells.length < count; at++) {
      const x = margin + (at % columns) * (width + spacing);
      const y = margin + Math.floor(at / columns) * (height + spacing);
      cells.push(atlasCell(String(cells.length), { sheet, rect: { x, y, width, height }, duration, pivot }));
    }
  }
  return cells;
}

/** An animation is one frame, [first, last, next, speed], or { frames, next, speed }. */
function readAnimation(name: string, json: unknown, duration = 100): ListedTag {
  const owner = within('tag', name);
  const frame = (value: unknown): number => readWhole(value, `${owner} a frame`);
  const withPlay = (frames: ListedTag['frames'], next?: unknown, speed?: unknown): ListedTag => {
    const loops = next === undefined || next === true || readName(next) === name;
    return {
      name,
      frames,
      loopCount: loops ? undefined : 1,
      next: loops || next === false ? undefined : readName(next),
      duration: duration / (isAbsent(speed) ? 1 : readNumber(speed, `${owner} speed`) || 1),
    };
  };

  if (isObject(json)) return withPlay([json.frames].flat().map(frame), json.next, json.speed);
  const [first, last = first, next, speed] = [json].flat();
  const [from, to] = [frame(first), frame(last)];
  if (to < from) throw badAtlas(`${owner} the last frame, ${to}, comes before the first, ${from}`);
  return withPlay({ from, to }, next, speed);
}

/** The format has no names for frames, so packers write an animation of one frame for each: "walk_0", "walk_1". */
function runsOfSingleFrames(tags: readonly ListedTag[]): ListedTag[] {
  const singles = tags.flatMap(({ frames }) => {
    if ('from' in frames) return frames.from === frames.to ? frames.from : [];
    return frames.length === 1 ? frames[0] : [];
  });
  if (singles.length < tags.length) return [];
  return tagsFromNames(tags.map(({ name }) => name)).map(({ name, frames }) => ({
    name,
    frames: frames.map((at) => singles[at]),
  }));
}
