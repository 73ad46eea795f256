import { clamp } from '../../../base/clamp.ts';
import type { PlayerForScrubbing } from '../../../player/for-scrubbing.ts';
import { countOf } from '../frames-in-play.ts';
import { Glide } from '../glide.ts';
import type { ScrubOptions } from '../options.ts';

const COAST_TIME = 900;
/** In turns for each millisecond. Any faster, the eye cannot tell which way it spins. */
const TOP_SPEED = 0.003;

/** Turns a player through its frames. One turn goes once through them. */
export class Turntable {
  readonly #player: PlayerForScrubbing;
  readonly #glide: Glide;
  readonly #wraps: boolean;
  readonly #smoothing: number | undefined;
  /** Where the hand has taken it, in positions, with their fractions and whole turns. */
  #goal = 0;
  /** The position last asked for. */
  #position = 0;
  #isHeld = false;

  constructor(player: PlayerForScrubbing, element: Element, { wrap = true, smoothing }: ScrubOptions) {
    this.#player = player;
    this.#glide = new Glide(element, (value) => this.#show(value));
    this.#wraps = wrap;
    this.#smoothing = smoothing;
  }

  halt(): void {
    this.#glide.rest();
  }

  /** Takes over from wherever play or a seek has left the player. */
  grab(): void {
    this.#player.interrupt();
    this.#isHeld = true;
    this.#goal = this.#position = this.#player.position;
    this.#glide.rest(this.#goal);
  }

  turnBy(turns: number): void {
    const count = countOf(this.#player);
    const goal = this.#goal + turns * count;
    this.#goal = this.#wraps ? goal : clamp(goal, 0, count - 1);
    this.#glide.moveTo(this.#goal, this.#smoothing);
  }

  /** `speed` is in turns for each millisecond. */
  letGo(speed: number): void {
    this.#isHeld = false;
    if (speed === 0) return;
    this.#glide.coast(this.#goal, clamp(speed, -TOP_SPEED, TOP_SPEED) * countOf(this.#player), COAST_TIME);
  }

  /** Moves by some positions at once. An infinite distance goes to that end. */
  step(distance: number): void {
    const wasHeld = this.#isHeld;
    this.grab();
    const goal = this.#goal + distance;
    this.#goal = Number.isFinite(goal) ? goal : clamp(goal, 0, countOf(this.#player) - 1);
    this.#glide.moveTo(this.#goal);
    this.#isHeld = wasHeld;
  }

  #show(value: number): void {
    const player = this.#player;
    const count = countOf(player);
    const wasMovedByOthers = !player.isControlled && player.position !== this.#position;
    const givesWay = !this.#isHeld && (wasMovedByOthers || player.getState().playing);
    if (givesWay || count === 0) return this.halt();

    const nearest = Math.round(value);
    const position = this.#wraps ? nearest - Math.floor(nearest / count) * count : clamp(nearest, 0, count - 1);
    if (position === this.#position) return;
    this.#position = position;
    player.seekPosition(position);
  }
}
