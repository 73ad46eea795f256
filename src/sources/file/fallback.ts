import { checkPixelLimit, resolveLimits } from '../../base/limits.ts';
import type { Animation, OpenContext } from '../parts/animation.ts';
import { loadImageElement } from '../parts/image-element.ts';

/** Leaves a file that we cannot read to the browser's `<img>`. If that fails too, our own error stands. */
export async function openFallback(file: string | Blob, error: unknown, context: OpenContext): Promise<Animation> {
  context.signal.throwIfAborted();
  if (typeof Image === 'undefined') throw error;
  const url = typeof file === 'string' ? file : URL.createObjectURL(file);
  if (url !== file) context.signal.addEventListener('abort', () => URL.revokeObjectURL(url));
  const picture = await loadImageElement(url);
  if (!picture?.width) throw error;
  checkPixelLimit(resolveLimits(context.limits), picture);
  const { width, height } = picture;
  return {
    info: { width, height, durations: [100], loopCount: 0, complete: true, fallbackUrl: url },
    sheetBytes: 0,
    request: async ({ deliver }) => deliver(0, picture),
    file: typeof file === 'string' ? undefined : async () => file,
  };
}
