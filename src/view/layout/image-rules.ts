import { windowOf } from '../../canvas/dom.ts';
import { addBaseRules, imageProperties } from './base-rules.ts';

// A page's rules for `img`, such as `max-width: 100%`, do not match a canvas. They are read from an <img> that stands
// inside the canvas for a moment, where it is not rendered, and become variables for the base rules.

const followed = /* @__PURE__ */ new Set<HTMLElement>();
const outdated = /* @__PURE__ */ new Set<HTMLElement>();

/** Copies the rules before the next paint, and again as stylesheets load or the window changes size. */
export function followImageRules(canvas: HTMLElement): () => void {
  followed.add(canvas);
  copySoon(canvas);
  // Adding a listener twice does nothing, and with no canvas left, neither does the listener.
  windowOf(canvas).addEventListener('resize', copyAllSoon);
  canvas.getRootNode().addEventListener('load', onLoad, true);
  return () => {
    followed.delete(canvas);
    outdated.delete(canvas);
  };
}

function onLoad({ target }: Event): void {
  if ((target as HTMLLinkElement).sheet) copyAllSoon();
}

function copyAllSoon(): void {
  followed.forEach(copySoon);
}

function copySoon(canvas: HTMLElement): void {
  if (outdated.size === 0) queueMicrotask(copyOutdated);
  outdated.add(canvas);
}

/** All are written, then read, then written, so that styles are worked out once. */
function copyOutdated(): void {
  const canvases = [...outdated].filter((canvas) => canvas.isConnected && addBaseRules(canvas));
  outdated.clear();
  const probes = canvases.map(addProbe);
  const found = probes.map(({ children }) => valuesOnlyOf(children[0], children[1]));
  for (const probe of probes) probe.remove();
  canvases.forEach(({ style }, index) => {
    for (const [property, value] of found[index]) style.setProperty(`--_aik-img-${property}`, value);
  });
}

/** An <img>, and a canvas to compare it with, both with the view's classes. Their size tells `height: auto` from no rule. */
function addProbe(canvas: HTMLElement): HTMLElement {
  const create = (tag: string): HTMLElement => canvas.ownerDocument.createElement(tag);
  const classes = canvas.className && { className: canvas.className };
  const probe = create('span');
  // Firefox would lay them out, and answer with pixels.
  probe.style.display = 'none';
  probe.append(
    ...['img', 'canvas'].map((tag) => Object.assign(create(tag), { alt: '', width: 7, height: 7 }, classes)),
  );
  return canvas.appendChild(probe);
}

/** Each property with its value, or with '' where an image has nothing that a canvas lacks. */
function valuesOnlyOf(image: Element, control: Element): [property: string, value: string][] {
  const [own, common] = [getComputedStyle(image), getComputedStyle(control)];
  return imageProperties().map((property) => {
    const value = own.getPropertyValue(property);
    const isSize = property === 'width' || property === 'height';
    // A size of `auto` is nothing new to a canvas, but it must undo the props.
    const isOwn = value !== common.getPropertyValue(property) || (isSize && value === 'auto');
    // Pages hide an <img> that has no `src`, and a ratio of `auto` is the file's, which the view has already.
    const misleads = isSize ? value === '7px' : /^(display none|aspect-ratio auto)/.test(`${property} ${value}`);
    return [property, isOwn && !misleads ? value : ''];
  });
}
