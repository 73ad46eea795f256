import { defer } from '../base/defer.ts';
import type { Playhead } from '../timeline/playhead.ts';
import { nearestPosition, wrapPosition } from '../timeline/timeline.ts';
import type { Engine } from './engine.ts';
import type { EngineOptions } from './options.ts';
import type { Track } from './track/track.ts';

/** Plays to a frame. Settles once it has arrived, or something else has taken the player over. */
export function travel(engine: Engine, frame: number, wraps: boolean): Promise<void> {
  return new Journey(engine, frame, wraps).start();
}

/** One call of `playTo`. It is ordinary play, in a direction of its own and with a step to stop at. */
class Journey {
  /** Set once it is under way. They override the player's own. */
  options: EngineOptions | undefined;
  readonly #engine: Engine;
  #track: Track;
  readonly #frame: number;
  readonly #wraps: boolean;
  readonly #done = defer();
  #unsubscribe: (() => void) | undefined;
  #goal: { position: number; frame: number } | undefined;

  constructor(engine: Engine, frame: number, wraps: boolean) {
    this.#engine = engine;
    this.#track = engine.deck.track;
    this.#frame = frame;
    this.#wraps = wraps;
  }

  start(): Promise<void> {
    const engine = this.#engine;
    engine.journey?.abandon();
    engine.journey = this;
    this.#unsubscribe = engine.notifier.subscribe(() => this.#follow());
    this.#follow();
    const isWaiting = engine.journey === this && !this.#goal;
    if (isWaiting) engine.intent.setPlaying(false);
    return this.#done.promise;
  }

  /** Leaves it to the caller whether the player plays on. */
  abandon(): void {
    this.#unsubscribe?.();
    this.#engine.journey = undefined;
    this.#done.resolve();
  }

  /** Pauses where it is. */
  end(): void {
    this.abandon();
    this.#engine.intent.setPlaying(false);
  }

  #follow(): void {
    const { deck, state } = this.#engine;
    // It may have been asked for before the first source, as while an element's <img> loads.
    if (!this.#track.link.key) this.#track = deck.track;
    const track = this.#track;
    const goal = this.#goal;
    if (deck.track !== track || state.error) return this.end();
    if (!goal) return this.#departIfReady();

    const hasArrived = track.isSettled && track.playhead?.position === goal.position;
    const isOtherSegment = state.segmentFrames[goal.position] !== goal.frame;
    if (hasArrived || isOtherSegment || !state.playing) this.end();
  }

  #departIfReady(): void {
    const track = this.#track;
    const { playhead, transport } = track;
    // With no load under way, it takes effect later, and nobody should wait for that.
    queueMicrotask(() => {
      if (!track.source) this.#done.resolve();
    });
    if (!playhead || track.frame === undefined || transport.pendingSeek) return;

    const { timeline } = playhead;
    const { frames, growing, sourceEnds } = timeline;
    const position = nearestPosition(timeline, Math.min(this.#frame, sourceEnds.length), playhead.position);
    const distance = position - playhead.position;
    // Until the file is whole, only the way forward to a frame that has arrived is known.
    if (growing && (this.#wraps || distance < 0 || this.#frame >= sourceEnds.length)) return;
    if (distance === 0 && track.isSettled) return this.end();
    if (playhead.ended) return this.#leaveEnd(playhead);

    const goesRound = this.#wraps && Math.abs(distance) > frames.length / 2;
    this.#goal = { position, frame: frames[position] };
    this.options = optionsFor(position, Math.sign(goesRound ? -distance : distance), goesRound);
    this.#engine.intent.setPlaying(true);
  }

  /** From the end, play would start afresh. A seek to the same place leaves it, and the change of state leads back here. */
  #leaveEnd({ frame, position }: Playhead): void {
    this.#track.transport.seek({ frame, position });
    this.#engine.intent.setPlaying(false);
  }
}

function optionsFor(position: number, heading: number, goesRound: boolean): EngineOptions {
  return {
    direction: heading < 0 ? 'reverse' : 'normal',
    ...(goesRound && { loopCount: 0 }),
    sync: false,
    joinsQueue: true,
    stopStep: (playhead) => playhead.step + wrapPosition(playhead.timeline, (position - playhead.position) * heading),
  };
}
