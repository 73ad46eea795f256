import { ImageError } from '../../base/image-error.ts';
import { checkLimit, resolveLimits, type Limits } from '../../base/limits.ts';
import { loadCode } from '../../base/load-code.ts';
import { loadNamed, mayBeElsewhere } from '../fetching/named-urls.ts';
import type { LoadContext } from '../still/fetch-image.ts';
import { loadImage } from '../still/load-image.ts';
import type { StillImage } from '../still/still-image.ts';
import { fetchAtlas, type AtlasInput } from './atlas-input.ts';
import { atlasLayout } from './atlas-layout.ts';
import { candidateUrls, sameNameUrl } from './atlas-paths.ts';
import type { AtlasFile } from './formats/atlas-file.ts';
import { badAtlas, quote } from './formats/values.ts';
import { describeOverhang, type Layout } from './layout.ts';
import { readAtlasData, readAtlasFile } from './read-atlas.ts';
import type { AtlasOptions, SpriteSheet } from './sprite-sheet.ts';

/** Far more than any packer writes. It ends a chain of files that each name a new one. */
const MOST_SHEETS = 256;

const UNREAD_SHEETS =
  "The atlas names more files, which cannot be found from data. Give spriteSheet the atlas's URL to play all its frames.";

type LoadedFile = AtlasFile & Omit<AtlasInput, 'content'>;
type LoadImage = (image: StillImage, context: LoadContext) => Promise<ImageBitmap>;

/** Reads an atlas, and loads the rest of its multipack. The images are added to `sheets`, for the caller to close. */
export async function loadAtlas(
  input: AtlasInput,
  { image, base, duration }: SpriteSheet & AtlasOptions,
  context: LoadContext,
  sheets: ImageBitmap[],
): Promise<Layout> {
  const limits = resolveLimits(context.limits);
  const first = await readInput(input, limits);

  // Data with its image beside it has been through a bundler or a file input, so its paths lead nowhere.
  const isAlone = image !== undefined && !first.hasUrl;
  const files = isAlone ? [first] : await withRelated(first, base, context);
  const warnings = isAlone && first.related?.length ? [UNREAD_SHEETS] : [];

  const named = files.flatMap((file) => file.images.map((path, place) => ({ path, place, file })));
  checkSheetCount(named.length);
  let bytes = 0;
  // One by one, so that the limit stops the next sheet before its memory is taken.
  for (const [index, { path, place, file }] of named.entries()) {
    const given = index === 0 ? image : undefined;
    const load = file.premultiplied?.includes(place) ? await premultipliedLoader(warnings) : loadImage;
    const sheet = await (given ? load(given, context) : loadSheet(path, file, load, context, warnings));
    sheets.push(sheet);
    bytes += sheet.width * sheet.height * 4;
    if (named.length > 1) checkLimit(limits, 'maxBytes', bytes, `The atlas's sheets take ${bytes} bytes or more`);
  }

  const layout = atlasLayout(duration === undefined ? files : files.map(withoutSpeeds), sheets, limits);
  for (const { name, above = [], ...cell } of layout.cells) {
    for (const { region, sheet } of [cell, ...above]) {
      const overhang = describeOverhang(region, sheets[sheet]);
      if (!overhang) continue;
      throw new ImageError('corrupt', `The frame ${quote(name)} ${overhang}. Check that the image suits the atlas.`);
    }
  }
  if (layout.cells.some((cell) => cell.polygon)) {
    const { addOutlines } = await loadCode(() => import('./polygons/outlines.ts'));
    addOutlines(layout.cells);
  }
  return { ...layout, warnings: [...layout.warnings, ...warnings] };
}

async function premultipliedLoader(warnings: string[]): Promise<LoadImage> {
  const { loadPremultiplied } = await loadCode(() => import('./load-premultiplied.ts'));
  return (image, context) => loadPremultiplied(image, context, warnings);
}

/** The caller's durations outrank the speeds of tags, so no frame needs a copy for a second speed. */
function withoutSpeeds(file: AtlasFile): AtlasFile {
  return { ...file, tags: file.tags?.map((tag) => ({ ...tag, duration: undefined })) };
}

async function readInput({ content, ...place }: AtlasInput, limits: Limits): Promise<LoadedFile> {
  const isParsed = 'json' in content;
  const file = isParsed ? readAtlasData(content.json, limits) : readAtlasFile(content.text, content.bytes, limits);
  return { ...(await file), ...place };
}

/** The files of a multipack all name one another, so each is taken once. */
async function withRelated(first: LoadedFile, base: string | undefined, context: LoadContext): Promise<LoadedFile[]> {
  const files = [first];
  const withoutQuery = (url: string | undefined): string | undefined => url?.replace(/[?#].*/, '');
  const asked = new Set([withoutQuery(first.base)]);
  // A file is also known by its contents: the first may have no URL, or one that differs from its name.
  const contents = new Set([contentOf(first)]);
  for (const namer of files) {
    for (const path of namer.related ?? []) {
      const [url] = candidateUrls(path, namer.base);
      if (!url || asked.has(withoutQuery(url))) continue;
      checkSheetCount(asked.add(withoutQuery(url)).size);
      const file = await loadNamed(url, namer, context.fetchOptions, async (from, fetchOptions) =>
        readInput(await fetchAtlas(from, base, { ...context, fetchOptions }, namer), resolveLimits(context.limits)),
      );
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
  file: LoadedFile,
  load: LoadImage,
  context: LoadContext,
  warnings: string[],
): Promise<ImageBitmap> {
  const atlasUrl = file.hasUrl ? file.base : undefined;
  const named = path ? candidateUrls(path, file.base) : [];
  const urls = new Set(atlasUrl ? [...named, sameNameUrl(atlasUrl, path)] : named);
  let firstError: ImageError | undefined;
  for (const url of urls) {
    try {
      const sheet = await loadNamed(url, file, context.fetchOptions, (from, fetchOptions) =>
        load(from, { ...context, fetchOptions }),
      );
      if (path && !named.includes(url))
        warnings.push(`The image ${quote(path)} could not be loaded, so ${url} is shown.`);
      return sheet;
    } catch (error) {
      if (!mayBeElsewhere(error)) throw error;
      firstError ??= error;
    }
  }
  if (firstError && !atlasUrl) {
    const message = `The atlas has no URL, and its image ${quote(path)} could not be loaded. Give spriteSheet the image too.`;
    throw new ImageError(firstError.code, message, { cause: firstError });
  }
  throw firstError ?? badAtlas('The atlas names no image, and spriteSheet was given none');
}
