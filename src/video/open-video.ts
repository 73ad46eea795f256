import { unlessAborted } from '../base/abort.ts';
import { checkNames, type Names } from '../base/options/check-names.ts';
import { loadCode } from '../base/load-code.ts';
import { checkInteger, checkNumber } from '../base/options/check-option.ts';
import { checkWebCodecs } from './errors.ts';
import type { OpenVideoOptions, VideoClip } from './types.ts';
import { describeVideo, fileOf } from './video-source.ts';

const OPTIONS: Names<OpenVideoOptions> = {
  start: true,
  end: true,
  frameRate: true,
  width: true,
  limits: true,
  signal: true,
};

/**
 * Opens an MP4 or WebM for its frames, which are trimmed, thinned and scaled as they are asked for. It reads the file
 * through once for its times, and the memory for frames does not grow with the clip's length. It rejects with
 * `'network'` if the download breaks off.
 */
export async function openVideo(
  input: string | URL | Blob | ArrayBuffer | Uint8Array | Response,
  options: OpenVideoOptions = {},
): Promise<VideoClip> {
  checkNames('the options of openVideo', options, OPTIONS);
  const { start = 0, end, frameRate, width, signal } = options;
  const file = input instanceof Response ? input : fileOf(describeVideo(input));
  checkNumber('start', start, 0, Infinity);
  if (end !== Infinity) checkNumber('end', end, 0, Infinity);
  if (end !== undefined && end <= start)
    throw new RangeError(`end must be after start, which is ${start}, not ${end}.`);
  checkNumber('frameRate', frameRate, 0.001, Infinity);
  checkInteger('width', width, 1, Infinity);
  signal?.throwIfAborted();
  checkWebCodecs('VideoDecoder');
  const { openClip } = await unlessAborted(
    loadCode(() => import('./clip/open-clip.ts')),
    signal,
  );
  return openClip(file, options);
}
