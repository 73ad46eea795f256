import type { Player, PlayerOptions } from '../../player/types.ts';
import type { Source } from '../../sources/source.ts';

/** The props that make a component play a source of its own. */
export interface SourceProps extends PlayerOptions {
  /** What to play. `null` and `''` are none. */
  src?: Source | null;
  /** URLs with x or w descriptors, as on `<img>`: `"cat.gif 1x, cat@2x.gif 2x"`. */
  srcSet?: string;
  /** The width shown, for a `srcSet` with w descriptors: `"(max-width: 600px) 100vw, 600px"`. */
  sizes?: string;
  /** As on `<img>`: the file must have CORS headers, and gets cookies from another origin only with `'use-credentials'`. */
  crossOrigin?: 'anonymous' | 'use-credentials' | '';
  /** As on `<img>`: how much of the page's address its requests tell. */
  referrerPolicy?: ReferrerPolicy;
  /** As on `<img>`: how the download ranks among the page's others. */
  fetchPriority?: 'high' | 'low' | 'auto';
  /** When to download: at once (the default), when near the screen, or when play starts. It also works beside `player`. */
  loading?: 'eager' | 'lazy' | 'on-play';
  /** Lets the browser show the file itself until the first frame is ready, where the view would play. For a page's main picture. */
  priority?: boolean;
  /** Controls whether it plays. Changes are then only proposed, through `onPlayingChange`. */
  playing?: boolean;
  /** Controls the frame shown. The next one is then only proposed, through `onFrameChange`. */
  frame?: number;
}

/** The props of a view that have a say in what it plays, and when. */
export interface ViewProps extends SourceProps {
  player?: Player;
  poster?: string | { readonly src: string };
  playOnHover?: boolean;
}
