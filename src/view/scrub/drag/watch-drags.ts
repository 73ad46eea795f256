import { listen } from '../../../canvas/input/listen.ts';
import { mayScroll, swipeDirection } from '../../../canvas/input/swipe.ts';

/** Distances are in widths of the element, rightward. */
export interface DragListener {
  /** A pointer has come down. It may never drag. */
  onPress(): void;
  onStart(): void;
  onMove(distance: number): void;
  /** `speed` is for each millisecond, and is 0 unless the drag ended in a flick. */
  onEnd(speed: number): void;
}

/** How far in CSS pixels a mouse may slip and still click. */
const CLICK_SLACK = 2;
/** A flick's speed is that of its last milliseconds. A pointer that has rested for so long has none. */
const FLICK_TIME = 100;
/** In CSS pixels for each millisecond. */
const SLOWEST_FLICK = 0.2;

/** Tells of sideways drags by a mouse, a pen or a finger, one at a time. Returns the function that stops this. */
export function watchDrags(element: HTMLElement, isEnabled: () => boolean, listener: DragListener): () => void {
  let endPress: (() => void) | undefined;
  let hasDragged = false;

  function followPress(press: PointerEvent): () => void {
    const width = element.getBoundingClientRect().width || 1;
    let trail = [press];
    let lastX = press.clientX;

    function move(event: PointerEvent): void {
      trail = [...recent(trail, event), event];
      if (!hasDragged) {
        const direction = directionOf(press, event);
        if (direction === 'upright') end();
        if (direction !== 'sideways') return;
        hasDragged = true;
        // No sooner, or a button inside the element would lose its click. It throws for a pointer that a script made up.
        if (event.isTrusted) element.setPointerCapture(event.pointerId);
        listener.onStart();
      }
      listener.onMove((event.clientX - lastX) / width);
      lastX = event.clientX;
    }

    function end(speed = 0): void {
      for (const remove of removers) remove();
      endPress = undefined;
      if (hasDragged) listener.onEnd(speed);
    }

    function onPointer(event: PointerEvent): void {
      if (event.pointerId !== press.pointerId) return;
      // A context menu, or a release over another frame, leaves us without the end of a press.
      const isLost = event.isTrusted && event.buttons === 0;
      if (event.type === 'pointerup') end(flickSpeed(trail, event) / width);
      else if (event.type === 'pointercancel' || isLost) end();
      else move(event);
    }

    // On the document, since a quick pointer leaves the element before it is captured.
    const { ownerDocument } = element;
    const removers = [
      listen(ownerDocument, ['pointermove', 'pointerup', 'pointercancel'], onPointer, { capture: true }),
      listen(ownerDocument, ['dragstart'], (event) => event.preventDefault(), { capture: true }),
    ];
    return end;
  }

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0 || endPress) return;
    hasDragged = false;
    listener.onPress();
    if (isEnabled()) endPress = followPress(event);
  }

  /** A drag ends in a click, which must not follow a link or start play. A click by the keyboard has no `detail`. */
  function onClick(event: MouseEvent): void {
    if (!hasDragged || event.detail === 0) return;
    event.preventDefault();
    event.stopPropagation();
  }

  const stopPresses = listen(element, ['pointerdown'], onPointerDown);
  const stopClicks = listen(element, ['click'], onClick, { capture: true });
  return () => {
    stopPresses();
    stopClicks();
    endPress?.();
  };
}

function directionOf(press: PointerEvent, event: PointerEvent): ReturnType<typeof swipeDirection> {
  if (mayScroll(press)) return swipeDirection(press, event);
  return Math.abs(event.clientX - press.clientX) > CLICK_SLACK ? 'sideways' : undefined;
}

function recent(trail: PointerEvent[], now: PointerEvent): PointerEvent[] {
  return trail.filter(({ timeStamp }) => now.timeStamp - timeStamp <= FLICK_TIME);
}

/** In CSS pixels for each millisecond. */
function flickSpeed(trail: PointerEvent[], release: PointerEvent): number {
  const [first = release] = recent(trail, release);
  const speed = (release.clientX - first.clientX) / Math.max(release.timeStamp - first.timeStamp, 1);
  return Math.abs(speed) < SLOWEST_FLICK ? 0 : speed;
}
