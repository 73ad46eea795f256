import { clamp } from '../../base/clamp.ts';
import { mayScroll, swipeDirection, type Point } from '../../canvas/input/swipe.ts';
import { forControls } from '../../player/for-controls.ts';
import type { Player } from '../../player/types.ts';
import { isRightToLeft } from '../../canvas/input/direction.ts';
import { elementOf, type PointEvent } from '../../canvas/input/events.ts';
import { canSeek } from '../playback/abilities.ts';

/** A pointer that hovers or drags. */
export interface RailPointer {
  /** Where it is along the rail, from 0 to 1. */
  share: number;
  isDragging: boolean;
}

/** A pointer that is down on the scrubber. */
interface Press {
  pointerId: number;
  /** Where a finger or a pen came down, for as long as it may yet scroll the page. */
  undecidedAt?: Point;
  resume?: () => void;
}

/**
 * Follows a pointer along a scrubber's rail. A drag holds playback, and gives it back at its end. A finger drags only
 * once it moves sideways or lifts, since until then it may be starting to scroll the page.
 */
export class PointerTracker {
  readonly #player: Player;
  readonly #onChange: (pointer: RailPointer | undefined) => void;
  #press: Press | undefined;

  constructor(player: Player, onChange: (pointer: RailPointer | undefined) => void) {
    this.#player = player;
    this.#onChange = onChange;
  }

  press(event: PointEvent): void {
    const { pointerId, clientX, clientY } = event;
    if (event.button !== 0 || this.#press || !canSeek(this.#player.getState())) return;
    // Capturing throws for a pointer that a script made up.
    if (event.isTrusted) elementOf(event).setPointerCapture(pointerId);
    if (mayScroll(event)) this.#press = { pointerId, undecidedAt: { clientX, clientY } };
    else this.#startDrag(event);
  }

  move(event: PointEvent): void {
    const isHovering = !this.#press && event.pointerType !== 'touch';
    if (isHovering) return this.#follow(event, { isDragging: false });
    if (event.pointerId !== this.#press?.pointerId) return;
    const start = this.#press.undecidedAt;
    if (!start) return this.#follow(event, { isDragging: true });

    const direction = swipeDirection(start, event);
    if (direction === 'sideways') this.#startDrag(event);
    else if (direction === 'upright') this.end();
  }

  release(event: PointEvent): void {
    if (event.pointerId !== this.#press?.pointerId) return;
    const isTap = this.#press.undecidedAt !== undefined;
    if (isTap) this.#startDrag(event);
    this.end();
  }

  cancel({ pointerId }: PointEvent): void {
    if (pointerId === this.#press?.pointerId) this.end();
  }

  leave(): void {
    if (!this.#press) this.#onChange(undefined);
  }

  /** Forgets the pointer, and plays on if a drag had paused. */
  end(): void {
    const resume = this.#press?.resume;
    this.#press = undefined;
    this.#onChange(undefined);
    resume?.();
  }

  #startDrag(event: PointEvent): void {
    const resume = this.#player.getState().playing ? forControls(this.#player).interrupt() : undefined;
    this.#press = { pointerId: event.pointerId, resume };
    this.#follow(event, { isDragging: true });
  }

  #follow(event: PointEvent, { isDragging }: { isDragging: boolean }): void {
    if (canSeek(this.#player.getState())) this.#onChange({ share: shareAlongRail(event), isDragging });
  }
}

function shareAlongRail(event: PointEvent): number {
  const rail = elementOf(event).firstElementChild!;
  const { left, right, width } = rail.getBoundingClientRect();
  const fromStart = isRightToLeft(rail) ? right - event.clientX : event.clientX - left;
  return clamp(fromStart / (width || 1), 0, 1);
}
