import { loadCode } from '../codec/image-error.ts';
import type { ImageFormat } from '../codec/image-types.ts';
import { WORKER_SOURCES } from '../worker/worker-sources.ts';
import type { Animation, OpenContext } from './animation.ts';
import { fetchFile } from './fetch-file.ts';
import type { Source } from './source-types.ts';

const loadFileCode = () => loadCode(() => import('./file/open-file.ts'));

/** Opens any source. The code for each kind is loaded when it is first met. */
export async function openSource(source: Exclude<Source, URL>, context: OpenContext): Promise<Animation> {
  if (typeof source === 'string') {
    const download = fetchFile(source, context);
    download.catch(() => {});
    // The name is only a guess, which lets the worker start beside the download. The bytes decide.
    const likely = /\.(gif|webp|png)($|[?#])/i.exec(source)?.[1].toLowerCase() as ImageFormat | undefined;
    const code = loadFileCode();
    if (likely && context.workers !== 0 && !context.createWorker) WORKER_SOURCES[likely]().catch(() => {});
    return (await code).openUrl(source, download, context, likely);
  }
  if ('frame' in source) return (await loadCode(() => import('./custom-source.ts'))).openCustomSource(source);
  if (!('kind' in source)) return (await loadFileCode()).openBytes(source, context);
  if (source.kind === 'sprite-sheet') {
    return (await loadCode(() => import('./sprite/open-sprite-sheet.ts'))).openSpriteSheet(source, context);
  }
  return (await loadCode(() => import('./sequence/open-frame-sequence.ts'))).openFrameSequence(source, context);
}
