import type { Pixels } from '../../base/pixel-types.ts';

/**
 * One picture: where it is, its encoded bytes, or its pixels. It is never closed or changed. A file may be in any
 * format that this package or the browser reads, including SVG, and must be within the page's `limits`. An animated
 * file gives its first frame.
 */
export type StillImage = string | URL | Blob | ArrayBuffer | Uint8Array | Pixels | CanvasImageSource;

/** How long frames are shown, in milliseconds: one time for all, or one for each. */
export type FrameDuration = number | readonly number[];

/** @internal Turns a `URL`, which a Server Component cannot send, into a string. */
export function plainFile<T>(value: T): T | string {
  return value instanceof URL ? value.href : value;
}

/** @internal Throws unless the value can stand for a file. */
export function checkFile(value: unknown, name: string): void {
  if (value && (typeof value === 'string' || (typeof value === 'object' && !Array.isArray(value)))) return;
  throw new TypeError(`${name} must be a URL or the data itself, not ${JSON.stringify(value)}.`);
}

/** @internal Throws unless `duration` suits that many frames. The count may not be known yet. */
export function checkDuration(duration: FrameDuration | undefined, frameCount?: number): void {
  if (duration === undefined) return;
  for (const time of [duration].flat()) {
    if (!Number.isFinite(time) || time < 0) {
      throw new RangeError(`duration must be a number of milliseconds, 0 or more, not ${time}.`);
    }
  }
  if (typeof duration !== 'number' && frameCount !== undefined && duration.length !== frameCount) {
    throw new RangeError(`duration lists ${duration.length} times for ${frameCount} frames. Give one for each.`);
  }
}

/** @internal The time of one frame: the caller's, else the frame's own, else 100 ms. */
export function durationOf(duration: FrameDuration | undefined, index: number, own = 100): number {
  return (typeof duration === 'number' ? duration : duration?.[index]) ?? own;
}
