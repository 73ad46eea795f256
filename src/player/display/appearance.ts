import { ancestorsOf, windowOf, type Scope } from '../../canvas/dom.ts';
import { magnificationOf } from './magnification.ts';

/** What CSS and the user do to a canvas without changing its box. No event tells of these, so they are looked for. */
export interface Appearance {
  /** Whether `visibility`, `opacity` or `content-visibility` hides it. */
  concealed: boolean;
  /** The screen's pixel density, which includes the browser's zoom. */
  pixelRatio: number;
  /** How much transforms, CSS `zoom` and pinching enlarge it. At least 1, as what shrinks is often about to grow. */
  magnification: number;
}

/** Milliseconds between looks. */
const INTERVAL = 300;
/** Where there are more canvases than this, they take turns. */
const LOOKS_A_ROUND = 32;
/** It counts as hidden at the second look, so that a picture that fades in does not stall. */
const LOOKS_TO_CONCEAL = 2;
/** It counts as smaller only after a while, so that one that pulses or turns keeps its frames. */
const LOOKS_TO_SHRINK = 6;

/** One timer for each window, so that all its canvases are read from one layout. */
const rounds = new WeakMap<Document, Set<() => void>>();

/** Reports how a canvas appears, at each look. Returns the function that stops it. */
export function followAppearance(canvas: Element, onLook: (now: Appearance) => void): () => void {
  const scope = windowOf(canvas);
  const recent: number[] = [];
  let hiddenLooks = 0;

  return lookRegularly(scope, () => {
    hiddenLooks = isConcealed(canvas) ? hiddenLooks + 1 : 0;
    recent.push(magnificationOf(canvas));
    if (recent.length > LOOKS_TO_SHRINK) recent.shift();
    onLook({
      concealed: hiddenLooks >= LOOKS_TO_CONCEAL,
      pixelRatio: scope.devicePixelRatio,
      magnification: Math.max(1, ...recent),
    });
  });
}

/** Calls back about three times a second. Returns the function that stops it. */
export function lookRegularly(scope: Scope, look: () => void): () => void {
  const { document } = scope;
  const looks = rounds.get(document) ?? new Set();
  if (!rounds.has(document)) {
    rounds.set(document, looks);
    const timer = scope.setInterval(() => {
      for (const each of document.hidden ? [] : [...looks].slice(0, LOOKS_A_ROUND)) {
        // It goes to the back of the queue, unless an earlier look has stopped it.
        if (!looks.delete(each)) continue;
        looks.add(each);
        each();
      }
      if (looks.size > 0) return;
      rounds.delete(document);
      scope.clearInterval(timer);
    }, INTERVAL);
  }
  looks.add(look);
  return () => looks.delete(look);
}

function isConcealed(element: Element): boolean {
  // One outside the document may be somebody's texture.
  if (!element.isConnected) return false;
  const { frameElement } = windowOf(element);
  return !isPainted(element) || (!!frameElement && isConcealed(frameElement));
}

function isPainted(element: Element): boolean {
  // These are the options' first names, which every version knows.
  if (element.checkVisibility) return element.checkVisibility({ checkOpacity: true, checkVisibilityCSS: true });
  const isOpaque = (each: Element): boolean => getComputedStyle(each).opacity !== '0';
  return getComputedStyle(element).visibility === 'visible' && [element, ...ancestorsOf(element)].every(isOpaque);
}
