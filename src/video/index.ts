export { video } from './video-source.ts';
export { openVideo } from './open-video.ts';
export { encodeVideo } from './encode-video.ts';
export type { EncodeVideoOptions, OpenVideoOptions, VideoClip } from './types.ts';
export type { VideoSource } from '../sources/animation/source-types.ts';

export { ImageError, type ImageErrorCode } from '../base/image-error.ts';
export type { Limits } from '../base/limits.ts';
export type { FrameSource } from '../base/frame-source.ts';
export type { Frame, IndexedPixels, Pixels } from '../base/pixel-types.ts';
export type { EncodeInput, EncodeProgress } from '../codec/parts/writing/encode-options.ts';
