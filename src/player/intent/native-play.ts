import type { EngineOptions } from '../options.ts';
import type { PlayerState } from '../types.ts';

/** What a view's `<img>` tells of the file that it shows. */
export type ImageState = Pick<PlayerState, 'status'> & Partial<PlayerState>;

/** An `<img>` can follow these options, or else the view has checked them. Any other but a callback needs frames of our own. */
const OPTIONS_OF_AN_IMAGE = [
  'native',
  'playing',
  'autoPlay',
  'autoPlayLimit',
  'loading',
  'priority',
  'sync',
  'scale',
  'fetchOptions',
];

/** Lets a view's `<img>` show the file. The player then opens nothing, and only decides whether it is to play. */
export class NativePlay {
  /** Set by the view. */
  readImage: (() => ImageState) | undefined;
  /** Whether the `<img>` has turned out not to do for this source. */
  isGivenUp = false;

  /** Undefined if the player is to show the file itself. */
  stateUnder(options: EngineOptions): ImageState | undefined {
    if (!options.native || this.isGivenUp) return;
    const needsFrames = ([name, value]: [string, unknown]): boolean =>
      value !== false && !name.startsWith('on') && !OPTIONS_OF_AN_IMAGE.includes(name);
    if (Object.entries(options).some(needsFrames)) return;
    return { status: 'idle', ...this.readImage?.(), ended: false, isNative: true };
  }
}
