import { loadCode } from '../base/load-code.ts';
import { asBytes } from '../codec/decode/detect-format.ts';
import { plugins } from '../sources/parts/plugins.ts';
import type { VideoSource } from '../sources/parts/source-types.ts';

// The player cannot import this entry, or every app would need mediabunny to build.
plugins.openVideo = async (source, context) =>
  (await loadCode(() => import('./play/video-animation.ts'))).openVideoAnimation(source, context);

/**
 * Describes an MP4 or WebM to play as an animation, without its sound. The result is plain data that compares by value,
 * so it can be written inline in JSX.
 */
export function video(src: string | URL | Blob | ArrayBuffer | Uint8Array): VideoSource {
  if (src instanceof URL) return { kind: 'video', src: src.href };
  if (typeof src === 'string' ? src !== '' : asBytes(src) || isBlob(src)) return { kind: 'video', src };
  const given = typeof src === 'object' && src ? `this ${src.constructor?.name ?? 'object'}` : JSON.stringify(src);
  throw new TypeError(`A video must be a URL, a Blob or bytes, not ${given}.`);
}

/** One from another window is no instance of ours. */
function isBlob(value: unknown): boolean {
  return typeof (value as Blob | undefined)?.stream === 'function';
}
