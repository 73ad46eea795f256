import { ImageError } from '../../base/image-error.ts';
import { shareThread } from '../../base/share-thread.ts';
import { breaksOffInFirstFrame, copyGif, restoresBackgroundColor } from '../formats/gif/blocks/copy-gif.ts';
import type { HintedOptions } from '../parts/writing/format-writer.ts';
import { encodePass } from './encode-pass.ts';
import type { FrameSupply } from './frame-supply.ts';
import type { StoredFrames } from './stored-frames.ts';

/** No LZW code stands for more pixels than this, and each takes over a byte. */
const MOST_PIXELS_A_BYTE = 4096;

/**
 * Writes an unedited GIF again, exactly. Where that makes it no smaller, or decoders disagree on what it shows, its frames
 * stay as they were stored. Damaged frames are never passed on, since other decoders refuse them.
 */
export async function rewriteGif(
  supply: FrameSupply,
  stored: StoredFrames,
  options: HintedOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  const { image, picks } = stored;
  const frameCount = picks.length;
  const bytes = image.file;
  const { loopCount = image.loopCount, metadata } = options;
  const copy = copyGif(bytes, { frameCount, loopCount, metadata });
  // Our first frame covers the canvas, which a stored one need not.
  const mayShrink = copy.length > (image.width * image.height) / MOST_PIXELS_A_BYTE;
  const exact = mayShrink ? await encodeExactly(supply, options) : undefined;
  if (!exact) await decodeAll(stored, options.signal);

  const isDamaged = breaksOffInFirstFrame(bytes) || picks.some(({ index }) => image.endsEarly(index));
  if (isDamaged) return exact ?? encodePass(supply, { ...options, lossless: true });
  if (!exact) options.onProgress?.({ frames: frameCount, total: frameCount });
  return exact && exact.length < copy.length && !restoresBackgroundColor(bytes, frameCount) ? exact : copy;
}

/** Undefined where the source got more colours on screen through its disposals than ours can. */
async function encodeExactly(
  supply: FrameSupply,
  options: HintedOptions,
): Promise<Uint8Array<ArrayBuffer> | undefined> {
  try {
    return await encodePass(supply, { ...options, hints: { mustBeExact: true } });
  } catch (error) {
    if (error instanceof ImageError && error.code === 'unsupported') return undefined;
    throw error;
  }
}

/** Only decoding finds damage in the pixels. */
async function decodeAll({ image, picks }: StoredFrames, signal: AbortSignal | undefined): Promise<void> {
  for (const { index } of picks) {
    await shareThread();
    signal?.throwIfAborted();
    await image.readPart(index, { x: 0, y: 0, width: 0, height: 0 });
  }
}
