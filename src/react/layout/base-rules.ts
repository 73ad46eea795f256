// An <img>'s attributes set its size below all of the page's CSS. For a canvas, the nearest thing is a rule in the first
// cascade layer, which reads its values from inline variables.

/** What the page's rules for `img` pass on to a view. */
export const IMAGE_PROPERTIES = [
  ...['width', 'height'].flatMap((side) => [side, `min-${side}`, `max-${side}`]),
  ...['aspect-ratio', 'display', 'vertical-align', 'margin', 'object-fit', 'object-position'],
];

/** It applies only where its variable is set, so that it resets nothing elsewhere. */
const rule = (property: string, variable: string): string =>
  `canvas[style*="${variable}:"]{${property}:var(${variable})}`;

const RULES = [
  ...['width', 'height', 'aspect-ratio'].map((property) => rule(property, `--_aik-${property}`)),
  ...IMAGE_PROPERTIES.map((property) => rule(property, `--_aik-img-${property}`)),
];

/** The element of each document and shadow root, or null where a policy refused it. */
const elements = /* @__PURE__ */ new WeakMap<Node, HTMLStyleElement | null>();

/** Puts the rules before all other styles that reach a canvas. Says whether the page allows them. */
export function addBaseRules(canvas: Element): boolean {
  const { ownerDocument: document } = canvas;
  const root = canvas.getRootNode() as ShadowRoot;
  const parent = root.nodeType === Node.DOCUMENT_FRAGMENT_NODE && root.host ? root : document.head;
  let style = parent && elements.get(parent);
  if (style === null) return false;
  if (!style) {
    style = document.createElement('style');
    // `styles.css` has a part in this layer too, and so needs no place of its own in the order.
    style.textContent = `@layer animated-image-kit{${RULES.join('')}${containmentRule()}}`;
    elements.set(parent, style);
  }
  if (parent.firstChild !== style) parent.prepend(style);

  // A browser that lacks layers has dropped the block.
  const works = !style.isConnected || !!style.sheet?.cssRules.length;
  if (!works) {
    style.remove();
    elements.set(parent, null);
  }
  return works;
}

let containment: string | undefined;

/**
 * Under size containment, Chromium lets a flex item shrink to nothing, which an <img> does not. Containing only the width
 * avoids that, but works only where the height then follows the aspect ratio, and in WebKit it follows the buffer.
 */
function containmentRule(): string {
  if (containment === undefined) {
    const probe = document.createElement('canvas');
    probe.style.cssText =
      'all: initial; position: fixed; contain: inline-size; contain-intrinsic-size: 4px; aspect-ratio: auto 1';
    const followsRatio = document.documentElement.appendChild(probe).offsetHeight === 4;
    probe.remove();
    containment = followsRatio ? 'canvas[style*="--_aik-aspect-ratio:"]{--_aik-contain:inline-size}' : '';
  }
  return containment;
}
