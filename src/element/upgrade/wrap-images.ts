import { listen } from '../../canvas/input/listen.ts';
import { isStill } from '../../controls/playback/abilities.ts';
import type { AnimatedImageAttributes, AnimatedImageElement } from '../types.ts';
import { isAnimated, noteStill } from './is-animated.ts';

const TAG = 'animated-image';

/** Does the work of `upgradeImages`. */
export function wrapImages(selector: string, attributes: AnimatedImageAttributes): () => void {
  const wrappers = new WeakSet<Element>();
  let isStopped = false;

  /** An image that has been wrapped may match no longer, as under `article > img`. */
  function isInScope(image: HTMLImageElement): boolean {
    const wrapper = image.closest(TAG);
    if (wrapper) return wrappers.has(wrapper);
    // An editor would save the wrapper with its text.
    return image.isConnected && !image.isContentEditable && image.matches(selector);
  }

  async function examine(image: HTMLImageElement): Promise<void> {
    if (!image.complete || !image.naturalWidth || !isInScope(image)) return;
    const { currentSrc } = image;
    const needsWrapper = await isAnimated(image);
    if (isStopped || image.currentSrc !== currentSrc || !isInScope(image)) return;
    const wrapper = image.closest(TAG);
    if (needsWrapper && !wrapper) addWrapper(image);
    if (!needsWrapper && wrapper) unwrap(wrapper);
  }

  function addWrapper(image: HTMLImageElement): void {
    const wrapper = wrap(image, attributes);
    wrappers.add(wrapper);
    wrapper.player.subscribe((state) => {
      if (!isStill(state)) return;
      noteStill(image);
      void examine(image);
    });
  }

  function examineAllIn(node: Node): void {
    if (node instanceof HTMLImageElement) void examine(node);
    else if (node instanceof Element) node.querySelectorAll('img').forEach(examineAllIn);
  }

  function onMutation({ target, addedNodes }: MutationRecord): void {
    // An image may have loaded before it was added.
    addedNodes.forEach(examineAllIn);
    const parent = target as Element;
    if (wrappers.has(parent) && !parent.querySelector('img')) unwrap(parent);
  }

  const observer = new MutationObserver((records) => records.forEach(onMutation));
  observer.observe(document, { childList: true, subtree: true });
  const stopListening = listen(document, ['load'], ({ target }) => examineAllIn(target as Node), { capture: true });
  examineAllIn(document.documentElement);
  return () => {
    isStopped = true;
    observer.disconnect();
    stopListening();
    for (const wrapper of document.querySelectorAll(TAG)) if (wrappers.has(wrapper)) unwrap(wrapper);
  };
}

function wrap(image: HTMLImageElement, attributes: AnimatedImageAttributes): AnimatedImageElement {
  const wrapper = document.createElement(TAG);
  for (const [name, value] of Object.entries(attributes)) {
    if (value !== undefined && value !== null) wrapper.setAttribute(name, textOf(value));
  }
  // Out of its <picture>, an image would lose its sources.
  const content = image.parentElement?.localName === 'picture' ? image.parentElement : image;
  content.replaceWith(wrapper);
  wrapper.append(content);
  return wrapper;
}

function textOf(value: unknown): string {
  if (value === true) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

function unwrap(wrapper: Element): void {
  wrapper.replaceWith(...wrapper.childNodes);
}
