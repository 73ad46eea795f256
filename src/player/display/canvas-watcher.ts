import { windowOf, type Scope } from '../../canvas/dom.ts';
import { sameValue } from '../../base/same-value.ts';
import type { Size } from '../../base/pixel-types.ts';
import { followAppearance, type Appearance } from './appearance.ts';

/** Where a canvas is, and how large it is shown. */
export interface Sight extends Partial<Appearance> {
  /** Whether it is within the viewport. */
  visible?: boolean;
  /** Whether it is close enough to the screen for a download. It is known only while it is followed. */
  near?: boolean;
  /** Its content box, in CSS pixels. */
  box?: Size;
}

export interface CanvasWatch {
  /** Reports the box again after the next layout, even if it has not changed. */
  remeasure(): void;
  /** Reports whether it is near, until it comes into sight. */
  followNearness(): void;
  /** Starts or stops looking for the changes that no observer reports. */
  followAppearance(isWanted: boolean): void;
  stop(): void;
}

export type WatchCanvas = (canvas: HTMLCanvasElement, onChange: (sight: Sight) => void) => CanvasWatch;

/** How far from the screen a lazy load starts, in CSS pixels. */
const LEAD = '400px';

/** The observers that all canvases of one document share. Those of another window would sleep with that window. */
interface Observers {
  size: ResizeObserver;
  visible: IntersectionObserver;
  near: IntersectionObserver;
}

const observersOf = /* @__PURE__ */ new WeakMap<Document, Observers>();
const listeners = /* @__PURE__ */ new WeakMap<Element, (sight: Sight) => void>();

/** Where there are no observers, a canvas counts as on screen. */
export const watchCanvas: WatchCanvas = (canvas, onChange) => {
  const scope = windowOf(canvas);
  if (!scope.IntersectionObserver || !scope.ResizeObserver || !canvas.ownerDocument) {
    queueMicrotask(() => onChange({ visible: true }));
    return { followNearness() {}, remeasure() {}, followAppearance() {}, stop() {} };
  }
  const { size, visible, near } = observersOf.get(scope.document) ?? createObservers(scope);
  let nearness: AbortController | undefined;
  let stopFollowing: (() => void) | undefined;
  const listener = (sight: Sight): void => {
    // An observed element costs time in every frame.
    if (sight.visible) {
      near.unobserve(canvas);
      nearness?.abort();
      nearness = undefined;
    }
    // A report may come after its observer was stopped, and nothing would correct it.
    if (!nearness) sight.near = false;
    onChange(sight);
  };
  let appearance: Appearance = { concealed: false, pixelRatio: scope.devicePixelRatio, magnification: 1 };
  const onLook = (now: Appearance): void => {
    if (sameValue(now, appearance)) return;
    appearance = now;
    onChange(now);
  };
  listeners.set(canvas, listener);
  size.observe(canvas);
  visible.observe(canvas);

  return {
    remeasure() {
      size.unobserve(canvas);
      size.observe(canvas);
    },
    followNearness() {
      if (nearness) return;
      nearness = new AbortController();
      if ('scrollMargin' in near) return near.observe(canvas);
      const { signal } = nearness;
      // Without this code the load only starts later, once the canvas is in sight.
      import('./near-in-scrollers.ts').then(
        (code) => code.followNearness(canvas, LEAD, signal, onChange),
        () => {},
      );
    },
    followAppearance(isWanted) {
      if (isWanted === !!stopFollowing) return;
      stopFollowing?.();
      stopFollowing = isWanted ? followAppearance(canvas, onLook) : undefined;
    },
    stop() {
      stopFollowing?.();
      nearness?.abort();
      // A later watch of the same canvas has taken the observers over.
      if (listeners.get(canvas) !== listener) return;
      listeners.delete(canvas);
      for (const observer of [size, visible, near]) observer.unobserve(canvas);
    },
  };
};

function createObservers({ ResizeObserver, IntersectionObserver, document }: Scope): Observers {
  const tell = (canvas: Element, sight: Sight): void => listeners.get(canvas)?.(sight);
  const observe = (key: 'visible' | 'near', options?: IntersectionObserverInit): IntersectionObserver =>
    new IntersectionObserver((entries) => {
      for (const { target, isIntersecting } of entries) tell(target, { [key]: isIntersecting });
    }, options);
  const observers = {
    size: new ResizeObserver((entries) =>
      entries.forEach(({ target, contentRect }) => tell(target, { box: contentRect })),
    ),
    visible: observe('visible'),
    near: observe('near', { rootMargin: LEAD, scrollMargin: LEAD }),
  };
  observersOf.set(document, observers);
  return observers;
}
