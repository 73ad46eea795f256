import type { Pixels } from '../../base/pixel-types.ts';
import { naturalSize } from '../../canvas/natural-size.ts';
import { sizeOf } from './frame-grabber.ts';
import { LiveCanvas } from './live-canvas.ts';

/** What a recorder can follow by itself. */
export type CaptureSource = HTMLCanvasElement | OffscreenCanvas | HTMLVideoElement | MediaStream;

/** A picture that changes by itself. */
export interface LiveSource {
  /** Undefined while there is nothing to see. */
  current(): CanvasImageSource | undefined;
  /** Gives once the picture that was shown until now, if that could not be told at the time. */
  takeLeadIn?(): Pixels | undefined;
  /** Clears up any doubt, as the recording ends. Says why, if there was a picture and it could never be read. */
  settle?(): string | undefined;
  close(): void;
}

const HAVE_CURRENT_DATA = 2;

/** Follows a source, and leaves it as it was: a stream's tracks are the caller's to stop. */
export function openLiveSource(source: CaptureSource, onError: (error: unknown) => void): LiveSource {
  if (typeof source === 'object' && source !== null && 'getVideoTracks' in source) return playStream(source, onError);
  if (!source || !naturalSize(source)) throw new TypeError('capture takes a canvas, a video or a MediaStream.');
  return 'getContext' in source ? new LiveCanvas(source) : { current: () => pictureOf(source), close() {} };
}

function playStream(stream: MediaStream, onError: (error: unknown) => void): LiveSource {
  if (stream.getVideoTracks().length === 0) throw new TypeError('The stream has no video track to record.');
  const video = document.createElement('video');
  Object.assign(video, { muted: true, playsInline: true, srcObject: stream });
  video.play().catch((error) => {
    const isClosed = !video.srcObject;
    if (!isClosed) onError(error);
  });
  return {
    current: () => pictureOf(video),
    close() {
      video.pause();
      video.srcObject = null;
    },
  };
}

function pictureOf(source: HTMLVideoElement): CanvasImageSource | undefined {
  const { width, height } = sizeOf(source);
  const isLoading = 'readyState' in source && source.readyState < HAVE_CURRENT_DATA;
  return width > 0 && height > 0 && !isLoading ? source : undefined;
}
