import type { Size } from '../base/pixel-types.ts';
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
  if (isImported(source)) {
    const { src, width = 0, height = 0 } = source;
    const size = width > 0 && height > 0 ? { width, height } : undefined;
    return src ? { source: absoluteUrl(src), size } : undefined;
  }
  if (!['byteLength', 'size', 'frame', 'kind'].some((key) => key in Object(source))) {
    throw new TypeError('A source is a URL, a Blob, bytes, a FrameSource, or made by spriteSheet or frameSequence.');
  }
  if ('frame' in source || !('kind' in source)) return { source };
  if (source.kind === 'video') return { source: { ...source, src: resolveFile(source.src) } };
  if (source.kind === 'sprite-sheet') return { source: resolveSheet(source) };
  return { source: { ...source, images: source.images?.map(resolveFile) } };
}

function isImported(source: Source): source is ImportedImage {
  const { src, frame, kind } = source as { src?: unknown; frame?: unknown; kind?: unknown };
  return typeof src === 'string' && !frame && kind !== 'video';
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
