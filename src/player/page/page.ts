import { ancestorsOf, type Scope } from '../../canvas/dom.ts';
import type { Clock } from '../../base/clock.ts';
import { createScheduler, type Schedule } from './scheduler.ts';

/** What a window is doing. */
export interface PageState {
  hidden: boolean;
  blurred: boolean;
  scrolling: boolean;
  reducedMotion: boolean;
  /** The app's own settings, from `configure`. Only the page that runs this code has them. */
  autoPlay: boolean;
  flashGuard?: boolean;
}

/** Scrolling has ended after this many milliseconds without an event. */
const SCROLL_REST = 150;

/** One window that has players in it: its state, which is up to date while it has subscribers, and its scheduler. */
export class Page {
  readonly schedule: Schedule;
  readonly #clock: Clock;
  readonly #window: Scope | undefined;
  readonly #listeners = new Set<() => void>();
  #state: PageState = { hidden: false, blurred: false, scrolling: false, reducedMotion: false, autoPlay: true };
  #stopWatching: (() => void) | undefined;
  #cancelScrollEnd: (() => void) | undefined;

  constructor(clock: Clock, window?: Scope) {
    this.schedule = createScheduler(clock);
    this.#clock = clock;
    this.#window = window;
  }

  get state(): Readonly<PageState> {
    return this.#state;
  }

  set(changes: Partial<PageState>): void {
    if (Object.entries(changes).every(([key, value]) => this.#state[key as keyof PageState] === value)) return;
    this.#state = { ...this.#state, ...changes };
    for (const listener of this.#listeners) listener();
  }

  subscribe(listener: () => void): () => void {
    if (this.#listeners.size === 0 && this.#window) this.#stopWatching = this.#watch(this.#window);
    this.#listeners.add(listener);
    return () => {
      const wasLast = this.#listeners.delete(listener) && this.#listeners.size === 0;
      if (wasLast) this.#stopWatching?.();
    };
  }

  /** A scroll event does not leave its shadow tree, so each tree round an element gets the listener too. */
  hearScrollingAround(element: Element): void {
    for (const ancestor of ancestorsOf(element)) {
      const root = ancestor.getRootNode();
      if (root !== ancestor.ownerDocument) root.addEventListener('scroll', this.#onScroll, true);
    }
  }

  #onScroll = (): void => {
    this.#cancelScrollEnd?.();
    this.#cancelScrollEnd = this.#clock.after(SCROLL_REST, () => this.set({ scrolling: false }));
    this.set({ scrolling: true });
  };

  #watch(window: Scope): () => void {
    const { document } = window;
    const motion = window.matchMedia?.('(prefers-reduced-motion: reduce)');
    const read = (): void =>
      this.set({ hidden: document.visibilityState === 'hidden', reducedMotion: motion?.matches ?? false });
    const events: [target: EventTarget | undefined, type: string, listener: () => void, capture?: boolean][] = [
      [document, 'visibilitychange', read],
      [motion, 'change', read],
      [window, 'blur', () => this.set({ blurred: true })],
      [window, 'focus', () => this.set({ blurred: false })],
      [window, 'scroll', this.#onScroll, true],
    ];
    for (const [target, ...listener] of events) target?.addEventListener?.(...listener);
    this.set({ blurred: !document.hasFocus(), scrolling: false });
    read();
    return () => {
      this.#cancelScrollEnd?.();
      for (const [target, ...listener] of events) target?.removeEventListener?.(...listener);
    };
  }
}
