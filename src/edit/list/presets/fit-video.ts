import { ImageError } from '../../../base/image-error.ts';
import type { Frame } from '../../../base/pixel-types.ts';
import { thinFrames } from '../../../codec/encode/fit/thin-frames.ts';
import { videoPlugin, type WriteVp9 } from '../../../codec/encode/video-plugin.ts';
import type { EncodeOptions } from '../../../codec/parts/writing/encode-options.ts';
import { checkWorkload } from '../../../codec/parts/writing/workload.ts';
import type { Composition } from '../composition.ts';
import { tooLarge, type FittedFile } from './fit-bytes.ts';
import type { Rules } from './rules.ts';

/** That of `encodeVideo`. */
const DEFAULT_QUALITY = 0.7;
/** About how much the logarithm of a file's size grows from quality 0 to 1. */
const GROWTH = 4;
/** The share of the limit that a try aims at. */
const AIM = 0.9;
const LEAST_STEP = 0.05;

/** Throws where no video can be written, which is known before any work is done. */
export function findVideoWriter({ preset }: Rules): WriteVp9 {
  if (typeof VideoEncoder !== 'function') {
    throw new ImageError(
      'unsupported',
      `'${preset}' is a video, which needs the WebCodecs of a browser. Make it in a page served over HTTPS, or ` +
        'write a GIF and convert that with ffmpeg.',
    );
  }
  if (!videoPlugin.writeVp9) {
    throw new TypeError(`'${preset}' is a video. Add import 'animated-image-kit/video', and install its peer.`);
  }
  return videoPlugin.writeVp9;
}

/** Encodes a WebM within the service's bytes. The quality falls first, and then the frame rate. */
export async function fitVideo(
  composition: Composition,
  options: Omit<EncodeOptions, 'format'>,
  rules: Rules,
): Promise<FittedFile> {
  const writeVp9 = findVideoWriter(rules);
  const { quality: best = DEFAULT_QUALITY, matte, signal, onProgress } = options;
  const limits = checkWorkload(composition, options.limits);
  const total = composition.layers.length;
  const { size } = composition;
  // The rules leave few enough frames to hold for all tries.
  let frames: Frame[] = [];
  for (let index = 0; index < total; index++) {
    signal?.throwIfAborted();
    frames.push(await composition.render(index, () => size));
  }
  let quality = best;
  let reported = 0;
  function report(share: number): void {
    const done = Math.floor(total * share);
    if (done > reported) onProgress?.({ frames: (reported = done), total });
  }
  for (let left = 1; ; left /= 2) {
    const bytes = await writeVp9(frames, {
      quality,
      matte,
      limits,
      signal,
      // Each try takes half of the progress that is left.
      onProgress: (progress) => report(1 - left + (left / 2) * (progress.frames / frames.length)),
    });
    if (bytes.length <= rules.bytes) {
      report(1);
      return { bytes, reduction: { quality: quality < best ? quality : undefined, frames: frames.length } };
    }
    if (quality > 0) quality = lowerQuality(quality, bytes.length / rules.bytes);
    else if (frames.length > 3) frames = halveFrameRate(frames);
    else throw tooLarge(bytes.length, rules);
  }
}

function lowerQuality(quality: number, excess: number): number {
  const step = Math.max(Math.log(excess / AIM) / GROWTH, LEAST_STEP);
  return Math.max(Math.round((quality - step) * 100) / 100, 0);
}

function halveFrameRate(frames: Frame[]): Frame[] {
  const durations = frames.map(({ duration }) => duration);
  const mean = durations.reduce((total, duration) => total + duration) / frames.length;
  return thinFrames(durations, mean * 2).flatMap((duration, index) => (duration ? { ...frames[index], duration } : []));
}
