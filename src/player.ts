// The entry `animated-image-kit/player`. It lies outside the player's folder, which may not import the view's.
export * from './player/index.ts';
export type { ScrubOptions } from './view/scrub/options.ts';
export { scrub } from './view/scrub/scrub.ts';
