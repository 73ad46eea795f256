// No one event tells that an element has moved or changed its looks, so several signs are watched.
import { ancestorsOf, windowOf } from '../../canvas/dom.ts';
import { listen } from '../../canvas/input/listen.ts';
import { watchPlace } from '../../canvas/watch-place.ts';
import { lookRegularly } from '../../player/display/appearance.ts';
import { Effect, stopAll } from '../effect.ts';
import { parentBoxOf } from './anchoring.ts';

/**
 * Calls `onMove` when an image may have moved away from its marker, or may look different. Calls `onLook` now and then
 * while it is in sight. Returns the function that stops.
 */
export function followLayout(
  image: HTMLElement,
  marker: HTMLElement,
  onMove: () => void,
  onLook: () => void,
): () => void {
  const scope = windowOf(image);
  const inSight = new Effect();
  const sight = new scope.IntersectionObserver((entries) => {
    const { isIntersecting } = entries[entries.length - 1];
    inSight.follow([isIntersecting], () => (isIntersecting ? followInSight(image, marker, onMove, onLook) : undefined));
    onMove();
  });
  const sizes = new scope.ResizeObserver(onMove);
  const attributes = new MutationObserver(onMove);
  sight.observe(image);
  sizes.observe(image, { box: 'border-box' });
  sizes.observe(parentBoxOf(marker));
  attributes.observe(image, { attributes: true });
  return () => {
    for (const observer of [sight, sizes, attributes]) observer.disconnect();
    inSight.stop();
  };
}

function followInSight(image: HTMLElement, marker: HTMLElement, onMove: () => void, onLook: () => void): () => void {
  const { ownerDocument: document } = image;
  const page = document.documentElement;
  const measurePage = (): DOMRect => new DOMRect(0, 0, page.clientWidth, page.clientHeight);
  const trees = new Set(ancestorsOf(image).map((ancestor) => ancestor.getRootNode()));

  function onScroll({ target }: Event): void {
    const mayPart = marker.style.position === 'absolute' && target !== document;
    if (mayPart || getComputedStyle(image).position === 'sticky') onMove();
  }

  return stopAll(
    watchPlace(image, document, measurePage, onMove),
    followAnimations(image, onMove),
    ...[...trees].map((tree) => listen(tree, ['scroll'], onScroll, { capture: true, passive: true })),
    // For all that nothing tells of, such as a class on an ancestor.
    lookRegularly(windowOf(image), onLook),
  );
}

/** Calls back in every frame while CSS animates an element, and once as the pointer comes or goes. */
function followAnimations(element: Element, onChange: () => void): () => void {
  const scope = windowOf(element);
  let request = 0;
  function step(): void {
    scope.cancelAnimationFrame(request);
    onChange();
    const isMoving = element.getAnimations().some(({ playState }) => playState === 'running');
    if (isMoving) request = scope.requestAnimationFrame(step);
  }
  step();
  const stopListening = listen(element, ['transitionrun', 'animationstart', 'pointerenter', 'pointerleave'], step);
  return stopAll(stopListening, () => scope.cancelAnimationFrame(request));
}
