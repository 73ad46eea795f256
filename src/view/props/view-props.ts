import type { Player, PlayerOptions } from '../../player/types.ts';
import type { Source } from '../../sources/source.ts';
import type { ScrubOptions } from '../scrub/options.ts';

/**
 * The props that make a component play a source of its own. `fetchOptions` take precedence over `crossOrigin`,
 * `referrerPolicy` and `fetchPriority`.
 */
export interface SourceProps extends PlayerOptions {
  /** What to play. `null` and `''` are none. */
  src?: Source | null;
  /**
   * URLs with x or w descriptors, as on `<img>`: `"cat.gif 1x, cat@2x.gif 2x"`. The chosen density becomes `scale`.
   * When another candidate is chosen, the animation restarts.
   */
  srcSet?: string;
  /** The width shown, for a `srcSet` with w descriptors: `"(max-width: 600px) 100vw, 600px"`. */
  sizes?: string;
  /** As on `<img>`: the file must have CORS headers, and gets cookies from another origin only with `'use-credentials'`. */
  crossOrigin?: 'anonymous' | 'use-credentials' | '';
  /** As on `<img>`: how much of the page's address its requests tell. */
  referrerPolicy?: ReferrerPolicy;
  /** As on `<img>`: how the download ranks among the page's others. */
  fetchPriority?: 'high' | 'low' | 'auto';
  /**
   * When to download: at once (the default), when near the screen, or when play starts.
   *
   * `'lazy'` waits until the view is within 400 px of its scroller's edge, or 400 to 800 px of the screen. Autoplay counts as play, so
   * pair `'on-play'` with `autoPlay={false}`. Each new `src` then waits for its own play.
   *
   * A view that is given a `player` can delay the download too, unless that player was mounted earlier and has begun it.
   * When several views share a player, the most eager one decides.
   */
  loading?: 'eager' | 'lazy' | 'on-play';
  /**
   * Lets the browser show the file itself until the first frame is ready. Use it for a page's main picture. The file
   * shows in server markup, counts as the page's largest paint, and is fitted as a `poster` is.
   *
   * It has no effect where the view would not play by itself, or together with `poster`, `loading="lazy"`, `frame`,
   * `flashGuard`, `crossOrigin`, `referrerPolicy` or `fetchOptions`. With `srcSet`, it waits for scripts to run.
   *
   * The browser and the view usually share one download. The file is downloaded twice if the response may not be
   * cached, if the server answers with `Vary: Accept`, or if Firefox loads it from another origin.
   */
  priority?: boolean;
  /** Controls whether it plays. Changes are then only proposed, through `onPlayingChange`. */
  playing?: boolean;
  /**
   * Controls the frame shown. The next one is then only proposed, through `onFrameChange`. Pass the proposed frame back
   * to keep the pace, or pass any other frame to go there. The keys and the scrubber also only propose frames. A frame
   * that is still downloading is waited for. Meanwhile, a sequence or a video shows its nearest frame.
   */
  frame?: number;
}

/** The props of a view that have a say in what it plays, and when. */
export interface ViewProps extends SourceProps {
  player?: Player;
  poster?: string | { readonly src: string };
  playOnHover?: boolean | string;
  native?: boolean;
  scrub?: ScrubOptions | ScrubOptions['by'];
}
