export { configure, frameSequence, ImageError, spriteSheet } from './player/index.ts';
export type * from './player/index.ts';
export { AnimatedImageView } from './react/animated-image-view.tsx';
export * from './react/controls/index.ts';
export { usePlayer } from './react/use-player.ts';
export { usePlayerState } from './react/use-player-state.ts';
export type { AnimatedImageViewProps, SourceProps } from './react/view-props.ts';
