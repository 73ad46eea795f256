import { loadCode } from '../codec/image-error.ts';
import type { Animation, OpenContext } from './animation.ts';
import { fetchFile } from './fetch-file.ts';
import type { Source } from './source-types.ts';

const loadFileCode = () => loadCode(() => import('./file/open-file.ts'));

/** Opens any source. The code for each kind is loaded when it is first met. */
export async function openSource(source: Exclude<Source, URL>, context: OpenContext): Promise<Animation> {
  if (typeof source === 'string') {
    const download = fetchFile(source, context);
    download.catch(() => {});
    return (await loadFileCode()).openUrl(source, download, context);
  }
  if ('frame' in source) return (await loadCode(() => import('./custom-source.ts'))).openCustomSource(source);
  if (!('kind' in source)) return (await loadFileCode()).openBytes(source, context);
  if (source.kind === 'sprite-sheet') {
    return (await loadCode(() => import('./sprite/open-sprite-sheet.ts'))).openSpriteSheet(source, context);
  }
  return (await loadCode(() => import('./sequence/open-frame-sequence.ts'))).openFrameSequence(source, context);
}
