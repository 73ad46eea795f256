import { sizeOf } from './frame-grabber.ts';

/** What a recorder can follow by itself. */
export type CaptureSource = HTMLCanvasElement | OffscreenCanvas | HTMLVideoElement | MediaStream;

/** A picture that changes by itself. */
export interface LiveSource {
  /** Undefined while there is nothing to see. */
  current(): CanvasImageSource | undefined;
  close(): void;
}

const HAVE_CURRENT_DATA = 2;

/** Follows a source, and leaves it as it was: a stream's tracks are the caller's to stop. */
export function openLiveSource(source: CaptureSource, onError: (error: unknown) => void): LiveSource {
  if (typeof source === 'object' && source !== null && 'getVideoTracks' in source) return playStream(source, onError);
  sizeOf(source);
  return { current: () => pictureOf(source), close() {} };
}

function playStream(stream: MediaStream, onError: (error: unknown) => void): LiveSource {
  if (stream.getVideoTracks().length === 0) throw new TypeError('The stream has no video track to record.');
  const video = document.createElement('video');
  Object.assign(video, { muted: true, playsInline: true, srcObject: stream });
  video.play().catch((error) => video.srcObject && onError(error));
  return {
    current: () => pictureOf(video),
    close() {
      video.pause();
      video.srcObject = null;
    },
  };
}

function pictureOf(source: Exclude<CaptureSource, MediaStream>): CanvasImageSource | undefined {
  const { width, height } = sizeOf(source);
  const isLoading = 'readyState' in source && source.readyState < HAVE_CURRENT_DATA;
  return width > 0 && height > 0 && !isLoading ? source : undefined;
}
