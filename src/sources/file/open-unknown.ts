import type { Animation, OpenContext } from '../animation/animation.ts';
import { imageAttributesFor } from '../fetching/image-attributes.ts';
import { openFallback } from './fallback.ts';
import type { FileInput } from './file-input.ts';

/** Offers a file of no format that we know to the browser. `chunks` are those that were read to find that out. */
export async function openUnknown(
  { read, cancel, url, type, isForeign }: FileInput,
  chunks: Uint8Array[],
  error: unknown,
  context: OpenContext,
): Promise<Animation> {
  // Another origin may have sent its sign-in page for want of cookies. From our own, an `<img>` would get the same.
  if (!isForeign && /^text\/|json/.test(type)) throw error;

  // It may be a long video, so the rest is read only if it is of use.
  const { fetchOptions } = context;
  const needsBytes = !url || !!fetchOptions?.headers || !imageAttributesFor(url, fetchOptions);
  const isWorthReading = needsBytes ? !url || type.startsWith('image/') : type.startsWith('image/svg');
  if (!isWorthReading) {
    cancel();
    return openFallback({ url }, error, context);
  }
  for (let chunk = await read(); chunk; chunk = await read()) chunks.push(chunk);
  return openFallback({ url, blob: new Blob(chunks as BlobPart[], { type }) }, error, context);
}
