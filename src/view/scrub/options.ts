import { checkNames, type Names } from '../../base/options/check-names.ts';
import { checkChoice, checkNumber } from '../../base/options/check-option.ts';

/** What moves the frames, and how. The frames of the segment are spread evenly, whatever their durations. */
export interface ScrubOptions {
  /**
   * `'scroll'` follows the `target` through the nearest pane that scrolls, or else through the page.
   *
   * `'drag'` is a turntable: a drag across the element's width, rightward, goes once through the frames. The element
   * becomes a slider, unless it is `aria-hidden`. A finger that sets off vertically scrolls the page.
   *
   * `'hover'` picks the frame by the pointer's place across the element, and returns to the earlier frame when the
   * pointer leaves. A finger scrubs by sliding sideways, except in a pane that scrolls sideways.
   */
  by: 'scroll' | 'drag' | 'hover';
  /**
   * For `'scroll'`: the element to follow, or a ref to it. Defaults to the element that is scrubbed. If it is sticky,
   * or inside something sticky, the parent that it sticks in is followed.
   */
  target?: Element | { readonly current: Element | null } | null;
  /**
   * For `'scroll'`, as in CSS view timelines. `'cover'`, the default, lasts while any of the target is in view.
   * `'contain'` lasts while all of it is in view, or while it fills the view. The scroller's `scroll-padding` does not
   * count as in view.
   */
  range?: 'cover' | 'contain';
  /** For `'drag'`: whether the first frame follows the last. Default true. */
  wrap?: boolean;
  /** How many milliseconds the frames take to catch up. Default 0. It does not apply under reduced motion. */
  smoothing?: number;
}

const NAMES: Names<ScrubOptions> = { by: true, target: true, range: true, wrap: true, smoothing: true };

/** By its type, since an element of another frame is no instance of our `Element`. */
export const isElement = (value: unknown): value is Element => (value as Node | undefined)?.nodeType === 1;

/** Spells the shorthand out. Throws an error that names the first bad option. */
export function readOptions(given: ScrubOptions | ScrubOptions['by']): ScrubOptions {
  const options = typeof given === 'object' && given ? given : { by: given };
  const { by, target, range, wrap, smoothing } = options;
  checkNames('the options of scrub', options, NAMES);
  if (by === undefined) throw new TypeError("Say what to scrub by: 'scroll', 'drag' or 'hover'.");
  checkChoice(options === given ? 'scrub.by' : 'scrub', by, ['scroll', 'drag', 'hover']);
  checkChoice('scrub.range', range, ['cover', 'contain']);
  checkChoice('scrub.wrap', wrap, [true, false]);
  checkNumber('scrub.smoothing', smoothing, 0, Infinity);
  const isTarget = isElement(target) || 'current' in Object(target);
  if (target !== undefined && target !== null && !isTarget) {
    throw new TypeError('scrub.target must be an element, or a ref to one.');
  }
  return options;
}
