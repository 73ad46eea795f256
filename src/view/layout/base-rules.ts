import { windowOf } from '../../canvas/dom.ts';

// An <img>'s attributes set its size below all of the page's CSS. For a canvas, the nearest thing is a rule in the first
// cascade layer, which reads its values from inline variables. `styles.css` has a part in this layer too.
const LAYER = '@layer animated-image-kit';

// What the page's rules for `img` pass on to a view. Resets set the last three for a canvas too, so their rules are in no layer.
// prettier-ignore
const LAYERED = ['width', 'height', 'aspect-ratio', 'min-width', 'min-height', 'max-width', 'max-height', 'object-fit', 'object-position'];
const UNLAYERED = ['display', 'vertical-align', 'margin'];
export const imageProperties = (): string[] => [...LAYERED, ...UNLAYERED];

type Root = Document | ShadowRoot;

/** Whether the rules are in force, by the stylesheet that was first at the time, or by a root that had none. */
const outcomes = /* @__PURE__ */ new WeakMap<CSSStyleSheet | Root, boolean>();
let rules: string | undefined;

/** Puts the rules before all other styles that reach a canvas. Says whether the page allows them. */
export function addBaseRules(canvas: Element): boolean {
  const tree = canvas.getRootNode() as Root;
  const root = tree.styleSheets ? tree : canvas.ownerDocument;
  const keyOf = (): CSSStyleSheet | Root => root.styleSheets[0] ?? root;
  let works = outcomes.get(keyOf());
  if (works === undefined) {
    works = adoptSheet(root, canvas) || addElement(root, canvas);
    outcomes.set(keyOf(), works);
  }
  return works;
}

/**
 * No security policy objects to this way. An adopted sheet comes last, so the layer is also named at the top of the first
 * linked one. A <style> is left alone, as its owner may count its rules.
 */
function adoptSheet(root: Root, canvas: Element): boolean {
  const [first] = root.styleSheets;
  const canNameLayer = !first || (!!first.href && !first.disabled && first.media.length === 0);
  if (!canNameLayer) return false;
  try {
    const sheet = new (windowOf(canvas).CSSStyleSheet)();
    sheet.replaceSync(allRules());
    (first ?? sheet).insertRule(`${LAYER};`);
    root.adoptedStyleSheets = [sheet, ...root.adoptedStyleSheets];
    return true;
  } catch {
    // The sheet is of another origin, or the browser cannot make one.
    return false;
  }
}

function addElement(root: Root, { ownerDocument: document }: Element): boolean {
  const style = document.createElement('style');
  style.nonce = (root.styleSheets[0]?.ownerNode as HTMLElement | undefined)?.nonce ?? '';
  style.textContent = allRules();
  (root === document ? document.head : root).prepend(style);
  // A policy leaves it without a sheet.
  const works = !!style.sheet && 'CSSLayerBlockRule' in globalThis;
  if (!works) style.remove();
  return works;
}

function allRules(): string {
  rules ??= writeRules();
  return rules;
}

function writeRules(): string {
  // Each applies only where its variable is set, so that it resets nothing elsewhere.
  const rulesFor = (properties: string[], prefix: string): string =>
    properties.map((name) => `canvas[style*="${prefix}${name}:"]{${name}:var(${prefix}${name})}`).join('');
  const fromProps = rulesFor(['width', 'height', 'aspect-ratio'], '--_aik-');
  const layered = fromProps + rulesFor(LAYERED, '--_aik-img-') + containmentRule();
  return `${LAYER}{${layered}}${rulesFor(UNLAYERED, '--_aik-img-')}`;
}

/**
 * Under size containment, Chromium lets a flex item shrink to nothing, which an <img> does not. Containing only the width
 * avoids that, but works only where the height then follows the aspect ratio, and in WebKit it follows the buffer.
 */
function containmentRule(): string {
  const probe = document.createElement('canvas');
  probe.style.cssText = 'all:initial;position:fixed;contain:inline-size;contain-intrinsic-size:4px;aspect-ratio:auto 1';
  const followsRatio = document.documentElement.appendChild(probe).offsetHeight === 4;
  probe.remove();
  return followsRatio ? 'canvas[style*="--_aik-aspect-ratio:"]{--_aik-contain:inline-size}' : '';
}
