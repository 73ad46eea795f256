import { watchPlace } from '../../../canvas/watch-place.ts';
import { ancestorsOf, windowOf } from '../../../canvas/dom.ts';
import { isElement, type ScrubOptions } from '../options.ts';
import { hearScrolling, measureSoon, type Measurer } from './scroll-hub.ts';
import { findScroller, scrollportOf, stickySectionOf, type Scroller } from './scroller.ts';
import { measurePassage, progressOf } from './view-progress.ts';
import { watchSizes } from './watch-layout.ts';

/** A target in its scroller. */
interface Setting {
  target: Element;
  /** What is measured: the target, or the section that it is stuck in. */
  subject: Element;
  scroller: Scroller;
  /** The subject, and all that it is drawn inside, up to the root of its scroller's document. */
  chain: Element[];
  stopWatching(): void;
}

/** Tells how far a target has come through its range: at once, and whenever that may have changed. */
export class ProgressWatcher implements Measurer {
  readonly #element: Element;
  readonly #options: ScrubOptions;
  readonly #onProgress: (progress: number, isScrolled: boolean) => void;
  #setting: Setting | undefined;
  #isStopped = false;

  constructor(element: Element, options: ScrubOptions, onProgress: (progress: number, isScrolled: boolean) => void) {
    this.#element = element;
    this.#options = options;
    this.#onProgress = onProgress;
  }

  stop(): void {
    this.#isStopped = true;
    this.#setting?.stopWatching();
  }

  isMovedBy(scrolled: EventTarget): boolean {
    return !isElement(scrolled) || !!this.#setting?.chain.includes(scrolled);
  }

  measure(scrolled?: EventTarget): () => void {
    if (this.#isStopped) return () => {};
    const target = this.#target;
    // While a ref is empty, the element's surroundings tell when to look again.
    const watched = target ?? this.#element;
    let setting = this.#setting;
    const isSameScroll = setting?.target === watched && setting.scroller.node === scrolled;
    if (!setting || !isSameScroll) setting = this.#setting = this.#settingOf(watched);

    const passage = target && measurePassage(setting.subject, setting.scroller);
    return () => {
      if (passage && !this.#isStopped) this.#onProgress(progressOf(passage, this.#options.range), !!scrolled);
    };
  }

  /** A ref is read each time, as React may set it late, or to another element. */
  get #target(): Element | undefined {
    const given = this.#options.target ?? this.#element;
    const target = isElement(given) ? given : given.current;
    return isElement(target) ? target : undefined;
  }

  /** Finds the scroller, and goes on with the same observers if nothing has changed. */
  #settingOf(target: Element): Setting {
    const scroller = findScroller(target);
    const subject = stickySectionOf(target, scroller) ?? target;
    const nested = [subject, ...scroller.frames];
    const chain = nested.flatMap((element) => [element, ...ancestorsOf(element)]);
    const last = this.#setting;
    const isSameChain = last?.chain.length === chain.length && last.chain.every((each, at) => each === chain[at]);
    if (isSameChain && last.scroller.node === scroller.node) return { ...last, target, scroller };

    last?.stopWatching();
    const onChange = (): void => measureSoon(windowOf(target), this);
    const roots = new Set([target.ownerDocument, ...chain.map((element) => element.getRootNode())]);
    const stoppers = [
      ...Array.from(roots, (root) => hearScrolling(root, this)),
      watchSizes(chain, scroller, onChange),
      watchPlace(nested[nested.length - 1], scroller.node, () => scrollportOf(scroller), onChange),
    ];
    return { target, subject, scroller, chain, stopWatching: () => stoppers.forEach((stop) => stop()) };
  }
}
