import type { Animation, OpenContext } from './animation.ts';
import type { VideoSource } from './source-types.ts';

/** Set by the entries that the player does not import. */
export const plugins: { openVideo?: (source: VideoSource, context: OpenContext) => Promise<Animation> } = {};
