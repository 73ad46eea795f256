import { ImageError } from '../../base/image-error.ts';
import type { Limits } from '../../base/limits.ts';
import { loadCode } from '../../base/load-code.ts';
import type { AtlasFile } from './formats/atlas-file.ts';
import { decodeAtlasText } from './formats/atlas-text.ts';
import { parseJson } from './formats/json-text.ts';
import { readTexturePacker } from './formats/texture-packer.ts';
import { badAtlas, isObject, type JsonObject } from './formats/values.ts';

const LIBGDX_FRAME = /^[ \t]*(xy|bounds)[ \t]*:/m;

/** Whether text is that of an atlas in a format other than JSON. */
export function isAtlasText(text: string): boolean {
  return text.trimStart().startsWith('<') || LIBGDX_FRAME.test(text);
}

/** Reads a file's bytes, or parsed JSON. The content tells the format, and the code of rarer ones is loaded when met. */
export async function readAtlas(atlas: unknown, limits: Limits): Promise<AtlasFile> {
  const bytes = atlas instanceof Uint8Array ? atlas : undefined;
  let json = bytes ? undefined : atlas;
  try {
    const text = bytes && decodeAtlasText(bytes);
    if (text === '') throw badAtlas('The atlas is an empty file');
    if (text && !text.startsWith('{') && isAtlasText(text)) return withFrames(await readText(text));
    if (text) json = parseJson(text);
    if (!isCreateJs(json)) return withFrames(readTexturePacker(json, text));
    return withFrames((await loadCode(() => import('./formats/createjs.ts'))).readCreateJs(json, limits));
  } catch (error) {
    if (!(error instanceof ImageError) || error.code === 'network') throw error;
    const others = await import('./formats/other-formats.ts').catch(() => undefined);
    throw others?.refusalOf(json, bytes) ?? error;
  }
}

async function readText(text: string): Promise<AtlasFile> {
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
