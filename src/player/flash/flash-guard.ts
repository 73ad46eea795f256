import { nextTask } from '../../base/next-task.ts';
import { loadFlashModule } from '../../pixels/flash/flash-module.ts';
import { FLASH_TIME } from '../../pixels/flash/flash-rules.ts';
import { isInSight } from '../../sources/animation/frame-demand.ts';
import type { Conditions } from '../track/conditions.ts';
import type { LoadedSource, SharedSource } from '../../frames/shared-source.ts';
import type { Display } from '../display/display.ts';
import type { Emit } from '../options.ts';
import type { Playhead } from '../../timeline/playhead.ts';
import type { Timeline } from '../../timeline/timeline.ts';
import { FlashScan, type Showing } from './flash-scan.ts';
import { ShownSize } from './shown-size.ts';

/** What a guard needs of a track. */
interface GuardedTrack {
  readonly source: SharedSource | undefined;
  readonly playhead: Playhead | undefined;
  readonly frame: number | undefined;
  readonly conditions: Conditions;
  scannedAhead: number;
}

/** The scans of each source, which all its players share. The newest are first. */
const scansOf = new WeakMap<SharedSource, FlashScan[]>();
const MOST_SCANS = 32;

/** Lets one player move only through frames that a scan has passed, and holds it if one finds flashing. */
export class FlashGuard {
  /** Undefined until it is known. */
  flashing: boolean | undefined;
  readonly #onChange: () => void;
  readonly #emit: Emit;
  #track: GuardedTrack | undefined;
  #scan: FlashScan | undefined;
  #isUnreadable = false;
  /** Whether somebody has asked for play in spite of the guard. */
  #isOverruled = false;
  /** A canvas takes its size in the task that paints the first frame, so it is measured after that. */
  #shownSize: ShownSize | 'awaited' | undefined;
  #endedAt: number | undefined;
  #isRepeated = false;
  #endless: Timeline | undefined;

  constructor(onChange: () => void, emit: Emit) {
    this.#onChange = onChange;
    this.#emit = emit;
    // It compiles while the file is on its way.
    void loadFlashModule();
  }

  /** Whether it keeps the player still. Only an explicit play can overrule it. */
  holds(isExplicit: boolean): boolean {
    return this.#objects && !(isExplicit && this.#isOverruled);
  }

  /** Call at an explicit play. That counts only once there is something to overrule, and then for the whole source. */
  overrule(): void {
    this.#isOverruled ||= this.#objects;
  }

  /** Call after each update of the track. Says whether it needs another. */
  follow(track: GuardedTrack, display: Display, now: number): boolean {
    if (track !== this.#track) this.#switchTo(track);
    const { source, playhead, conditions, scannedAhead } = track;
    const wasHolding = this.holds(true);
    const canJudge = source?.isLoaded() && source.cache && playhead && track.frame !== undefined;
    if (!canJudge) this.#setScan(undefined);
    const checked = canJudge ? this.#judge(source, playhead, track, display, now) : 0;
    this.#watchSize(!!canJudge && !!this.flashing && conditions.activity === 'paused');

    // As the end does, it proposes a pause to a controlled `playing`.
    const isHolding = this.holds(true);
    if (isHolding && !wasHolding && conditions.options.playing) this.#emit('onPlayingChange', false);
    const scan = isHolding ? undefined : this.#scan;
    track.scannedAhead = playhead && scan ? scan.framesAhead(playhead.step) : 0;
    const mayGoOn = !!playhead?.limitTo(this.#isOverruled ? Infinity : checked);
    return mayGoOn || track.scannedAhead !== scannedAhead;
  }

  close(): void {
    this.#setScan(undefined);
    this.#watchSize(false);
    if (this.#track) this.#track.scannedAhead = 0;
  }

  get #objects(): boolean {
    return !!this.flashing || this.#isUnreadable;
  }

  #switchTo(track: GuardedTrack): void {
    this.close();
    this.#track = track;
    this.flashing = this.#shownSize = this.#endedAt = undefined;
    this.#isUnreadable = this.#isOverruled = this.#isRepeated = false;
  }

  /** Brings the verdict up to date, and gives the last step that play may reach. */
  #judge(source: LoadedSource, playhead: Playhead, track: GuardedTrack, display: Display, now: number): number {
    const { width, height, fallback, complete, durations } = source.animation.info;
    const { options, activity } = track.conditions;
    const { scale = 1, playbackRate: rate = 1 } = options;
    const { step } = playhead;
    const timeline = this.#timelineOf(playhead, now);
    if (fallback && durations[0] > 0) this.#isUnreadable = true;
    if (this.#isUnreadable) return 0;
    if (complete && timeline.frames.length === 1) return this.#pass();
    if (!isInSight({ activity })) this.#setScan(undefined);
    const shownSize = isInSight({ activity }) && this.#afterLayout(track);
    if (!shownSize) return 0;
    const isPlaying = activity === 'playing';
    const natural = { width: width / scale, height: height / scale };
    const size = shownSize.measure(display.canvases, natural, track.frame, isPlaying);
    if (!size) return this.#pass();

    const scan = this.#scanFor(source, { timeline, rate, size }, step, isPlaying);
    this.#setScan(scan);
    if (scan.covers(step)) scan.follow(this.#onChange, step, timeline);
    this.#isUnreadable = scan.outcome === 'unreadable';
    const isFound = scan.outcome === 'flashes';
    const limit = isFound || !scan.covers(step) ? 0 : scan.limit;
    // What was found holds until a new scan says that play can move, or the notice would come and go during a resize.
    if (isFound || scan.outcome === 'none found') this.flashing = isFound;
    else if (!this.flashing || limit > step) this.flashing = undefined;
    return limit;
  }

  #pass(): number {
    this.#setScan(undefined);
    this.flashing = false;
    return Infinity;
  }

  #afterLayout(track: GuardedTrack): ShownSize | undefined {
    if (this.#shownSize) return this.#shownSize === 'awaited' ? undefined : this.#shownSize;
    this.#shownSize = 'awaited';
    void nextTask().then(() => {
      if (track !== this.#track) return;
      this.#shownSize = new ShownSize();
      this.#onChange();
    });
  }

  #watchSize(isWanted: boolean): void {
    if (!(this.#shownSize instanceof ShownSize)) return;
    if (isWanted) this.#shownSize.watch(this.#onChange);
    else this.#shownSize.stopWatching();
  }

  /** An animation that is started again as soon as it ends is a loop, whatever its count says. */
  #timelineOf({ timeline, ended }: Playhead, now: number): Timeline {
    if (!ended && now - (this.#endedAt ?? -Infinity) < FLASH_TIME) this.#isRepeated = true;
    this.#endedAt = ended ? (this.#endedAt ?? now) : undefined;
    if (!this.#isRepeated || timeline.growing) return timeline;
    if (this.#endless?.ends !== timeline.ends) this.#endless = { ...timeline, loopCount: 0, lastStep: Infinity };
    return this.#endless;
  }

  /** A paused player keeps its scan wherever it seeks, or every move of a drag would start another. */
  #scanFor(source: LoadedSource, showing: Showing, step: number, isPlaying: boolean): FlashScan {
    const own = this.#scan;
    if (own?.judges(showing) && (own.covers(step) || !isPlaying)) return own;
    const scans = (scansOf.get(source) ?? []).filter(({ outcome }) => outcome !== 'stopped');
    const fitting = scans.filter((scan) => scan.judges(showing) && scan.covers(step));
    const scan = fitting.find(({ outcome }) => outcome) ?? fitting[0];
    if (scan) return scan;
    scans.unshift(new FlashScan(source, source.cache!.size, showing, step));
    scansOf.set(source, scans.slice(0, MOST_SCANS));
    return scans[0];
  }

  #setScan(scan: FlashScan | undefined): void {
    if (scan !== this.#scan) this.#scan?.leave(this.#onChange);
    this.#scan = scan;
  }
}
