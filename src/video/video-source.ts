import { loadCode } from '../base/load-code.ts';
import { asBytes } from '../codec/decode/detect-format.ts';
import { plugins } from '../sources/animation/plugins.ts';
import type { VideoSource } from '../sources/animation/source-types.ts';

/** What `video` makes of a bad value. It keeps only words, so that it too compares by value and can come from a server. */
interface MistakenSource extends VideoSource {
  readonly mistake: string;
}

// The player cannot import this entry, or every app would need mediabunny to build.
plugins.openVideo = async (source, context) => {
  const file = fileOf(source);
  return (await loadCode(() => import('./play/video-animation.ts'))).openVideoAnimation(file, context);
};

/**
 * Describes an MP4 or WebM to play as an animation, without its sound. The result is plain data that compares by value,
 * so it can be written inline in JSX. It never throws: a bad value gives its player the status `'error'`.
 *
 * QuickTime and Matroska files are read too. Seeks are exact with B-frames, variable frame rates and edit lists.
 * Rotation, flips and wide pixels are applied. Colours are those of a `<video>` in the same browser. A WebM keeps its
 * transparency, but Firefox reads an alpha up to 16 as 0, and one from 235 as 255. The player has no `state.format`.
 *
 * Cached frames count toward the page's memory budget, but the file and the frames inside a decoder do not. Going
 * backward, the player keeps the frames that it decodes on the way, as far as the budget has room. Each frame is copied
 * for the canvas on the page's thread, which takes a few milliseconds. A view gives its decoder back when it is out of
 * sight, or has had no work for two seconds. A decoder that the browser takes back, as it may in a background tab, is
 * replaced.
 *
 * When a download breaks off, the player plays the good frames, with a warning. It ends at the first frame that cannot
 * be decoded.
 */
export function video(src: string | URL | Blob | ArrayBuffer | Uint8Array): VideoSource;
/** `null`, `undefined` and `''` give `undefined`, which is no source. */
export function video(src: string | URL | Blob | ArrayBuffer | Uint8Array | null | undefined): VideoSource | undefined;
export function video(src: unknown): VideoSource | undefined {
  return src === null || src === undefined || src === '' ? undefined : describeVideo(src);
}

/** @internal */
export function describeVideo(src: unknown): VideoSource | MistakenSource {
  if (src instanceof URL) return { kind: 'video', src: src.href };
  if (isFile(src)) return { kind: 'video', src };
  return { kind: 'video', src: '', mistake: `A video must be a URL, a Blob or bytes, not ${nameOf(src)}.` };
}

/** @internal Throws for a source that was made of a bad value. */
export function fileOf(source: VideoSource | MistakenSource): VideoSource['src'] {
  if ('mistake' in source) throw new TypeError(source.mistake);
  return source.src;
}

function isFile(value: unknown): value is VideoSource['src'] {
  if (typeof value === 'string') return value !== '';
  // One from another window is no instance of ours.
  const isBlob = typeof (value as Blob | undefined)?.stream === 'function';
  return isBlob || !!asBytes(value);
}

function nameOf(value: unknown): string {
  if (value === '') return 'an empty string';
  return value === Object(value) ? `this ${value!.constructor?.name ?? 'object'}` : String(value);
}
