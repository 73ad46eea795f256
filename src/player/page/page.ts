/** What the page around the players is doing. It is up to date while it has subscribers. */
export interface Page {
  hidden: boolean;
  blurred: boolean;
  scrolling: boolean;
  reducedMotion: boolean;
  /** The app's own setting, from `configure`. */
  autoPlay: boolean;
  set(changes: Partial<Page>): void;
  subscribe(listener: () => void): () => void;
}

/** Scrolling has ended after this many milliseconds without an event. */
const SCROLL_REST = 150;

export function createPage(watch = watchDocument): Page {
  const listeners = new Set<() => void>();
  let stopWatching: (() => void) | undefined;
  const page: Page = {
    hidden: false,
    blurred: false,
    scrolling: false,
    reducedMotion: false,
    autoPlay: true,
    set(changes) {
      if (Object.entries(changes).every(([key, value]) => page[key as keyof Page] === value)) return;
      Object.assign(page, changes);
      for (const listener of listeners) listener();
    },
    subscribe(listener) {
      if (listeners.size === 0) stopWatching = watch(page.set);
      listeners.add(listener);
      return () => {
        const wasLast = listeners.delete(listener) && listeners.size === 0;
        if (wasLast) stopWatching?.();
      };
    },
  };
  return page;
}

function watchDocument(set: Page['set']): (() => void) | undefined {
  if (typeof document === 'undefined') return;
  const motion = window.matchMedia?.('(prefers-reduced-motion: reduce)');
  let scrollTimer: ReturnType<typeof setTimeout>;
  const read = (): void =>
    set({ hidden: document.visibilityState === 'hidden', reducedMotion: motion?.matches ?? false });
  const onScroll = (): void => {
    clearTimeout(scrollTimer);
    scrollTimer = setTimeout(() => set({ scrolling: false }), SCROLL_REST);
    set({ scrolling: true });
  };
  const events: [target: EventTarget | undefined, type: string, listener: () => void, capture?: boolean][] = [
    [document, 'visibilitychange', read],
    [motion, 'change', read],
    [window, 'blur', () => set({ blurred: true })],
    [window, 'focus', () => set({ blurred: false })],
    [window, 'scroll', onScroll, true],
  ];
  for (const [target, ...listener] of events) target?.addEventListener?.(...listener);
  set({ blurred: !document.hasFocus(), scrolling: false });
  read();
  return () => {
    clearTimeout(scrollTimer);
    for (const [target, ...listener] of events) target?.removeEventListener?.(...listener);
  };
}
