import type { HTMLAttributes } from 'react';
import type { Player } from '../player/types.ts';
import type { SourceProps } from '../view/props/view-props.ts';
import type { ScrubOptions } from '../view/scrub/options.ts';

/** The props of `AnimatedImageView`. Those that it does not know go to its element. */
export interface AnimatedImageViewProps
  extends SourceProps, Omit<HTMLAttributes<HTMLElement>, keyof SourceProps | 'children'> {
  /** What the picture shows. Empty means decorative. */
  alt: string;
  /**
   * A player of your own, in place of `src` and the options. A development build warns of props that have no effect
   * beside it.
   */
  player?: Player;
  /**
   * The width in CSS pixels, unless CSS gives another, as on `<img>`. Give `height` too, and nothing shifts on load.
   * Without them, the sizes of the last 2,000 URLs are remembered.
   */
  width?: number | string;
  /** The height in CSS pixels, unless CSS gives another, as on `<img>`. */
  height?: number | string;
  /**
   * A picture to show until the first frame is ready: its URL, or a bundler's `{ src }`. It shows in server markup, and
   * counts as the page's largest paint. Until scripts run, it is fitted as by `object-fit: cover`, or `contain` if the
   * `style` prop says so.
   *
   * Its request follows `crossOrigin` and `referrerPolicy`. It also follows the `credentials`, `mode`, `redirect` and
   * `referrer` of the view's or the player's `fetchOptions`, but never gets their headers. If those options forbid
   * cookies, a poster on another origin needs CORS headers.
   *
   * A CSS background can neither wait nor follow such restrictions, so a lazy or restricted poster waits for scripts to
   * run. Where scripts are off, it still shows if an `<img>` can follow the restrictions.
   */
  poster?: string | { readonly src: string };
  /**
   * Plays only under the mouse, or while the keyboard's focus is on the view or on a link or button around it. One tap
   * starts it and the next stops it, unless the tap belongs to such a control or to an `onClick`. It turns the default
   * autoplay off. In `AnimatedImagePlayer`, the controls count as part of the picture.
   *
   * A selector, such as `".message"`, names the ancestor whose hover, focus and taps count instead. The view then takes
   * no focus itself. The ancestor is looked up when the view mounts, and if none matches, the view's own hover counts.
   *
   * Its code loads when it is first used. If that fails, the status is `'error'`.
   */
  playOnHover?: boolean | string;
  /**
   * Makes the view a real `<img>`, which the browser plays, with no worker and no canvas. Use it for emoji. It can only
   * play and pause. While it is paused, the same element shows the first frame. The browser decides where play goes on.
   *
   * It follows `playing`, `autoPlay`, `autoPlayLimit`, `playOnHover` and reduced motion. It calls `onLoad`, `onError` and
   * `onPlayingChange`. The browser tells nothing of the frames, so `frameCount` is 0, and a still counts as playing.
   * `autoPlayLimit` counts from the load, also out of sight. With `scale`, the file's URL is in `srcset`.
   *
   * Any other option or callback outranks it, as do `player`, `poster`, `scrub`, `loading="on-play"`, a source that is
   * no URL, `scale` beside `srcSet`, and `fetchOptions` that an `<img>` cannot follow. `priority` and `sync` do not.
   *
   * To pause, it must read the file's pixels and show them as a `blob:` or `data:` image. Where CORS or the page's
   * policy forbids that, it becomes an ordinary view at its first pause.
   */
  native?: boolean;
  /**
   * Lets a scroll, a drag or a hover move through the frames, as the function `scrub` does. It turns the default autoplay
   * off. In `AnimatedImagePlayer`, only the picture takes the drag or the hover.
   *
   * Its code loads when it is first used. If that fails, the status is `'error'`.
   */
  scrub?: ScrubOptions | ScrubOptions['by'];
}
