// A position is an index into `segmentFrames`. A frame's own index would not do, as a tag may list a frame twice.
import { clamp } from '../../base/clamp.ts';
import { forControls } from '../../player/for-controls.ts';
import type { Player, PlayerState } from '../../player/types.ts';
import { hasModifier, type KeyEvent } from '../../canvas/input/events.ts';
import { canSeek } from '../playback/abilities.ts';
import { togglePlay } from '../playback/actions.ts';
import { horizontalDistance, type UpKeys, verticalDistance } from '../../canvas/input/seek-keys.ts';

export interface CursorState {
  /** The position asked for, until it is painted. */
  target?: number;
}

/** The position that a control marks: the one asked for until it is painted, and otherwise the one on screen. */
export function markedPosition({ position, segmentFrames }: PlayerState, { target }: CursorState): number {
  // The segment may shrink while a seek is under way.
  return target !== undefined && target < segmentFrames.length ? target : position;
}

/** Whether the mark moves by itself, and not because somebody moves it. */
export function followsPlayback({ playing }: PlayerState, { target }: CursorState): boolean {
  return playing && target === undefined;
}

/** Seeks for a control, and remembers where to until that frame is painted. */
export class Cursor {
  readonly #player: Player;
  readonly #onChange: ((state: CursorState) => void) | undefined;
  #pending: { position: number } | undefined;

  constructor(player: Player, onChange?: (state: CursorState) => void) {
    this.#player = player;
    this.#onChange = onChange;
  }

  seek(wanted: number): void {
    const position = clamp(wanted, 0, this.#player.getState().segmentFrames.length - 1);
    const isUnderWay = this.#pending?.position === position && this.#lastAsked() === position;
    if (isUnderWay) return;
    const request = { position };
    const settle = (): void => {
      if (this.#pending === request) this.#setPending(undefined);
    };
    this.#setPending(request);
    // A failure shows in the player's state.
    forControls(this.#player).seekPosition(position).then(settle, settle);
  }

  /**
   * Counts from the last position asked for, so that no key is lost while a frame decodes. It stops at the ends, and an
   * infinite distance jumps to one. Any other is a step, which pauses as the step buttons do.
   */
  moveBy(distance: number): void {
    if (Number.isFinite(distance)) this.#player.pause();
    this.seek(this.#lastAsked() + distance);
  }

  /** The keys of a scrubber or a filmstrip. */
  onKeyDown(event: KeyEvent, upKeys: UpKeys): void {
    if (hasModifier(event) || !canSeek(this.#player.getState())) return;
    const distance = horizontalDistance(event) ?? verticalDistance(event, upKeys);
    if (distance !== undefined) {
      event.preventDefault();
      this.moveBy(distance);
    } else if (event.key === ' ') {
      event.preventDefault();
      if (!event.repeat) togglePlay(this.#player);
    }
  }

  #setPending(request: { position: number } | undefined): void {
    this.#pending = request;
    this.#onChange?.({ target: request?.position });
  }

  #lastAsked(): number {
    // The player knows best, since another control may have moved it after this one did.
    const { controlledFrame: askedFrame, sentTo } = forControls(this.#player);
    if (askedFrame === undefined) return sentTo;
    if (this.#pending) return this.#pending.position;
    // Beside a controlled `frame`, a seek only proposes and settles at once. The prop is then what was last asked for.
    const { frame, position, segmentFrames } = this.#player.getState();
    const isOnItsWay = askedFrame !== frame && segmentFrames.includes(askedFrame);
    return isOnItsWay ? segmentFrames.indexOf(askedFrame) : position;
  }
}
