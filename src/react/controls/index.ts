export { AnimatedImagePlayer, type AnimatedImagePlayerProps } from './animated-image-player.tsx';
export type { ControlName } from './control-bar.tsx';
export type { ControlStyle } from './control-style.ts';
export { Filmstrip, type FilmstripProps } from './filmstrip.tsx';
export type { ControlLabels, FramePosition, LabelProps } from './labels.ts';
export { PlayButton, type PlayButtonProps } from './play-button.tsx';
export { Scrubber, type ScrubberProps } from './scrubber.tsx';
