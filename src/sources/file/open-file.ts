import { defer } from '../../base/abort.ts';
import { ImageError } from '../../base/image-error.ts';
import type { ImageFormat } from '../../base/image-types.ts';
import { loadCode } from '../../base/load-code.ts';
import type { Size } from '../../base/pixel-types.ts';
import { readHead, type ReadChunk } from '../../codec/decode/read-head.ts';
import { threadFor } from '../../worker/client/pool.ts';
import { RemoteImage } from '../../worker/client/remote-image.ts';
import { PREVIEW } from '../../worker/messages/decoding.ts';
import type { Animation, AnimationInfo, OpenContext, Picture } from '../parts/animation.ts';
import { imageMightLoad } from '../parts/fetch-file.ts';
import { bitmapPicture } from '../parts/picture.ts';
import { fitsCanvas } from './canvas-limit.ts';
import type { UnplayableFile } from './fallback.ts';
import { openInput, type FileInput } from './file-input.ts';

/** Opens a download that is under way. */
export async function openUrl(
  url: string,
  download: Promise<Response>,
  context: OpenContext,
  likely?: ImageFormat,
): Promise<Animation> {
  if (likely) threadFor(likely, context);
  let response;
  try {
    response = await download;
  } catch (error) {
    if (imageMightLoad(error)) return fallBack({ url }, error, context);
    throw error;
  }
  return openFile(openInput(response, context, url), context);
}

/** Opens a file in memory. */
export function openBytes(file: Blob | ArrayBuffer | Uint8Array, context: OpenContext): Promise<Animation> {
  return openFile(openInput(file, context), context);
}

/** Tells the format by the first bytes. */
async function openFile(input: FileInput, context: OpenContext): Promise<Animation> {
  const chunks: Uint8Array[] = [];
  const readAndKeep: ReadChunk = async () => {
    const chunk = await input.read();
    if (chunk) chunks.push(chunk);
    return chunk;
  };
  let start;
  try {
    start = await readHead(readAndKeep);
  } catch (error) {
    if (!(error instanceof ImageError && error.code === 'unsupported')) throw error;
    return (await loadCode(() => import('./open-unknown.ts'))).openUnknown(input, chunks, error, context);
  }
  context.signal.throwIfAborted();
  return openKnown(input, start.format, start.head, context);
}

/** Resolves once the header is in. */
function openKnown(input: FileInput, format: ImageFormat, head: Uint8Array, context: OpenContext): Promise<Animation> {
  const { read, total, url } = input;
  const opened = defer<Animation>();
  let info: AnimationInfo | undefined;
  let hasDecoded = false;

  const remote = new RemoteImage({
    ...context,
    format,
    expectedBytes: total,
    onInfo(latest) {
      const isFirst = !info;
      if (isFirst && !fitsCanvas(latest)) return leaveToBrowser(tooLarge(latest));
      info = { ...latest, format };
      if (isFirst) opened.resolve(animation);
      else context.onChange();
    },
    onError(error) {
      // The browser may know what we cannot decode here: AVIF without ImageDecoder, or WebP without WebAssembly.
      if (error.code === 'unsupported' && !hasDecoded) leaveToBrowser(error);
      else fail(error);
    },
  });
  function leaveToBrowser(error: ImageError): void {
    remote.close();
    const adopt = info ? context.onReplace : opened.resolve;
    file.then((blob) => fallBack({ url, blob }, error, context)).then(adopt, fail);
  }
  const fail = (error: Error): void => (info ? context.onError(error) : opened.reject(error));
  const file = feed(remote, head, read);
  file.catch((error) => {
    // The decoder hears of a broken download, and knows whether any frames are left.
    if (error?.code !== 'network') fail(error);
  });
  context.signal.addEventListener('abort', () => remote.close());

  const animation: Animation = {
    scalable: true,
    get info() {
      return info!;
    },
    get checkpointBytes() {
      return remote.checkpointBytes;
    },
    request: (request) =>
      remote.decode({
        ...request,
        onFrame({ index, bitmap }) {
          hasDecoded = true;
          request.deliver(index, bitmapPicture(bitmap, request.size));
        },
      }),
    async preview() {
      const size = { width: info!.width, height: info!.height };
      let picture: Picture | undefined;
      await remote.decode({
        indexes: [PREVIEW],
        size,
        purpose: 'aside',
        onFrame: ({ bitmap }) => (picture = bitmapPicture(bitmap, size)),
      });
      return picture;
    },
    allowCheckpoints: (bytes, layWhenIdle) => remote.allowCheckpoints(bytes, layWhenIdle),
    rest: () => remote.rest(),
    file: () => file,
  };
  return opened.promise;
}

/** Passes the file on as it arrives, and resolves to the whole of it. A broken download still plays its good frames. */
async function feed(remote: RemoteImage, head: Uint8Array, read: ReadChunk): Promise<Blob> {
  try {
    for (let chunk: Uint8Array | undefined = head; chunk; chunk = await read()) remote.append(chunk);
  } catch (error) {
    if (error instanceof ImageError && error.code === 'network') remote.end(error);
    throw error;
  }
  return remote.end();
}

function tooLarge({ width, height }: Size): ImageError {
  return new ImageError(
    'limit',
    `The image is ${width}×${height}, more than this browser can paint. Use a smaller one.`,
  );
}

async function fallBack(file: UnplayableFile, error: ImageError, context: OpenContext): Promise<Animation> {
  const { openFallback } = await loadCode(() => import('./fallback.ts'));
  return openFallback(file, error, context);
}
