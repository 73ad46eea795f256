export type { ControlLabels, FramePosition, LabelProps } from '../../controls/labels.ts';
export type { ControlName } from '../../controls/shell/settings.ts';
export { PlayButton, type PlayButtonProps } from './bar/play-button.tsx';
export type { ControlStyle } from './binding/control-style.ts';
export { Filmstrip, type FilmstripProps } from './filmstrip/filmstrip.tsx';
export { Scrubber, type ScrubberProps } from './scrubber/scrubber.tsx';
export { AnimatedImagePlayer, type AnimatedImagePlayerProps } from './shell/animated-image-player.tsx';
