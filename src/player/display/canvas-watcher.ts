/** Where a canvas is, and how large it is shown. */
export interface Sight {
  visible?: boolean;
  /** Whether it has come close enough to the screen to start a lazy load. */
  near?: boolean;
  /** Its content box, in CSS pixels. */
  box?: { width: number; height: number };
}

export interface CanvasWatch {
  /** Reports the box again after the next layout, even if it has not changed. */
  remeasure(): void;
  stop(): void;
}

export type WatchCanvas = (canvas: HTMLCanvasElement, onChange: (sight: Sight) => void) => CanvasWatch;

const listeners = new Map<Element, (sight: Sight) => void>();
let observers: [ResizeObserver, ...IntersectionObserver[]] | undefined;

/** Watches with observers that all canvases share. Where there are none, a canvas counts as on screen. */
export const watchCanvas: WatchCanvas = (canvas, onChange) => {
  if (!globalThis.IntersectionObserver || !globalThis.ResizeObserver || !(canvas instanceof Element)) {
    queueMicrotask(() => onChange({ near: true }));
    return { remeasure() {}, stop() {} };
  }
  const all = (observers ??= [
    new ResizeObserver((entries) => entries.forEach(({ target, contentRect }) => tell(target, { box: contentRect }))),
    observeIntersection('visible', '0px'),
    observeIntersection('near', '400px'),
  ]);
  const [sizes] = all;
  listeners.set(canvas, onChange);
  for (const observer of all) observer.observe(canvas);
  return {
    remeasure() {
      sizes.unobserve(canvas);
      sizes.observe(canvas);
    },
    stop() {
      if (listeners.get(canvas) !== onChange) return;
      listeners.delete(canvas);
      for (const observer of all) observer.unobserve(canvas);
      if (listeners.size === 0) observers = undefined;
    },
  };
};

function observeIntersection(key: 'visible' | 'near', rootMargin: string): IntersectionObserver {
  const report = (entries: IntersectionObserverEntry[], observer: IntersectionObserver): void => {
    for (const { target, isIntersecting } of entries) {
      // Coming near matters once, and an observed element costs time in every frame.
      if (key === 'near' && isIntersecting) observer.unobserve(target);
      tell(target, { [key]: isIntersecting });
    }
  };
  return new IntersectionObserver(report, { rootMargin });
}

function tell(canvas: Element, sight: Sight): void {
  listeners.get(canvas)?.(sight);
}
