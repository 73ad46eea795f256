import { ImageError } from '../../base/image-error.ts';
import { loadCode } from '../../base/load-code.ts';
import { readHead, type ReadChunk } from '../../codec/decode/read-head.ts';
import { threadFor } from '../../worker/client/pool.ts';
import type { Animation, OpenContext } from '../animation/animation.ts';
import { fetchImageFile, imageMightLoad } from '../fetching/download.ts';
import { openInput, type FileInput } from './file-input.ts';
import { fallBack, openKnown } from './open-known.ts';

// Video uses this too. As an export of this module, it can stay in the module's own chunk.
export { openInput };

type FileData = Parameters<typeof openInput>[0];

/** Opens a download that is under way. */
export async function openUrl(
  url: string,
  request: Promise<Response>,
  context: OpenContext,
  isLikelyGif: boolean,
): Promise<Animation> {
  if (isLikelyGif) threadFor('gif', context);
  let response;
  try {
    response = await fetchImageFile(url, context, request);
  } catch (error) {
    if (imageMightLoad(error)) return fallBack({ url }, error, context);
    throw error;
  }
  return openFile(openInput(response, context, url), () => fetchImageFile(url, context), context);
}

/** Opens a file in memory. */
export function openBytes(file: Blob | ArrayBuffer | Uint8Array, context: OpenContext): Promise<Animation> {
  return openFile(openInput(file, context), async () => file, context);
}

/** Tells the format by the first bytes. `getAgain` gives the file anew. */
async function openFile(input: FileInput, getAgain: () => Promise<FileData>, context: OpenContext): Promise<Animation> {
  const chunks: Uint8Array[] = [];
  const readAndKeep: ReadChunk = async () => {
    const chunk = await input.read();
    if (chunk) chunks.push(chunk);
    return chunk;
  };
  let format;
  try {
    ({ format } = await readHead(readAndKeep));
  } catch (error) {
    if (!(error instanceof ImageError && error.code === 'unsupported')) throw error;
    return (await loadCode(() => import('./open-unknown.ts'))).openUnknown(input, chunks, error, context);
  }
  context.signal.throwIfAborted();

  let latest = Promise.resolve(input);
  function readAgain(): ReadChunk {
    latest.then(
      ({ cancel }) => cancel(),
      () => {},
    );
    // Progress must not go backward.
    const again = getAgain().then((file) => openInput(file, { ...context, onProgress() {} }));
    latest = again;
    return async () => (await again).read();
  }
  const known = { ...input, format, readAgain };
  const read: ReadChunk = async () => chunks.shift() ?? input.read();
  const openWithReader = (from: ReadChunk): Promise<Animation> => openKnown({ ...known, read: from }, context);
  if (format === 'gif') return openWithReader(read);
  const { openStill } = await loadCode(() => import('./open-still.ts'));
  return openStill({ ...known, read, openWithReader }, context);
}
