import type { Player, PlayerState } from '../../player/types.ts';
import { Control } from '../control.ts';
import type { KeyEvent, PointEvent } from '../../canvas/input/events.ts';
import { Cursor, type CursorState, followsPlayback } from '../seeking/cursor.ts';
import { scaleOf } from '../seeking/frame-scale.ts';
import { loadedShare } from './loaded-share.ts';
import { PointerTracker, type RailPointer } from './pointer-tracker.ts';

export interface ScrubberState extends CursorState {
  pointer?: RailPointer;
  /** The position to speak of during play with the focus. It stands still, or a screen reader would call out every frame. */
  heldPosition?: number;
}

/** The position under a pointer. The frames so far are spread over the loaded part of the rail. */
export function positionUnder({ share }: RailPointer, state: PlayerState, player: Player): number {
  return scaleOf(state).frameAt(share / loadedShare(state, player));
}

/** The keys, pointers and focus of a slider over the frames in play. */
export class ScrubberControl extends Control<ScrubberState> {
  readonly #player: Player;
  readonly #cursor: Cursor;
  readonly #tracker: PointerTracker;
  #hasFocus = false;

  /** For the slider's element. */
  readonly handlers = {
    onKeyDown: (event: KeyEvent): void => this.#cursor.onKeyDown(event, 'on'),
    onFocus: (): void => this.#setFocus(true),
    onBlur: (): void => this.#setFocus(false),
    onPointerDown: (event: PointEvent): void => this.#tracker.press(event),
    onPointerMove: (event: PointEvent): void => this.#tracker.move(event),
    onPointerUp: (event: PointEvent): void => this.#tracker.release(event),
    onPointerCancel: (event: PointEvent): void => this.#tracker.cancel(event),
    onLostPointerCapture: (event: PointEvent): void => this.#tracker.cancel(event),
    onPointerLeave: (): void => this.#tracker.leave(),
  };

  constructor(player: Player) {
    super({});
    this.#player = player;
    this.#cursor = new Cursor(player, (cursor) => {
      this.setState(cursor);
      this.#updateHeldPosition();
    });
    this.#tracker = new PointerTracker(player, (pointer) => {
      this.setState({ pointer });
      if (pointer?.isDragging) this.#cursor.seek(positionUnder(pointer, player.getState(), player));
    });
  }

  connect(element: HTMLElement): () => void {
    this.#setFocus(element.matches(':focus'));
    const unsubscribe = this.#player.subscribe(() => this.#updateHeldPosition());
    return () => {
      unsubscribe();
      // A scrubber that goes away in mid-drag must not leave its player paused.
      this.#tracker.end();
    };
  }

  #setFocus(hasFocus: boolean): void {
    this.#hasFocus = hasFocus;
    this.#updateHeldPosition();
  }

  #updateHeldPosition(): void {
    const state = this.#player.getState();
    const own = this.getState();
    const shouldHold = this.#hasFocus && followsPlayback(state, own);
    if (!shouldHold) this.setState({ heldPosition: undefined });
    else if (own.heldPosition === undefined) this.setState({ heldPosition: state.position });
  }
}
