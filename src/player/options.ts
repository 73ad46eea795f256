import type { PlayerOptions } from './types.ts';

/** The options that only components give. */
export interface EngineOptions extends PlayerOptions {
  /** Controlled: changes are only proposed. */
  playing?: boolean;
  /** Controlled: the next frame is only proposed. */
  frame?: number;
  loading?: 'eager' | 'lazy' | 'on-play';
  priority?: boolean;
  /** False if nobody holds the player, so that it needs no checkpoints. */
  seekable?: boolean;
}

type CallbackName = Extract<keyof PlayerOptions, `on${string}`>;

/** Queues a call of one of the options' callbacks. */
export type Emit = <Name extends CallbackName>(
  name: Name,
  ...args: Parameters<NonNullable<PlayerOptions[Name]>>
) => void;

/** `null` counts as left out, as it does for the attributes of an element. */
export function withoutNulls(options: EngineOptions): EngineOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== null));
}

type Rule = [isValid: (value: never) => boolean, expected: string];

const oneOf = (...words: string[]): Rule => [(value: string) => words.includes(value), `one of ${words.join(', ')}`];
const isCount = (value: number): boolean => Number.isInteger(value) && value >= 0;

/** Throws a `RangeError` that names the first bad option. */
export function checkOptions(options: EngineOptions): void {
  const count: Rule = [isCount, 'a whole number, 0 or more'];
  const positive: Rule = [(value: number) => Number.isFinite(value) && value > 0, 'a number above 0'];
  const amount: Rule = [(value: number) => value >= 0, 'a number, 0 or more'];
  const [isReason, reasons] = oneOf('offscreen', 'hidden', 'blurred', 'scrolling');
  const rules: Partial<Record<keyof EngineOptions, Rule>> = {
    autoPlayLimit: amount,
    maxBufferBytes: amount,
    defaultFrame: amount,
    frame: [(value: number) => value >= -Infinity, 'a number'],
    loopCount: count,
    playbackRate: positive,
    scale: positive,
    direction: oneOf('normal', 'reverse', 'alternate', 'alternate-reverse'),
    buffer: oneOf('auto', 'all'),
    loading: oneOf('eager', 'lazy', 'on-play'),
    pauseWhen: [(list: never[]) => Array.isArray(list) && list.every(isReason), `a list, each ${reasons}`],
    segment: [
      (value: string | number[]) => typeof value === 'string' || (isCount(value[0]) && value[0] <= value[1]),
      'a tag, or [first, last] with first <= last',
    ],
  };
  for (const [name, [isValid, expected]] of Object.entries(rules)) {
    const value = options[name as keyof EngineOptions];
    if (value !== undefined && !isValid(value as never)) {
      throw new RangeError(`${name} must be ${expected}, not ${value}.`);
    }
  }
}
