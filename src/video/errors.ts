import { ImageError } from '../base/image-error.ts';

/** Throws where the browser lacks that half of WebCodecs. */
export function checkWebCodecs(name: 'VideoDecoder' | 'VideoEncoder'): void {
  if (typeof globalThis[name] === 'function') return;
  throw new ImageError(
    'unsupported',
    `Video needs the ${name} of WebCodecs, which is missing here. Use a current browser, on a page served over HTTPS.`,
  );
}

export function missingCodec(codec: string, cause?: unknown): ImageError {
  const message = `This browser cannot decode the video's codec, ${codec}. Convert the file to H.264 or VP9, in 8-bit 4:2:0.`;
  return new ImageError('unsupported', message, { cause });
}

/** Whether the browser has taken a decoder or an encoder back, as it does from a tab in the background. */
export function isReclaimed(error: unknown): boolean {
  return (error as Error | undefined)?.name === 'QuotaExceededError';
}

export function decoderTaken(cause: unknown): ImageError {
  const message = 'This browser keeps taking the video decoder away. Close other videos, and load this one again.';
  return new ImageError('unsupported', message, { cause });
}

export function noKeyFrame(): ImageError {
  return new ImageError(
    'corrupt',
    'The video has no key frame that this browser can start from. It is damaged, or was cut without being encoded again. ' +
      'Export it afresh.',
  );
}

/** Whether the bytes could not be had, which says nothing about the file. */
export function isFailedRead(error: unknown): boolean {
  return error instanceof ImageError && error.code === 'network';
}

/** Whatever the demuxer or the decoder throws for a file, unless it is an error of ours. `what` has no full stop. */
export function damaged(what: string, cause?: unknown): ImageError {
  if (cause instanceof ImageError) return cause;
  return new ImageError('corrupt', `${what}. The file is damaged: download or export it again.`, { cause });
}
