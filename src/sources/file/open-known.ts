import { defer } from '../../base/defer.ts';
import { ImageError } from '../../base/image-error.ts';
import { loadCode } from '../../base/load-code.ts';
import type { Size } from '../../base/pixel-types.ts';
import { mimeTypeOf } from '../../codec/decode/detect-format.ts';
import { RemoteImage, type RemoteOptions } from '../../worker/client/remote-image.ts';
import { PREVIEW } from '../../worker/messages/decoding.ts';
import type { Animation, AnimationInfo, OpenContext, Picture } from '../animation/animation.ts';
import { bitmapPicture } from '../animation/picture.ts';
import { fitsCanvas } from './canvas-limit.ts';
import type { UnplayableFile } from './fallback.ts';
import type { FileInput } from './file-input.ts';

type KnownFile = FileInput & Pick<RemoteOptions, 'format' | 'readAgain'>;

/** Hands a file of a format that we read to a thread. Resolves once its header is in, or all of it if it is in memory. */
export function openKnown(input: KnownFile, context: OpenContext): Promise<Animation> {
  const { format, url } = input;
  const opened = defer<Animation>();
  let info: AnimationInfo | undefined;
  let hasDecoded = false;
  let isLeaving = false;

  const remote = new RemoteImage({
    ...context,
    ...input,
    expectedBytes: input.total,
    onInfo(latest) {
      const isFirst = !info;
      if (isLeaving || (!url && !latest.complete)) return;
      if (isFirst && !fitsCanvas(latest)) return leaveToBrowser(tooLarge(latest));
      info = { ...latest, format };
      if (isFirst) opened.resolve(animation);
      else context.onChange();
    },
    onError(error) {
      // The browser may show what we take for damaged, or cannot decode here, such as AVIF without ImageDecoder.
      const isForBrowser = error instanceof ImageError && /unsupported|corrupt/.test(error.code) && !hasDecoded;
      if (isForBrowser) leaveToBrowser(error);
      else fail(error);
    },
  });
  context.signal.addEventListener('abort', () => remote.close());

  function fail(error: Error): void {
    (info ? context.onError : opened.reject)(error);
    remote.close();
  }

  async function file(): Promise<Blob> {
    const blob = await remote.file();
    return blob.slice(0, blob.size, mimeTypeOf(format));
  }

  function leaveToBrowser(error: ImageError): void {
    if (isLeaving) return;
    isLeaving = true;
    const handOver = (blob: Blob): Promise<Animation> => {
      remote.close();
      return fallBack({ url, blob }, error, context);
    };
    file()
      .then(handOver)
      .then(info ? context.onReplace : opened.resolve, fail);
  }

  const animation: Animation = {
    scalable: true,
    scans: true,
    get info() {
      return info!;
    },
    get checkpointBytes() {
      return remote.checkpointBytes;
    },
    request(request) {
      const { indexes, size, arePassing, buffers, deliver } = request;
      const canPutPixels = typeof CanvasRenderingContext2D !== 'undefined';
      return remote.decode({
        ...request,
        spares: arePassing && canPutPixels ? buffers.take(indexes.length, size) : undefined,
        onFrame({ index, bitmap, buffer }) {
          hasDecoded = true;
          deliver(index, buffer ? buffers.toPicture(buffer, size) : bitmapPicture(bitmap, size));
        },
      });
    },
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
    file,
  };
  return opened.promise;
}

function tooLarge({ width, height }: Size): ImageError {
  return new ImageError(
    'limit',
    `The image is ${width}×${height}, more than this browser can paint. Use a smaller one.`,
  );
}

export async function fallBack(file: UnplayableFile, error: ImageError, context: OpenContext): Promise<Animation> {
  const { openFallback } = await loadCode(() => import('./fallback.ts'));
  return openFallback(file, error, context);
}
