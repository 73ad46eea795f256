import type { Frame } from '../../base/pixel-types.ts';
import type { EncodeOptions } from '../parts/writing/encode-options.ts';

/** Writes a WebM with VP9, or fails where the browser has only VP8. */
export type WriteVp9 = (
  frames: Frame[],
  options: Pick<EncodeOptions, 'quality' | 'matte' | 'limits' | 'signal' | 'onProgress'>,
) => Promise<Uint8Array<ArrayBuffer>>;

/** Set by the video entry. Nothing imports that, or every app would need mediabunny to build. */
export const videoPlugin: { writeVp9?: WriteVp9 } = {};
