import { ImageError } from '../../base/image-error.ts';
import { checkPixelLimit, resolveLimits } from '../../base/limits.ts';
import type { Animation, ImageAttributes, OpenContext, Picture } from '../animation/animation.ts';
import { imageAttributesFor } from '../fetching/image-attributes.ts';
import { loadImageElement } from '../still/image-element.ts';
import { fitsCanvas } from './canvas-limit.ts';
import { isStillSvg, isSvg, svgDataUrl } from './svg.ts';

// This code also runs in browsers that are too old for the rest, so it keeps to what those have.

const FROZEN =
  'Only an <img> can play this file, so a canvas shows just its first frame. Use one, or check its CORS headers and format.';

/** A file that we cannot play: where it is, its bytes, or both. */
export interface UnplayableFile {
  url?: string;
  blob?: Blob;
}

/** Leaves a file to the browser's `<img>`. If that fails too, or may not be tried, our own error stands. */
export async function openFallback(file: UnplayableFile, error: unknown, context: OpenContext): Promise<Animation> {
  // jsdom has an `Image` that never loads.
  if (typeof CanvasRenderingContext2D === 'undefined') throw error;
  const { blob } = file;
  const svg = blob && (await isSvg(blob)) ? blob : undefined;
  const attributes = byUrl(file, context) ?? (svg ? { src: await svgDataUrl(svg) } : blob && byBlob(blob, context));
  const picture = attributes && !context.signal.aborted && (await loadImageElement(attributes));
  if (!picture) throw error;
  checkPixelLimit(resolveLimits(context.limits), picture);

  const { width, height } = picture;
  const duration = svg && (await isStillSvg(svg)) ? 0 : 100;
  const warningsWithoutView = duration > 0 ? [FROZEN] : undefined;
  const firstFrame = shrinkToFit(picture);
  return {
    info: {
      width,
      height,
      durations: [duration],
      loopCount: 0,
      complete: true,
      fallback: attributes,
      warningsWithoutView,
    },
    sheetBytes: 0,
    request: async ({ deliver }) => deliver(0, firstFrame),
    file: blob && (async () => blob),
  };
}

/** For a browser that lacks what decoding needs. */
export function openInOldBrowser(
  file: string | Blob | ArrayBuffer | Uint8Array,
  context: OpenContext,
): Promise<Animation> {
  const error = new ImageError(
    'unsupported',
    'This browser is too old to read the image. Check the URL, or update it.',
  );
  const blob = typeof file === 'string' ? undefined : new Blob([file as BlobPart], { type: (file as Blob).type });
  return openFallback(blob ? { blob } : { url: file as string }, error, context);
}

/** The URL keeps its fragment and passes more policies than bytes do. But an `<img>` cannot send the caller's headers. */
function byUrl({ url, blob }: UnplayableFile, { fetchOptions }: OpenContext): ImageAttributes | undefined {
  if (!url || (blob && fetchOptions?.headers)) return;
  return imageAttributesFor(url, fetchOptions);
}

function byBlob(blob: Blob, { signal }: OpenContext): ImageAttributes | undefined {
  if (signal.aborted) return;
  // The URL has the page's origin, so it must never open as a document. An `<img>` goes by the bytes.
  const src = URL.createObjectURL(blob.slice(0, blob.size, 'application/octet-stream'));
  signal.addEventListener('abort', () => URL.revokeObjectURL(src));
  return { src };
}

/** The first frame shows on a canvas while the player is paused. */
function shrinkToFit(picture: Picture): Picture {
  let { width, height } = picture;
  while (width * height > 1 && !fitsCanvas({ width, height })) {
    width = Math.ceil(width / 2);
    height = Math.ceil(height / 2);
  }
  return { ...picture, width, height };
}
