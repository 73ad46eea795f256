import { startLazily } from '../../view/start-lazily.ts';
import { ATTRIBUTES, isSelector } from '../attributes.ts';
import type { AnimatedImageAttributes } from '../types.ts';

const wrapImages = /* @__PURE__ */ startLazily(async () => (await import('./wrap-images.ts')).wrapImages);

/**
 * Wraps each `<img>` that matches and turns out to be animated in an `<animated-image>` with these attributes. It follows
 * images that are added later, and changes of their files. Returns the function that stops this and unwraps them.
 *
 * An image is judged once it has loaded, by the start of the file in the browser's cache. A still is left as it is. If
 * the file is not in the cache or is of another origin, its start is requested, unless its name ends in `.jpg`, `.png`,
 * `.svg`, `.bmp` or `.ico`. A file that cannot be read counts as animated if its name ends in `.gif` or `.apng`. Such
 * a name on another origin, with no `crossorigin`, is wrapped at once, and unwrapped if it turns out to be a still.
 *
 * It skips images in shadow trees, in editable content and in another `<animated-image>`. On a server it does nothing.
 * A bad selector, or an attribute that does not exist, throws a `TypeError`. Each element reports a bad value.
 */
export function upgradeImages(selector = 'img', attributes: AnimatedImageAttributes = {}): () => void {
  if (typeof document === 'undefined') return () => {};
  if (!isSelector(selector)) throw new TypeError(`upgradeImages takes a CSS selector first, not "${selector}".`);
  const names = Object.keys(ATTRIBUTES);
  const unknown = Object.keys(attributes).find((name) => !names.includes(name));
  if (unknown) throw new TypeError(`There is no attribute '${unknown}'. There are: ${names.join(', ')}.`);
  return wrapImages((error) => error && reportError(error), selector, attributes);
}
