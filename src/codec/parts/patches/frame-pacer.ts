/** Anything shorter is shown for 100 ms. */
export const MIN_DURATION = 11;

/** How a format times its frames. */
export interface PacingRules<Frame> {
  /** Durations are multiples of this many milliseconds. */
  tick: number;
  /** Whose picture stays when two frames become one. */
  keeps: 'later' | 'longer';
  /** Whether a picture too brief for the format takes the least time that it can, which leaves room for more of them. */
  hurriesBrief: boolean;
  /** Whether two frames may also merge once a short one between them has been dropped. */
  mergesAcrossDropped: boolean;
  /** Whether two frames are to become one. */
  canMerge(earlier: Frame, later: Frame): boolean;
}

/**
 * Turns frames into ones that a file can time: whole ticks, and none too short, with the same total time.
 * It holds the last two frames back, since later ones may change them.
 */
export class FramePacer<Frame extends { duration: number }> {
  private readonly rules: PacingRules<Frame>;
  private readonly shortest: number;
  private previous: Frame | undefined;
  private current: Frame | undefined;
  /** Whether the current picture was given for less than the shortest time. */
  private isBrief = false;
  private elapsed = 0;

  constructor(rules: PacingRules<Frame>) {
    this.rules = rules;
    this.shortest = Math.ceil(MIN_DURATION / rules.tick) * rules.tick;
  }

  /** Takes a frame, and gives an earlier one if that is now final. */
  add(frame: Frame): Frame | undefined {
    const { current, rules, shortest, isBrief } = this;
    // Ends are rounded, and not durations, so that the errors do not add up.
    const start = Math.round(this.elapsed / rules.tick);
    this.elapsed += frame.duration;
    const next = { ...frame, duration: (Math.round(this.elapsed / rules.tick) - start) * rules.tick };
    const isRepeat = current !== undefined && rules.canMerge(current, next);
    this.isBrief = frame.duration < shortest && !isRepeat;
    if (current && (current.duration < shortest || isRepeat)) {
      this.current = this.merge(current, next);
      return undefined;
    }
    const spare = current && isBrief && rules.hurriesBrief ? current.duration - shortest : 0;
    this.current = { ...next, duration: next.duration + spare };
    return current && this.settle({ ...current, duration: current.duration - spare });
  }

  /** Gives the frames that are left. The last picture is kept, as it stays on screen when the animation ends. */
  finish(): Frame[] {
    const { previous, shortest } = this;
    const last = this.current!;
    const missing = Math.max(shortest - last.duration, 0);
    if (!previous || previous.duration - missing < shortest) {
      return [{ ...last, duration: Math.max(last.duration + (previous?.duration ?? 0), shortest) }];
    }
    this.previous = { ...previous, duration: previous.duration - missing };
    const ready = this.settle({ ...last, duration: last.duration + missing });
    return ready ? [ready, this.previous] : [this.previous];
  }

  /** Makes a frame the previous one, and gives the one whose place it takes. */
  private settle(frame: Frame): Frame | undefined {
    const { previous, rules } = this;
    const merges = previous && rules.mergesAcrossDropped && rules.canMerge(previous, frame);
    this.previous = merges ? this.merge(previous, frame) : frame;
    return merges ? undefined : previous;
  }

  private merge(earlier: Frame, later: Frame): Frame {
    const kept = this.rules.keeps === 'later' || later.duration > earlier.duration ? later : earlier;
    return { ...kept, duration: earlier.duration + later.duration };
  }
}
