import { awaitFrames } from '../../base/frame-arrival.ts';
import { isFrameSource, type FrameSource } from '../../base/frame-source.ts';
import { checkLimit, checkPixelLimit, resolveLimits, type Limits } from '../../base/limits.ts';
import { settings } from '../../base/settings.ts';
import { withoutAbsent } from '../../base/without-absent.ts';
import { asBytes } from '../../codec/decode/detect-format.ts';
import { isStream } from '../../codec/decode/input-chunks.ts';
import { LazyImage } from '../../codec/decode/lazy-image.ts';
import { openImage } from '../../codec/decode/open-image.ts';
import type { ImageInput, OpenedImage, OpenOptions } from '../../codec/decode/opened-image.ts';
import { readFrame } from '../../codec/encode/source-frames.ts';
import { inSrgb } from '../../pixels/color/convert-colors.ts';
import { checkFrameSource } from '../../pixels/frame-source/check-frame-source.ts';
import { FrameGrabber } from '../capture/frame-grabber.ts';
import type { LazyFrame } from './lazy-frame.ts';

interface ListedFrames {
  contents: LazyFrame[];
  loopCount: number;
  warnings: readonly string[];
}

/** Tells a file from pixels. */
export function isEncoded(input: unknown): input is ImageInput {
  return Boolean(asBytes(input) ?? (input as Blob | undefined)?.arrayBuffer) || isStream(input);
}

/** Lists the frames of a file or a source. They are made when they are asked for, and not kept. */
export async function listFrames(input: ImageInput | FrameSource, options: OpenOptions): Promise<ListedFrames> {
  const { signal, maxFrames = Infinity } = options;
  if (!isFrameSource(input) && !isEncoded(input)) {
    throw new TypeError(
      'Expected a FrameSource, or a file as bytes, a Blob, a Response or a stream. Fetch a URL first.',
    );
  }
  const source = isFrameSource(input) ? input : await openFile(input, options);
  await awaitFrames(source, signal, () => source.durations?.length >= maxFrames);
  const contents = source instanceof LazyImage ? framesOfImage(source, maxFrames) : framesOfSource(source, maxFrames);
  return { contents, loopCount: source.loopCount ?? 0, warnings: [...(source.warnings ?? [])] };
}

/** Holds a source to the limits that a caller has given. It was opened under its own, so the defaults do not count. */
export function checkSourceLimits(source: FrameSource, given: Partial<Limits>): void {
  const limits = resolveLimits({ maxFrames: Infinity, maxPixels: Infinity, ...withoutAbsent(given) });
  const count = source.durations.length;
  checkLimit(limits, 'maxFrames', count, `The source has ${count} frames`);
  checkPixelLimit(limits, source);
}

async function openFile(file: ImageInput, { signal, ...options }: OpenOptions): Promise<OpenedImage> {
  signal?.throwIfAborted();
  // The caller's signal would close the image whenever it fires, so it is followed only until the file is in.
  const loading = new AbortController();
  const abort = () => loading.abort(signal?.reason);
  signal?.addEventListener('abort', abort);
  try {
    const limits = { ...settings.limits, ...options.limits };
    const image = await openImage(asBytes(file)?.slice() ?? file, { ...options, limits, signal: loading.signal });
    await image.completed;
    return image;
  } finally {
    signal?.removeEventListener('abort', abort);
  }
}

function framesOfImage(image: LazyImage, maxFrames: number): LazyFrame[] {
  const { hasPages, colorSpace } = image;
  return image.frames.slice(0, maxFrames).map((stored, index) => {
    const { width, height } = hasPages ? stored : image;
    return {
      size: { width, height },
      duration: stored.duration,
      sourcePixels: width * height,
      colorSpace,
      origin: hasPages ? undefined : { image, index },
      load: () => (hasPages ? image.patch(index) : image.frame(index)),
    };
  });
}

function framesOfSource(source: FrameSource, maxFrames: number): LazyFrame[] {
  checkFrameSource(source);
  const size = { width: source.width, height: source.height };
  const grabber = new FrameGrabber(size);
  const draw = (image: CanvasImageSource) => grabber.grab(image);
  const durations = Array.from(source.durations).slice(0, maxFrames);
  return durations.map((duration, index) => ({
    size,
    duration,
    sourcePixels: size.width * size.height,
    // A list needs its colour space beforehand, which only a file tells.
    load: async () => inSrgb(await readFrame(source, index, { draw })),
  }));
}
