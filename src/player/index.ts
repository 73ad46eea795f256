export { ImageError, type ImageErrorCode } from '../base/image-error.ts';
export type { ImageFormat } from '../base/image-types.ts';
export type { Limits } from '../base/limits.ts';
export type { Pixels } from '../base/pixel-types.ts';
export type { LoadProgress } from '../sources/animation/animation.ts';
export { frameSequence, type FrameSequence } from '../sources/sequence/frame-sequence.ts';
export type { ImportedImage, Source } from '../sources/source.ts';
export type { Direction, Segment } from '../base/play-order.ts';
export type { FrameSource } from '../base/frame-source.ts';
export type { FileSource, VideoSource } from '../sources/animation/source-types.ts';
export type { FrameDuration, StillImage } from '../sources/still/still-image.ts';
export {
  spriteSheet,
  type Atlas,
  type AtlasOptions,
  type GridOptions,
  type RectsOptions,
  type SpriteSheet,
  type SpriteSheetOptions,
} from '../sources/sprite/sprite-sheet.ts';
export type { WorkerSettings } from '../base/settings.ts';
export { frameAt, type FrameAtOptions } from './frame-at.ts';
export { openFrames, type OpenedFrames, type OpenFramesOptions } from './open-frames.ts';
export { configure, memoryUsage, releaseMemory, type Configuration, type MemoryUsage } from './configure.ts';
export { createPlayer } from './create-player.ts';
export type {
  PauseReason,
  Player,
  PlayerError,
  PlayerOptions,
  PlayerState,
  PlayerStatus,
  ThumbnailOptions,
} from './types.ts';
