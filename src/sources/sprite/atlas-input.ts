import { checkLimit, resolveLimits } from '../../base/limits.ts';
import { readBlob } from '../../base/read-file.ts';
import { readText } from '../../base/read-text.ts';
import { pageBase } from '../fetching/absolute-url.ts';
import { fetchFile } from '../fetching/fetch-file.ts';
import { fetchedFile, givenFile, type NamingFile } from '../fetching/named-urls.ts';
import { readBody, type LoadContext } from '../still/fetch-image.ts';
import { asBlob } from '../still/load-image.ts';
import type { AtlasOptions, SpriteSheet } from './sprite-sheet.ts';

/** An atlas that has arrived, in a format that is yet to be told. */
export interface AtlasInput extends NamingFile {
  content: { text: string; bytes: Uint8Array } | { json: unknown };
  /** Whether `base` is its own URL. */
  hasUrl: boolean;
}

/** Gets the atlas that the caller gave, in any of its forms. */
export function givenAtlas({ atlas, base }: SpriteSheet & AtlasOptions, context: LoadContext): Promise<AtlasInput> {
  return typeof atlas === 'string' ? fetchAtlas(atlas, base, context) : takeData(atlas, base, context);
}

/** `namer` is the file that names it, unless the caller does. */
export async function fetchAtlas(
  url: string,
  base: string | undefined,
  context: LoadContext,
  namer?: NamingFile,
): Promise<AtlasInput> {
  const response = await fetchFile(url, context);
  // Progress is that of the image, which is most of the download.
  const input = await takeData(await readBody(response, { ...context, onProgress: undefined }), base, context);
  if (!/^(blob|data):/i.test(url)) return { ...input, ...fetchedFile(url, response, namer), hasUrl: true };
  // A file must not gain the page's secrets by wrapping another in a URL.
  return { ...input, isTrusted: !namer };
}

async function takeData(atlas: unknown, base: string | undefined, { limits }: LoadContext): Promise<AtlasInput> {
  const place = { ...givenFile(base ?? pageBase()), hasUrl: false };
  const blob = asBlob(atlas);
  if (!blob) return { ...place, content: { json: atlas } };
  checkLimit(resolveLimits(limits), 'maxBytes', blob.size, `The atlas has ${blob.size} bytes`);
  const [text, bytes] = await Promise.all([readText(blob), readBlob(blob)]);
  return { ...place, content: { text, bytes } };
}
