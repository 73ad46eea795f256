import { isFrameSource } from '../base/frame-source.ts';
import type { Size } from '../base/pixel-types.ts';
import { isFile } from './animation/source-types.ts';
import { absoluteUrl } from './fetching/absolute-url.ts';
import type { ImportedImage, Source } from './source.ts';
import type { SpriteSheet } from './sprite/sprite-sheet.ts';

/** A source whose URLs are all absolute. */
export interface ResolvedSource {
  source: Exclude<Source, URL | ImportedImage>;
  /** The size that the caller gave with it. */
  size?: Size;
}

/** The text of an atlas, given in place of its URL. It stays as it is, for the error that says so. */
const FILE_TEXT = /^\s*[{<]|\n./;

/** Checks a source, and makes its URLs absolute. Call it once, when the source is given. */
export function resolveSource(source: Source | null | undefined): ResolvedSource | undefined {
  if (!source) return;
  if (typeof source === 'string' || source instanceof URL) return { source: absoluteUrl(source) };
  if (isFrameSource(source)) return { source };
  if (isImported(source)) return resolveImported(source);
  if (isFile(source)) return { source };
  switch (source.kind) {
    case 'video':
      return { source: { ...source, src: resolveFile(source.src) } };
    case 'sprite-sheet':
      return { source: resolveSheet(source) };
    case 'frame-sequence':
      return { source: { ...source, images: source.images?.map(resolveFile) } };
  }
  throw new TypeError('A source is a URL, a Blob, bytes, a FrameSource, or from spriteSheet, frameSequence or video.');
}

function isImported(source: Source): source is ImportedImage {
  const { src, kind } = source as { src?: unknown; kind?: unknown };
  return typeof src === 'string' && kind !== 'video';
}

function resolveImported({ src, width = 0, height = 0 }: ImportedImage): ResolvedSource | undefined {
  const size = width > 0 && height > 0 ? { width, height } : undefined;
  return src ? { source: absoluteUrl(src), size } : undefined;
}

function resolveSheet(sheet: SpriteSheet): SpriteSheet {
  if (!('atlas' in sheet)) return { ...sheet, image: resolveFile(sheet.image) };
  const atlas = resolveFile(sheet.atlas);
  const hasFolder = typeof atlas === 'string' && !/^(blob|data):/.test(atlas);
  return { ...sheet, atlas, image: resolveFile(sheet.image), base: hasFolder ? undefined : absoluteUrl('.') };
}

function resolveFile<File>(file: File): File | string {
  const isUrl = typeof file === 'string' && file !== '' && !FILE_TEXT.test(file);
  return isUrl ? absoluteUrl(file) : file;
}
