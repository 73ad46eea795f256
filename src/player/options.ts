import {
  AMOUNT,
  BOOLEAN,
  COUNT,
  findMistake,
  FUNCTION,
  listOf,
  NUMBER,
  OBJECT,
  oneOf,
  POSITIVE,
  type Rule,
} from '../base/options/rules.ts';
import { isQueue } from '../base/play-order.ts';
import type { Playhead } from '../timeline/playhead.ts';
import type { PlayerOptions } from './types.ts';

/** When a download starts: at once, near the screen, or with play. */
export type Loading = 'eager' | 'lazy' | 'on-play';

/** The options that only components give. */
export interface EngineOptions extends PlayerOptions {
  /** Controlled: changes are only proposed. */
  playing?: boolean;
  /** Controlled: the next frame is only proposed. */
  frame?: number;
  loading?: Loading;
  priority?: boolean;
  /** Whether the view has an `<img>` that can show the file. */
  native?: boolean;
  /** False if nobody holds the player, so that it needs no checkpoints. */
  seekable?: boolean;
  /** Whether a queue plays as if it were one segment. */
  joinsQueue?: boolean;
  /** The step that play must not go past. */
  stopStep?(playhead: Playhead): number;
}

type CallbackName = Extract<keyof PlayerOptions, `on${string}`>;

/** Queues a call of one of the options' callbacks. */
export type Emit = <Name extends CallbackName>(
  name: Name,
  ...args: Parameters<NonNullable<PlayerOptions[Name]>>
) => void;

function isRange(value: unknown): boolean {
  const [isCount] = COUNT;
  const [isNumber] = NUMBER;
  return Array.isArray(value) && value.length === 2 && isCount(value[0]) && isNumber(value[1]) && value[0] <= value[1];
}

const isSegment = (value: unknown): boolean => typeof value === 'string' || isRange(value);

const isSegmentOrQueue = (value: unknown): boolean =>
  isQueue(value) ? value.length > 0 && value.every(isSegment) : isSegment(value);

export const LOADING: Rule = /* @__PURE__ */ oneOf('eager', 'lazy', 'on-play');

/** Every option that a caller can give. */
export const OPTION_RULES: Record<
  Exclude<keyof EngineOptions, 'native' | 'seekable' | 'joinsQueue' | 'stopStep'>,
  Rule
> = {
  autoPlay: BOOLEAN,
  autoPlayLimit: AMOUNT,
  defaultFrame: AMOUNT,
  loopCount: COUNT,
  playbackRate: POSITIVE,
  direction: /* @__PURE__ */ oneOf('normal', 'reverse', 'alternate', 'alternate-reverse'),
  segment: [isSegmentOrQueue, 'a tag, [first, last] with first <= last, or a list of those'],
  markers: OBJECT,
  skipFrames: BOOLEAN,
  sync: BOOLEAN,
  scale: POSITIVE,
  pauseWhen: /* @__PURE__ */ listOf(/* @__PURE__ */ oneOf('offscreen', 'hidden', 'blurred', 'scrolling')),
  buffer: /* @__PURE__ */ oneOf('auto', 'all'),
  maxBufferBytes: AMOUNT,
  fetchOptions: OBJECT,
  flashGuard: BOOLEAN,
  playing: BOOLEAN,
  frame: NUMBER,
  loading: LOADING,
  priority: BOOLEAN,
  onLoad: FUNCTION,
  onProgress: FUNCTION,
  onError: FUNCTION,
  onPlayingChange: FUNCTION,
  onFrameChange: FUNCTION,
  onSegmentChange: FUNCTION,
  onMarker: FUNCTION,
  onLoop: FUNCTION,
  onEnd: FUNCTION,
};

/** Throws a `RangeError` that names the first bad option. */
export function checkOptions(options: EngineOptions): void {
  const mistake = findMistake(options, OPTION_RULES);
  if (mistake) throw mistake;
  for (const [name, frames] of Object.entries(options.markers ?? {})) {
    const key = `markers.${name}`;
    const badMarker = findMistake({ [key]: frames }, { [key]: listOf(COUNT) });
    if (badMarker) throw badMarker;
  }
}
