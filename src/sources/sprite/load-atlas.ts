import { ImageError } from '../../base/image-error.ts';
import { checkLimit, resolveLimits } from '../../base/limits.ts';
import { fetchFile } from '../parts/fetch-file.ts';
import { asBlob, loadImage, readBody, type LoadContext } from '../parts/load-image.ts';
import type { FileSource } from '../parts/source-types.ts';
import type { StillImage } from '../parts/still-image.ts';
import { atlasLayout } from './atlas-layout.ts';
import { candidateUrls, sameNameUrl } from './atlas-paths.ts';
import type { AtlasFile } from './formats/atlas-file.ts';
import { badAtlas, quote } from './formats/values.ts';
import { describeOverhang, type Layout } from './layout.ts';
import { readAtlas } from './read-atlas.ts';
import type { Atlas } from './sprite-sheet.ts';

/** Far more than any packer writes. It ends a chain of files that each name a new one. */
const MOST_SHEETS = 256;

interface LoadedFile extends AtlasFile {
  /** Where it came from, after redirects. */
  url: string | undefined;
}

/** Loads an atlas and the rest of its multipack. The images are added to `sheets`, for the caller to close. */
export async function loadAtlas(
  atlas: Atlas | FileSource,
  image: StillImage | undefined,
  context: LoadContext,
  sheets: ImageBitmap[],
): Promise<Layout> {
  const limits = resolveLimits(context.limits);
  const first = await loadFile(atlas, context);
  // Data with its image beside it has been through a bundler or a file input, so its paths lead nowhere.
  const files = image !== undefined && !first.url ? [first] : await withRelated(first, context);

  const named = files.flatMap((file) => file.images.map((path) => ({ path, url: file.url })));
  checkSheetCount(named.length);
  const warnings: string[] = [];
  let bytes = 0;
  // One by one, so that the limit stops the next sheet before its memory is taken.
  for (const [index, { path, url }] of named.entries()) {
    const given = index === 0 ? image : undefined;
    const sheet = await (given ? loadImage(given, context) : loadSheet(path, url, context, warnings));
    sheets.push(sheet);
    bytes += sheet.width * sheet.height * 4;
    if (named.length > 1) checkLimit(limits, 'maxBytes', bytes, `The atlas's sheets take ${bytes} bytes or more`);
  }

  const layout = atlasLayout(files, sheets, limits);
  for (const { name, above = [], ...cell } of layout.cells) {
    for (const { region, sheet } of [cell, ...above]) {
      const overhang = describeOverhang(region, sheets[sheet]);
      if (!overhang) continue;
      throw new ImageError('corrupt', `The frame ${quote(name)} ${overhang}. Check that the image suits the atlas.`);
    }
  }
  return { ...layout, warnings: [...layout.warnings, ...warnings] };
}

async function loadFile(atlas: Atlas | FileSource, context: LoadContext): Promise<LoadedFile> {
  const response = typeof atlas === 'string' ? await fetchFile(atlas, context) : undefined;
  // Progress is that of the image, which is most of the download.
  const blob = response ? await readBody(response, { ...context, onProgress: undefined }) : asBlob(atlas);
  const limits = resolveLimits(context.limits);
  if (blob) checkLimit(limits, 'maxBytes', blob.size, `The atlas has ${blob.size} bytes`);
  const file = await readAtlas(blob ? new Uint8Array(await blob.arrayBuffer()) : atlas, limits);
  const url = response && (response.url || String(atlas));
  return { ...file, url: url && /^(blob|data):/.test(url) ? undefined : url };
}

/** The files of a multipack all name one another, so each is taken once. */
async function withRelated(first: LoadedFile, context: LoadContext): Promise<LoadedFile[]> {
  const files = [first];
  const withoutQuery = (url: string | undefined): string | undefined => url?.replace(/[?#].*/, '');
  const asked = new Set([withoutQuery(first.url)]);
  // A file is also known by its contents: the first may have no URL, or one that differs from its name.
  const contents = new Set([contentOf(first)]);
  for (const { related = [], url: base } of files) {
    for (const path of related) {
      const [url] = candidateUrls(path, base);
      if (!url || asked.has(withoutQuery(url))) continue;
      checkSheetCount(asked.add(withoutQuery(url)).size);
      const file = await loadFile(url, context);
      const content = contentOf(file);
      if (!contents.has(content)) files.push(file);
      contents.add(content);
    }
  }
  return files;
}

function contentOf({ images, cells }: AtlasFile): string {
  return JSON.stringify([images, cells.map(({ name }) => name)]);
}

function checkSheetCount(count: number): void {
  if (count <= MOST_SHEETS) return;
  throw new ImageError('limit', `The atlas has more than ${MOST_SHEETS} sheets. Pack it onto fewer, larger ones.`);
}

/** Tools write the path that the image had on the artist's machine, so it may have to be looked for. */
async function loadSheet(
  path: string | undefined,
  atlasUrl: string | undefined,
  context: LoadContext,
  warnings: string[],
): Promise<ImageBitmap> {
  const named = path ? candidateUrls(path, atlasUrl) : [];
  const urls = new Set(atlasUrl ? [...named, sameNameUrl(atlasUrl, path)] : named);
  let firstError: ImageError | undefined;
  for (const url of urls) {
    try {
      const sheet = await loadImage(url, context);
      if (path && !named.includes(url)) warnings.push(`The image ${quote(path)} was not found, so ${url} is shown.`);
      return sheet;
    } catch (error) {
      // Many servers answer an unknown URL with their HTML page, which is 'unsupported'.
      if (!(error instanceof ImageError) || error.code === 'corrupt' || error.code === 'limit') throw error;
      firstError ??= error;
    }
  }
  if (firstError && !atlasUrl) {
    const message = `The atlas has no URL, and its image ${quote(path)} could not be loaded. Give spriteSheet the image too.`;
    throw new ImageError(firstError.code, message, { cause: firstError });
  }
  throw firstError ?? badAtlas('The atlas names no image, and spriteSheet was given none');
}
