import type { Playhead } from '../../timeline/playhead.ts';
import type { Seek } from '../../timeline/seek.ts';
import { frameOf, positionOf, stepOf } from '../../timeline/timeline.ts';

/** While a `frame` prop controls a player, a move to another frame is only proposed. It happens once the prop echoes it. */
export class ControlledFrame {
  /** The step that play has proposed, until it is echoed. The clock waits there. */
  proposedStep: number | undefined;
  /** The position that a seek last proposed, since its echo names only the frame. */
  #proposedPosition: number | undefined;
  readonly #propose: (frame: number) => void;

  constructor(propose: (frame: number) => void) {
    this.#propose = propose;
  }

  /** Whether play may go on to a step. If not, its frame is proposed. */
  allowsPlay({ timeline, frame }: Playhead, step: number): boolean {
    const next = frameOf(timeline, step);
    this.proposedStep = next === frame ? undefined : step;
    if (next !== frame) this.#propose(next);
    return next === frame;
  }

  /** Whether a seek may go to a step. If not, its frame is proposed. */
  allowsSeek(playhead: Playhead, step: number, now: number): boolean {
    const { timeline } = playhead;
    const next = frameOf(timeline, step);
    if (next === playhead.frame) return true;
    // Play after the end starts its count afresh, though the frame stays until the proposal is taken.
    if (playhead.ended) playhead.jump(stepOf(timeline, playhead.position, 0), 0, now);
    this.#proposedPosition = positionOf(timeline, step);
    this.#propose(next);
    return false;
  }

  /** Follows a new value of the prop. An echo of what play proposed keeps the clock. Any other gives the seek to make. */
  follow(playhead: Playhead, frame: number): Seek | undefined {
    const step = this.proposedStep;
    const isEcho = step !== undefined && frameOf(playhead.timeline, step) === frame;
    if (!isEcho) return { frame, position: this.#proposedPosition, isControlled: true };
    this.proposedStep = undefined;
    playhead.enter(step);
  }
}
