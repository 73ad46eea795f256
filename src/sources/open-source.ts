import type { ImageFormat } from '../base/image-types.ts';
import { loadCode } from '../base/load-code.ts';
import { loadDecodingWorker } from '../worker/client/worker-sources.ts';
import type { Animation, OpenContext } from './parts/animation.ts';
import { fetchFile } from './parts/fetch-file.ts';
import type { Source } from './source.ts';

const loadFileCode = () => loadCode(() => import('./file/open-file.ts'));

/** Opens any source. The code for each kind is loaded when it is first met. */
export async function openSource(source: Exclude<Source, URL>, context: OpenContext): Promise<Animation> {
  if (typeof source === 'string') {
    const download = fetchFile(source, context);
    download.catch(() => {});
    // The name is only a guess, which lets the worker start beside the download. The bytes decide.
    const likely = /\.(gif|webp|png)($|[?#])/i.exec(source)?.[1].toLowerCase() as ImageFormat | undefined;
    const code = loadFileCode();
    if (likely && context.workers !== 0 && !context.createWorker) loadDecodingWorker(likely).catch(() => {});
    return (await code).openUrl(source, download, context, likely);
  }
  if ('frame' in source) return (await loadCode(() => import('./custom-source.ts'))).openCustomSource(source);
  if (!('kind' in source)) return (await loadFileCode()).openBytes(source, context);
  if (source.kind === 'sprite-sheet') {
    return (await loadCode(() => import('./sprite/open-sprite-sheet.ts'))).openSpriteSheet(source, context);
  }
  return (await loadCode(() => import('./sequence/open-frame-sequence.ts'))).openFrameSequence(source, context);
}
