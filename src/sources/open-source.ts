import { isFrameSource } from '../base/frame-source.ts';
import { loadCode } from '../base/load-code.ts';
import { prefetchGifWorker } from '../worker/client/prefetch.ts';
import type { Animation, OpenContext } from './animation/animation.ts';
import { plugins } from './animation/plugins.ts';
import { requestImage } from './fetching/request-image.ts';
import { isFile, type FileSource } from './animation/source-types.ts';
import type { SourceKey } from './source-key.ts';

/** Only a guess, which lets the worker start beside the download. The bytes decide. Most animations with no name are GIFs. */
const LIKELY_GIF = /^data:image\/gif|(\.gif|^http[^?#]*\/[^/.?#]*)($|[?#])/i;

/** Opens any source. The code for each kind is loaded when it is first met. */
export async function openSource(source: SourceKey['source'], context: OpenContext): Promise<Animation> {
  if (isFrameSource(source)) {
    return (await loadCode(() => import('./frame-source/open-frame-source.ts'))).openFrameSource(source, context);
  }
  if (isFile(source)) return openFile(source, context);
  // Without its entry, a video gets the error that names it.
  if (source.kind === 'video') return plugins.openVideo?.(source, context) ?? openFile(source.src, context);
  if (source.kind === 'sprite-sheet') {
    return (await loadCode(() => import('./sprite/open-sprite-sheet.ts'))).openSpriteSheet(source, context);
  }
  const first = source.images?.[0];
  const request = typeof first === 'string' ? requestEarly(first, context) : undefined;
  return (await loadCode(() => import('./sequence/open-frame-sequence.ts'))).openFrameSequence(
    source,
    context,
    request,
  );
}

async function openFile(file: Exclude<FileSource, URL>, context: OpenContext): Promise<Animation> {
  if (isOldBrowser()) return (await loadCode(() => import('./file/fallback.ts'))).openInOldBrowser(file, context);
  const code = loadCode(() => import('./file/open-file.ts'));
  if (typeof file !== 'string') return (await code).openBytes(file, context);

  const download = requestEarly(file, context);
  const isLikelyGif = LIKELY_GIF.test(file);
  // Every other format starts with this code. A failure shows when it is needed.
  if (!isLikelyGif) import('./file/open-still.ts').catch(() => {});
  else if (context.workers !== 0 && !context.createWorker) prefetchGifWorker();
  return (await code).openUrl(file, download, context, isLikelyGif);
}

/** Starts a download beside that of the code which reads it, and which meets its failure. */
function requestEarly(url: string, context: OpenContext): Promise<Response> {
  const request = requestImage(url, context);
  request.catch(() => {});
  return request;
}

/** Older than Safari 15.4, Chrome 100 or Firefox 97. Node and jsdom, which paint nothing, are not browsers. */
function isOldBrowser(): boolean {
  if (typeof CanvasRenderingContext2D === 'undefined') return false;
  const needed: unknown[] = [AbortSignal.prototype.throwIfAborted, Array.prototype.at, globalThis.createImageBitmap];
  return !needed.every(Boolean);
}
