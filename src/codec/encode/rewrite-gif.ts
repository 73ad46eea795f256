import { unlessAborted } from '../../base/abort.ts';
import { ImageError } from '../../base/image-error.ts';
import { copyGif, restoresBackgroundColor } from '../formats/gif/blocks/copy-gif.ts';
import type { HintedOptions } from '../parts/format-writer.ts';
import { encodePass } from './encode-pass.ts';
import type { FrameSupply } from './frame-supply.ts';
import type { LoadStoredGif } from './stored-gif.ts';

/**
 * Writes an unedited GIF again, exactly. Where that makes it no smaller, or decoders disagree on what it shows, its frames
 * stay as they were stored.
 */
export async function rewriteGif(
  supply: FrameSupply,
  loadGif: LoadStoredGif,
  options: HintedOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const rewritten = await encodePass(supply, { ...options, lossless: true, hints: { mustBeExact: true } }).catch(
    (error: unknown) => {
      // The source got more colours on screen through its disposals than ours can.
      if (error instanceof ImageError && error.code === 'unsupported') return undefined;
      throw error;
    },
  );
  const { bytes, frameCount, loopCount } = await unlessAborted(loadGif(), options.signal);
  if (!rewritten) options.onProgress?.({ frames: frameCount, total: frameCount });
  // An image that has been closed meanwhile has no bytes left.
  if (rewritten && bytes.length === 0) return rewritten;
  const copy = copyGif(bytes, { frameCount, loopCount: options.loopCount ?? loopCount, metadata: options.metadata });
  const isBetter = rewritten && rewritten.length < copy.length && !restoresBackgroundColor(bytes, frameCount);
  return isBetter ? rewritten : copy;
}
