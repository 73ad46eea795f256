import type { ControlLabels } from '../controls/labels.ts';
import type { Direction, Player, Source } from '../player/index.ts';

/**
 * The attributes of `<animated-image>`. One that is a switch is on when it is present, unless its value is `"false"`. A
 * bad value is logged, sends `error`, and counts as absent.
 */
export interface AnimatedImageAttributes {
  /** Without it, there is one small play and pause button. With it, there is the whole bar. `"none"` shows neither. */
  controls?: boolean | '' | 'full' | 'minimal' | 'none';
  /** Keeps it from starting by itself. Once somebody has played or paused it, their choice holds. */
  paused?: boolean | '';
  /**
   * Leaves the playing to the `<img>`, with no worker and no canvas. It can then only play and pause, and shows its
   * first frame while paused. The whole bar, `source` and any attribute that needs the frames outrank it. So does a call
   * such as `player.seek`, until the file changes.
   */
  native?: boolean | '';
  /** Plays only under the mouse. A value is the selector of an ancestor whose hover and focus count. */
  'play-on-hover'?: boolean | string;
  /** Lets a scroll, a drag or a hover move through the frames. */
  scrub?: 'scroll' | 'drag' | 'hover';
  /** The frames to play: the first and the last, as in `"2 8"`, a tag, or a list of those in JSON. */
  segment?: string;
  /** The total number of plays. 0 is forever. */
  'loop-count'?: number | string;
  /** The speed. 1 is the file's own. */
  'playback-rate'?: number | string;
  /** The order of play, in the words of CSS's `animation-direction`. */
  direction?: Direction;
  /** Holds the picture still until it is checked, and stops it if it flashes. */
  'flash-guard'?: boolean | '';
  /** Texts for the controls, as JSON: `{ "play": "Abspielen", "pause": "Anhalten" }`. */
  labels?: string;
}

/** The events of `<animated-image>`. They do not bubble. Read the details from `element.player.getState()`. */
export interface AnimatedImageEventMap extends HTMLElementEventMap {
  /** The first frame of a source is ready. */
  load: Event;
  /** The source cannot be played, or an attribute is bad and is ignored. The event's `error` says why. */
  error: ErrorEvent;
  /** Play has started. */
  play: Event;
  /** Play has stopped. */
  pause: Event;
  /** Another frame is shown. */
  framechange: Event;
  /** One play has ended, and the next has begun. */
  loop: Event;
  /** The last play has ended. */
  ended: Event;
}

/**
 * `<animated-image>`, which gives the `<img>` inside it a pause button or a control bar. The `<img>` stays the layout box
 * and the accessible name, and is what the browser copies, drags, saves and prints. The element carries `data-status`,
 * and `data-playing` while it plays.
 */
export interface AnimatedImageElement extends HTMLElement {
  /** The element's player, for all of its life. It runs while the element is in a page. */
  readonly player: Player;
  /** What to play in place of the file of the `<img>`, which is then the poster. */
  source: Source | null | undefined;
  /** Texts to use in place of the English ones. They take precedence over the attribute. */
  labels: Partial<ControlLabels> | undefined;
  /** Listens to an event, which may be one of the element's own. */
  addEventListener<Type extends keyof AnimatedImageEventMap>(
    type: Type,
    listener: (event: AnimatedImageEventMap[Type]) => void,
    options?: boolean | AddEventListenerOptions,
  ): void;
  /** Listens to any other event. */
  addEventListener(...args: Parameters<EventTarget['addEventListener']>): void;
}
