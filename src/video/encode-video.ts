import { unlessAborted } from '../base/abort.ts';
import type { FrameSource } from '../base/frame-source.ts';
import { atOneSize } from '../base/frame-survey.ts';
import { checkNames, type Names } from '../base/options/check-names.ts';
import { loadCode } from '../base/load-code.ts';
import { checkFrames } from '../codec/encode/given-frames.ts';
import { videoPlugin } from '../codec/encode/video-plugin.ts';
import type { EncodeInput } from '../codec/parts/writing/encode-options.ts';
import { checkChoice, checkFunction, checkNumber, checkRgb } from '../base/options/check-option.ts';
import { checkWebCodecs } from './errors.ts';
import type { EncodeVideoOptions } from './types.ts';

const OPTIONS: Names<EncodeVideoOptions> = {
  format: true,
  quality: true,
  matte: true,
  limits: true,
  signal: true,
  onProgress: true,
};

const loadWriter = () => loadCode(() => import('./write/write-video.ts'));

videoPlugin.writeVp9 = async (frames, options) =>
  (await loadWriter()).writeVideo(frames, { ...options, format: 'webm', needsVp9: true });

/**
 * Writes what `encodeImage` takes as a silent video, in which each frame keeps its duration. All frames must have one
 * size.
 *
 * A frame of 0 ms is left out. A frame under 1 ms takes 1 ms, which the next frames give back. In an MP4, an odd width
 * or height grows by a pixel that repeats the edge. Firefox does that to a WebM too. Chromium writes no MP4 under 16
 * pixels a side. An encoder that the browser takes back, as it may in a background tab, is replaced.
 */
export async function encodeVideo(
  frames: EncodeInput | FrameSource | Iterable<EncodeInput> | AsyncIterable<EncodeInput>,
  options: EncodeVideoOptions,
): Promise<Uint8Array<ArrayBuffer>> {
  checkFrames(frames);
  checkNames('the options of encodeVideo', options, OPTIONS);
  if (options?.format === undefined) throw new TypeError("Say which format to write, as in { format: 'mp4' }.");
  const { format, quality, matte, signal, onProgress } = options;
  checkChoice('format', format, ['mp4', 'webm']);
  checkNumber('quality', quality, 0, 1);
  checkRgb('matte', matte);
  checkFunction('onProgress', onProgress);
  signal?.throwIfAborted();
  checkWebCodecs('VideoEncoder');
  const written = loadWriter().then(({ writeVideo }) => atOneSize(frames, signal, () => writeVideo(frames, options)));
  return unlessAborted(written, signal);
}
