import { ImageError } from '../../base/image-error.ts';
import type { Limits } from '../../base/limits.ts';
import { loadCode } from '../../base/load-code.ts';
import type { AtlasFile } from './formats/atlas-file.ts';
import { parseJson } from './formats/json-text.ts';
import { readTexturePacker } from './formats/texture-packer.ts';
import { badAtlas, isObject, type JsonObject } from './formats/values.ts';

/** What is left where bytes were not text in the encoding that they were read in. */
const NOT_TEXT = /[\0\ufffd]/;
const LIBGDX_FRAME = /^[ \t]*(xy|bounds)[ \t]*:/m;
const CUE_TIMES = /^[ \t]*\d+:[\d:.,]+[ \t]*-->/m;

/** Whether text is WebVTT, or so like it that the reader of storyboards can best say what is wrong. */
export function hasCues(text: string): boolean {
  return text.trimStart().startsWith('WEBVTT') || CUE_TIMES.test(text);
}

/** Whether text is that of an atlas in a format other than JSON. */
export function isAtlasText(text: string): boolean {
  return text.trimStart().startsWith('<') || LIBGDX_FRAME.test(text);
}

/**
 * Reads a file. The content tells the format, and the code of rarer ones is loaded when met.
 * The bytes serve only to name a format that is not read.
 */
export async function readAtlasFile(content: string, bytes: Uint8Array, limits: Limits): Promise<AtlasFile> {
  const text = content.trim();
  let json: unknown;
  try {
    if (text === '') throw badAtlas('The atlas is an empty file');
    // To go on would silently change the names of tags and images.
    if (NOT_TEXT.test(text)) throw new ImageError('corrupt', 'The atlas is not text in UTF-8. Save it as UTF-8.');
    if (!text.startsWith('{') && isAtlasText(text)) return withFrames(await readOtherText(text));
    json = parseJson(text);
    return await readJson(json, limits, text);
  } catch (error) {
    throw await withFormatNamed(error, json, bytes);
  }
}

/** Reads JSON that has been parsed already. */
export async function readAtlasData(json: unknown, limits: Limits): Promise<AtlasFile> {
  try {
    return await readJson(json, limits);
  } catch (error) {
    throw await withFormatNamed(error, json);
  }
}

async function withFormatNamed(error: unknown, json: unknown, bytes?: Uint8Array): Promise<unknown> {
  if (!(error instanceof ImageError) || error.code === 'network') return error;
  const others = await import('./formats/other-formats.ts').catch(() => undefined);
  return others?.refusalOf(json, bytes) ?? error;
}

async function readJson(json: unknown, limits: Limits, text?: string): Promise<AtlasFile> {
  if (!isCreateJs(json)) return withFrames(readTexturePacker(json, text));
  return withFrames((await loadCode(() => import('./formats/createjs.ts'))).readCreateJs(json, limits));
}

async function readOtherText(text: string): Promise<AtlasFile> {
  if (!text.startsWith('<')) return (await loadCode(() => import('./formats/libgdx.ts'))).readLibgdx(text);
  if (text.includes('<plist')) return (await loadCode(() => import('./formats/cocos.ts'))).readCocos(text);
  if (text.includes('<TextureAtlas')) return (await loadCode(() => import('./formats/sparrow.ts'))).readSparrow(text);
  throw new ImageError(
    'unsupported',
    'The atlas is HTML or XML, but neither a Sparrow atlas nor a Cocos plist. Check its URL, or export it as JSON.',
  );
}

/** Its frames are lists of numbers, or the size of a grid's cells. */
function isCreateJs(json: unknown): json is JsonObject {
  const frames = isObject(json) && json.frames;
  if (Array.isArray(frames)) return Array.isArray(frames[0]);
  return isObject(frames) && 'width' in frames && !isObject(frames.width);
}

function withFrames(file: AtlasFile): AtlasFile {
  if (file.cells.length > 0 || file.cutCells || file.related?.length) return file;
  throw badAtlas('The atlas lists no frames');
}
