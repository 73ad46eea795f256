export { configure, frameSequence, ImageError, spriteSheet } from './player/index.ts';
export type {
  Atlas,
  AtlasOptions,
  Configuration,
  Direction,
  Segment,
  FileSource,
  FrameDuration,
  FrameSequence,
  FrameSource,
  GridOptions,
  ImageErrorCode,
  ImageFormat,
  ImportedImage,
  Limits,
  LoadProgress,
  PauseReason,
  Pixels,
  Player,
  PlayerError,
  PlayerOptions,
  PlayerState,
  PlayerStatus,
  RectsOptions,
  Source,
  VideoSource,
  SpriteSheet,
  SpriteSheetOptions,
  StillImage,
  ThumbnailOptions,
  WorkerSettings,
} from './player/index.ts';
export { AnimatedImageView } from './react/animated-image-view.tsx';
export * from './react/controls/index.ts';
export { usePlayer } from './react/use-player.ts';
export { usePlayerState } from './react/use-player-state.ts';
export type { AnimatedImageViewProps } from './react/view-props.ts';
export type { SourceProps } from './view/props/view-props.ts';
export type { ScrubOptions } from './view/scrub/options.ts';
