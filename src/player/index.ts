export { ImageError, type ImageErrorCode } from '../codec/image-error.ts';
export type { ImageFormat } from '../codec/image-types.ts';
export type { Limits } from '../codec/limits.ts';
export type { Pixels } from '../pixels/pixels.ts';
export type { LoadProgress } from '../sources/animation.ts';
export { frameSequence, type FrameSequence } from '../sources/sequence/frame-sequence.ts';
export type { Direction, FileSource, FrameSource, Source } from '../sources/source-types.ts';
export type { FrameDuration, StillImage } from '../sources/still-image.ts';
export {
  spriteSheet,
  type Atlas,
  type AtlasOptions,
  type GridOptions,
  type RectsOptions,
  type SpriteSheet,
  type SpriteSheetOptions,
} from '../sources/sprite/sprite-sheet.ts';
export type { WorkerSettings } from '../worker/settings.ts';
export { configure, memoryUsage, releaseMemory, type Configuration, type MemoryUsage } from './configure.ts';
export { createPlayer } from './create-player.ts';
export type {
  PauseReason,
  Player,
  PlayerOptions,
  PlayerState,
  PlayerStatus,
  ThumbnailOptions,
} from './player-types.ts';
