import { CustomSource } from 'mediabunny';
import { unlessAborted } from '../../base/abort.ts';
import { ImageError } from '../../base/image-error.ts';
import { givenLimits } from '../../base/options/given-limits.ts';
import { checkLimit, checkPixelLimit, type Limits } from '../../base/limits.ts';
import { holdsFile, readBlob } from '../../base/read-file.ts';
import { openInput } from '../../sources/file/file-input.ts';
import { fetchFile } from '../../sources/fetching/fetch-file.ts';
import { settings } from '../../base/settings.ts';
import type { ReadBytes } from '../read/file-bytes.ts';
import { FrameIndex } from '../read/frame-index.ts';
import { openTrack } from '../read/video-track.ts';
import type { OpenVideoOptions, VideoClip } from '../types.ts';
import { Clip } from './clip.ts';
import { pickFrames } from './pick-frames.ts';

type VideoFile = string | Blob | ArrayBuffer | Uint8Array | Response;

/** Reads a file through once, for the times of its frames. */
export async function openClip(file: VideoFile, options: OpenVideoOptions): Promise<VideoClip> {
  const limits = givenLimits({ ...settings.limits, ...options.limits });
  const lifetime = new AbortController();
  const { signal } = lifetime;
  options.signal?.throwIfAborted();
  options.signal?.addEventListener('abort', () => lifetime.abort(options.signal!.reason), { signal });

  async function open(): Promise<VideoClip> {
    const blob = await toBlob(file, limits, signal);
    checkLimit(limits, 'maxBytes', blob.size, `The file has ${blob.size} bytes`);
    const read: ReadBytes = (start, end) => readBlob(blob.slice(start, Math.min(end, blob.size)));
    // With a source for Blobs, a read that fails could not be told from damage.
    const source = new CustomSource({
      getSize: () => blob.size,
      read,
      // Each read of a Blob is slow to start, so large ones are best.
      prefetchProfile: 'network',
      handleUnhandledError() {},
    });
    const track = await openTrack(source, { read }, limits, signal);
    const { width = track.width } = options;
    const size = { width, height: Math.max(Math.round((track.height * width) / track.width), 1) };
    checkPixelLimit(limits, size, 'The clip');
    const index = new FrameIndex(track, limits);
    await index.read(signal);
    return new Clip(track, index, pickFrames(index.durations, options), size, { lifetime, limits });
  }

  try {
    return await unlessAborted(open(), signal);
  } catch (error) {
    lifetime.abort(error);
    throw error;
  }
}

/** A browser keeps a Blob outside the page's memory, and a large one on disk. */
async function toBlob(file: VideoFile, limits: Limits, signal: AbortSignal): Promise<Blob> {
  const from = typeof file === 'string' ? await fetchFile(file, { signal }) : file;
  if (!(from instanceof Response)) return 'size' in from ? from : new Blob([from as BlobPart]);
  if (!holdsFile(from)) throw new ImageError('network', `The video's server answered ${from.status}. Check the URL.`);
  const { read } = openInput(from, { limits, signal, onProgress() {} });
  const parts = [];
  for (let chunk = await read(); chunk; chunk = await read()) parts.push(new Blob([chunk as BlobPart]));
  return new Blob(parts);
}
